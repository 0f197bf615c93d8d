// Plays each game in fixtures/cases, traced. The lines that end in "-- expect: RULE" must be reported, and no others.
import { expectEqual } from "../support/assertions";
import { describeLeaks, plantedIn } from "../support/plantedLeaks";
import { ENGINE_SETTINGS, type EngineOptions, inUniverse } from "../support/studio";
import { Viewer } from "../support/Viewer";
import { addTraced, playSession } from "./playTraced";

const CASES = "tests/trace/fixtures/cases";
/** A Player that is never destroyed really is kept by a handler of its own event that holds it. */
const UNLESS_DESTROYED = new Map([["clone-per-spawn", "Lantern:8 leaked-connection"]]);

function play(name: string, options: EngineOptions) {
	const hasTestIds = options.destroy === "atOnce" && options.signals === "deferred";
	const files = host.fs
		.readDir(`${CASES}/${name}`)
		.map((file) => ({ file, source: host.fs.readFile(`${CASES}/${name}/${file}`) }));
	const expected = new Array<string>();
	const leaks = inUniverse(
		(universe) => {
			const server = universe.startServer();
			let hasClientScript = false;
			for (const { file, source } of files) {
				const [scriptName, side] = file.split(".");
				addTraced(
					server,
					scriptName,
					source,
					side === "server" ? "Script" : side === "client" ? "LocalScript" : "ModuleScript",
				);
				if (source.find("Storage.Promise", 1, true)[0] !== undefined) {
					addTraced(
						server,
						"Promise",
						host.fs.readFile("node_modules/roblox-ts/include/Promise.lua"),
						"ModuleScript",
					);
				}
				hasClientScript ||= side === "client";
				for (const line of describeLeaks(plantedIn(scriptName, source, "expect"))) expected.push(line);
			}
			server.wait(1);
			const world = hasClientScript ? server.addClient() : server;
			playSession(server, hasTestIds, hasClientScript ? server.find<Player>("Players.Player1") : undefined);
			return world.run(() => new Viewer(world).catchUp().leaks);
		},
		{ ...options, frameRate: 8 },
	);
	if (options.destroy === "never" && UNLESS_DESTROYED.has(name)) expected.push(UNLESS_DESTROYED.get(name)!);
	return { found: describeLeaks(leaks).join("\n"), expected: expected.sort().join("\n") };
}

export = () => {
	for (const name of host.fs.readDir(CASES).sort()) {
		it(`reports the lines of ${name} under every engine setting`, () => {
			for (const settings of ENGINE_SETTINGS) {
				const { found, expected } = play(name, settings);
				expectEqual(`${settings.name}\n${found}`, `${settings.name}\n${expected}`);
			}
		});
	}
};
