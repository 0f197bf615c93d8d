import { RELEASE } from "../../src/protocol/version";
import { contains, expectContains, expectEqual, expectFields } from "../support/assertions";
import type { Studio } from "../support/studio";
import { inLeakyPlace, inPlace, LEAK_SECONDS, SERVER_LEAK_LINE } from "./support/places";
import { openWidget } from "./support/widget";

function runAndLeak(studio: Studio) {
	const playtest = studio.run();
	playtest.leave(playtest.join("Bo"));
	studio.wait(LEAK_SECONDS);
	return playtest.server;
}

export = () => {
	it("still writes everything that version 1 of the JSON report held", () => {
		inLeakyPlace((studio) => {
			const fixture = host.fs.readFile("tests/plugin/fixtures/report-v1.json");
			const expected = host.serde.decode("json", fixture) as object;
			expectFields(openWidget(runAndLeak(studio)).report(), { ...expected, release: RELEASE });
		});
	});

	it("writes Markdown, and shows it as text to select", () => {
		inLeakyPlace((studio) => {
			const widget = openWidget(runAndLeak(studio));
			widget.click("Baseline");
			const text = widget.reportText("Markdown");
			expectContains(
				text,
				`| ServerScriptService.Main:${SERVER_LEAK_LINE} | leaked-connection | Server | 1 (+0 since the baseline) | certain |`,
				"| Ranks | Cache | Server | entries: 3 (+0 since the baseline) |",
			);
			expect(widget.screen.find<TextBox>({ className: "TextBox" }).Text).to.equal(text);
		});
	});

	it("keeps users' text as text in both formats", () => {
		inLeakyPlace((studio) => {
			const { server } = studio.run();
			const name = '<b>a|b</b> [x](http://y) `c` *d* @e www.g.io "f" \\';
			const cache = server.run(() => new (server.runtime().Cache)({ name }));
			const widget = openWidget(server);
			expectContains(
				widget.reportText("Markdown"),
				'| \\<b\\>a\\|b\\</b\\> \\[x\\](http\\://y) \\`c\\` \\*d\\* \\@e www\\.g.io "f" \\\\ |',
			);
			expect(widget.report().objects.some((object) => object.name === name)).to.equal(true);
			server.run(() => cache.Destroy());
		});
	});

	it("lists the largest of many objects and counts the rest", () => {
		inLeakyPlace((studio) => {
			const { server } = studio.run();
			const caches = server.run(() =>
				table.create(150, "Zone").map((name) => new (server.runtime().Cache)({ name })),
			);
			const { objects, omittedObjects } = openWidget(server).report();
			expectEqual([objects[0].name, objects.size(), omittedObjects], ["Ranks", 100, caches.size() + 3 - 100]);
		});
	});

	it("never passes off a game that it could not see as a clean one", () => {
		inPlace((studio) => {
			const widget = openWidget(studio.run().server);
			studio.wait(5);
			const text = widget.reportText("Markdown");
			expectContains(text, "Heard from: nothing", "**Incomplete:** The runtime is not installed");
			expect(contains(text, "None found")).to.equal(false);
			expectFields(widget.report(), { sources: [], problems: ["The runtime is not installed in this place"] });
		});
	});
};
