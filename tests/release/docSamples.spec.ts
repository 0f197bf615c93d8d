// Runs every Luau sample of the README and the API pages: ```lua on a server, ```lua client on its client.
// docs/rules.md has its own spec.
import { inUniverse } from "../support/studio";

function samplesOf(page: string) {
	const samples = new Array<{ source: string; isClient: boolean }>();
	for (const [info, source] of host.fs.readFile(page).gmatch("\n```lua([^\n]*)\n(.-)\n```")) {
		samples.push({ source: source as string, isClient: info === " client" });
	}
	return samples;
}

export = () => {
	const pages = ["README.md", ...host.fs.readDir("docs/api").map((name) => `docs/api/${name}`)];
	for (const page of pages) {
		it(`runs the samples of ${page}`, () => {
			const samples = samplesOf(page);
			expect(samples.size() > 0).to.equal(true);
			inUniverse(
				(universe) => {
					const server = universe.startServer();
					samples.forEach(({ source, isClient }, index) => {
						// The last line shows that a sample ran to its end, and did not wait for ever.
						const file = {
							name: `Sample${index + 1}`,
							source: `${source}\nprint("finished ${index + 1}")`,
						};
						server.addScript({ ...file, class: isClient ? "LocalScript" : "Script" });
					});
					universe.wait();
					const client = server.addClient();
					server.leave(server.join());
					universe.wait(40);
					const output = [...server.output(), ...client.output()];
					expect([...server.takeErrors(), ...client.takeErrors()].join("\n")).to.equal("");
					samples.forEach((_, index) =>
						assert(output.includes(`finished ${index + 1}`), `sample ${index + 1} hangs`),
					);
				},
				{ frameRate: 16 },
			);
		});
	}
};
