import { expectContains, expectEqual } from "../support/assertions";
import { inWidget, NARROW, WIDE } from "./support/inWidget";
import { DENIED, editing, PROBLEM, SAMPLES } from "./support/sampleStates";

export = () => {
	it("keeps six tabs and their counts at any width, and the rest in a menu", () => {
		inWidget({}, WIDE, ({ screen, click, settle, plugin }) => {
			expectEqual([screen.has("Diagnostics"), screen.has("More")], [false, true]);
			screen.resize(...NARROW);
			settle();
			expectEqual(screen.texts("CachesTab"), ["3", "Caches"]);
			expectEqual(screen.texts("LeaksTab"), ["4", "Leaks"]);
			expect(screen.has("WarningsTab")).to.equal(true);
			click("More");
			click("Settings");
			expectEqual([plugin.store.getState().view.tab, screen.has("Menu")], ["settings", false]);
		});
	});

	it("leads from the overview to each thing that needs attention", () => {
		inWidget({}, WIDE, ({ screen, click }) => {
			expectContains(screen.text(), "1,696", "stored in 3 caches", "Server memory", "Joins 7", "Leaves 4");
			click("Exhausted");
			expectContains(screen.text("Detail"), "Bullets");
			click("Overview");
			click("Unreturned object");
			expectContains(screen.text("Detail"), "ServerScriptService.Gear:27");
		});
	});

	it("filters by side or player, pauses and marks a baseline", () => {
		inWidget({}, WIDE, ({ screen, click, plugin, settle }) => {
			click("Filter");
			click("Ada");
			expect(plugin.store.getState().view.filter).to.equal("player:Ada");
			expectEqual([screen.has("Server memory"), screen.has("Client (Ada) memory")], [false, true]);
			click("Pause");
			click("Baseline");
			plugin.set({ paused: true, totalsAtBaseline: { ...plugin.store.getState().totals, entries: 1_600 } });
			settle();
			expectContains(screen.text(), "Paused", "1,696 | +96");
			click("Resume");
			click("Unmark");
			expectEqual(plugin.takeCommands(), [
				["setPaused", true],
				["setBaseline", true],
				["setPaused", false],
				["setBaseline", false],
			]);
		});
	});

	it("searches a list without losing keystrokes, and starts afresh on another tab", () => {
		inWidget(SAMPLES.caches, NARROW, ({ screen, click, plugin, settle }) => {
			screen.type("Search caches", "ra");
			settle();
			expectEqual([plugin.store.getState().view.search, screen.find<TextBox>("Search").Text], ["ra", "ra"]);
			click("Pools");
			expectEqual([plugin.store.getState().view.search, screen.has("Search pools")], ["", true]);
		});
	});

	it("says what a button did, for a while or until dismissed", () => {
		inWidget(SAMPLES.caches, NARROW, ({ screen, click, plugin, studio }) => {
			plugin.set({ notice: { id: 1, ok: true, message: "Dropped 3." } });
			studio.wait(1);
			expect(screen.has("Dropped 3.")).to.equal(true);
			studio.wait(8);
			expect(screen.has("Dropped 3.")).to.equal(false);
			plugin.set({ notice: { id: 2, ok: false, message: "That object is gone." } });
			studio.wait(9);
			click("DismissNotice");
			expect(screen.has("That object is gone.")).to.equal(false);
		});
	});

	it("shows a tooltip after a moment's hover", () => {
		inWidget(SAMPLES.cacheEntries, NARROW, ({ screen, studio }) => {
			screen.hover("Clean");
			expect(screen.has("Tooltip")).to.equal(false);
			studio.wait(1);
			expectEqual(screen.texts("Tooltip"), ["Drop the entries that have expired"]);
			expectEqual(screen.layoutProblems(), []);
			screen.hover();
			expect(screen.has("Tooltip")).to.equal(false);
		});
	});

	it("leads from a problem's banner to its remedy, and lets the banner be dismissed", () => {
		inWidget(SAMPLES.signals, NARROW, ({ screen, click }) => {
			click("What to do");
			expectContains(screen.text(), PROBLEM.title, PROBLEM.remedy);
			click("Pools");
			click("DismissProblem");
			expectEqual([screen.has("What to do"), screen.has("Partial")], [false, true]);
		});
	});

	it("follows Studio's theme as it is switched", () => {
		inWidget(SAMPLES.cacheEntries, WIDE, ({ screen, studio, settle }) => {
			const isLight = () => [
				screen.find("Widget").BackgroundColor3.R > 0.5,
				screen.find<TextLabel>("Ada_0").TextColor3.R > 0.5,
			];
			expectEqual(isLight(), [false, true]);
			studio.setTheme("Light");
			settle();
			expectEqual(isLight(), [true, false]);
		});
	});

	it("installs, retries a denied step and asks before discarding edits", () => {
		inWidget(editing({}), NARROW, ({ screen, click, plugin, settle }) => {
			const { installation } = plugin.store.getState();
			click("Install runtime");
			plugin.set({ installation: { ...installation, failure: DENIED } });
			settle();
			expectContains(screen.text(), DENIED.title, DENIED.remedy);
			click("Retry");
			plugin.set({
				installation: { ...installation, status: "outdated", wouldDiscard: ["cache.Cache was edited"] },
			});
			settle();
			expectContains(screen.text(), "- cache.Cache was edited");
			click("Cancel");
			click("Discard and continue");
			expectEqual(plugin.takeCommands(), [
				["installRuntime"],
				["retryInstallation"],
				["cancelInstallation"],
				["retryInstallation"],
			]);
		});
	});

	it("updates and removes the runtime from Settings, but not during a playtest", () => {
		inWidget(SAMPLES.settings, NARROW, ({ click, plugin }) => {
			for (const control of ["Update runtime", "Remove runtime", "OutputSwitch"]) click(control);
			expectEqual(plugin.takeCommands(), [["installRuntime"], ["removeRuntime"], ["setWarnInOutput", true]]);
		});
		inWidget({ view: { tab: "settings" } }, NARROW, ({ screen }) => {
			expect(screen.find("Remove runtime").Active).to.equal(false);
			expectContains(screen.text(), "Stop the playtest first");
		});
	});
};
