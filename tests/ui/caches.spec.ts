import { expectContains, expectEqual } from "../support/assertions";
import { inWidget, NARROW, WIDE } from "./support/inWidget";
import { OBJECTS, sampleEntry, sampleObject } from "./support/sampleGame";
import { SAMPLES } from "./support/sampleStates";

const RANKS = SAMPLES.cacheEntries;

export = () => {
	it("drills into a cache when narrow, and comes back", () => {
		inWidget(SAMPLES.caches, NARROW, ({ screen, click }) => {
			expectContains(screen.text(), "Ranks | 312 / 500", "Server · 94% hits", "Profiles | Only grows | 1,284");
			expect(screen.has("Clean")).to.equal(false);
			click("Ranks");
			expectContains(screen.text(), "of 500 entries", "Ada_0");
			expect(screen.has("Profiles")).to.equal(false);
			click("Back");
			expect(screen.has("Profiles")).to.equal(true);
		});
	});

	it("opens the first cache beside the list when wide, with its sweeps and forecast", () => {
		inWidget(SAMPLES.caches, WIDE, ({ screen }) => {
			expectContains(
				screen.text(),
				"Profiles",
				"Ada_0",
				"Coming expiries",
				"312 entries",
				"9 expired of 12 examined",
			);
		});
	});

	it("cleans at once, but clears only after a confirmation", () => {
		inWidget(RANKS, NARROW, ({ screen, click, plugin }) => {
			click("Clean");
			expectEqual(plugin.takeCommands(), [["clean", "object1"]]);
			click("Clear");
			expectContains(screen.text(), "Drop 312 entries from Ranks?");
			click("Cancel");
			expectEqual(plugin.takeCommands(), []);
			click("Clear");
			click("Yes, clear");
			expectEqual(plugin.takeCommands(), [["clear", "object1"]]);
		});
	});

	it("does not take a double click on Clear for a confirmation", () => {
		inWidget(RANKS, NARROW, ({ screen, click, plugin }) => {
			click("Clear");
			screen.press();
			screen.release();
			expectEqual([plugin.takeCommands(), screen.has("Yes, clear")], [[], true]);
		});
	});

	it("does not carry a confirmation over to another cache", () => {
		inWidget(RANKS, WIDE, ({ screen, click }) => {
			click("Clear");
			click("Shop prices");
			expect(screen.has("Yes, clear")).to.equal(false);
			expectContains(screen.text(), "touch only this server's copy");
		});
	});

	for (const signals of ["deferred", "immediate"] as const) {
		it(`refuses bad sizes in place and sends good ones, with ${signals} signals`, () => {
			inWidget(
				RANKS,
				NARROW,
				({ screen, click, plugin }) => {
					for (const text of ["", "-1", "2.5", "10000001", "0x10", "nan"]) {
						screen.type("ResizeValue", text);
						click("Resize");
						expectContains(screen.text("Refusal"), "a whole number from 0 to 10,000,000");
					}
					expectEqual(plugin.takeCommands(), []);
					screen.type("ResizeValue", "40");
					expect(screen.has("Refusal")).to.equal(false);
					click("Resize");
					screen.type("ResizeValue", "7");
					screen.pressEnter();
					expectEqual(plugin.takeCommands(), [
						["resize", "object1", 40],
						["resize", "object1", 7],
					]);
				},
				{ signals },
			);
		});
	}

	it("offers only the buttons that an object supports, and none that work after Stop", () => {
		inWidget({ view: { tab: "caches", selected: "object2" } }, WIDE, ({ screen }) => {
			expectEqual(["Clean", "Clear", "Resize"].map(screen.has), [false, false, false]);
		});
		inWidget(SAMPLES.poolEnded, WIDE, ({ screen }) => {
			expectEqual(
				["Clean", "Clear", "Resize"].map((name) => screen.find(name).Active),
				[false, false, false],
			);
		});
	});

	it("searches and sorts entries", () => {
		inWidget(RANKS, WIDE, ({ screen, click, plugin, settle }) => {
			const query = () => plugin.store.getState().view.query;
			screen.type("Search entries", "ada");
			settle();
			click("TTL");
			expectEqual([query().search, query().sort, query().descending], ["ada", "ttl", false]);
			click("TTL");
			expectEqual([query().sort, query().descending], ["ttl", true]);
			click("Age");
			expectEqual([query().sort, query().descending], ["age", false]);
			plugin.set({ detail: { ...plugin.store.getState().detail!, progress: 0.4 } });
			settle();
			expectContains(screen.text(), "Searching 40%");
		});
	});

	it("deletes the entry that was opened, however the rows have shifted since", () => {
		inWidget(RANKS, WIDE, ({ screen, click, plugin, settle }) => {
			click("Brook_1");
			expectContains(screen.text("Inspector"), "rank = 1,");
			plugin.set({
				detail: { ...plugin.store.getState().detail!, entries: [sampleEntry(7), sampleEntry(8)], total: 2 },
			});
			settle();
			click("Delete");
			expectEqual(plugin.takeCommands(), [["removeRow", "object1", 2]]);
			expect(plugin.store.getState().view.query.expandedRow).to.equal(undefined);
		});
	});

	it("says that the open cache has gone, and gives its buttons to no other", () => {
		inWidget(SAMPLES.caches, WIDE, ({ screen, plugin, settle }) => {
			plugin.setObject("object1", undefined);
			plugin.set({ objectKeys: { cache: ["object3"], pool: [], signal: [] } });
			settle();
			expectContains(screen.text(), "No longer here");
			expect(screen.has("Clear")).to.equal(false);
		});
	});

	it("shows any bytes as plain text", () => {
		const name = `<b>${string.char(0xff)}</b>\n${"x".rep(300_000)}`;
		inWidget(
			{ view: { tab: "caches" }, objects: [sampleObject(1, name, OBJECTS[0].summary.stats)] },
			NARROW,
			({ screen }) => {
				const label = screen.find<TextLabel>({ containing: "<b>\\xFF</b>\\nxxx" });
				expectEqual([label.RichText, label.Text.size() < 400], [false, true]);
			},
		);
	});
};
