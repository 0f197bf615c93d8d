import { expectContains, expectEqual, expectFields } from "../support/assertions";
import { inWidget, NARROW, WIDE, withDock } from "./support/inWidget";
import { FINDINGS, listOf, site } from "./support/sampleGame";
import { DRILL_RESULT, NO_RUN, SAMPLES } from "./support/sampleStates";

export = () => {
	it("switches warnings and single rules", () => {
		inWidget(SAMPLES.warningsOff, NARROW, ({ screen, click, plugin }) => {
			expectContains(screen.text(), "Warnings are off");
			click("Warn while editing");
			click("Rules");
			click("player-table");
			screen.scrollIntoView({ containing: "Suggested: The last playtest" });
			click("Rule undestroyed-owner");
			expectEqual(plugin.takeCommands(), [
				["setWarningsEnabled", true],
				["setRuleEnabled", "player-table", false],
				["setRuleEnabled", "undestroyed-owner", true],
			]);
		});
	});

	it("lists findings, skipped scripts and progress, and opens a finding at its line", () => {
		inWidget(SAMPLES.warnings, WIDE, ({ screen, plugin }) => {
			expectContains(
				screen.text(),
				"Confirmed",
				"Door:5",
				"Not checked",
				"It is over 2 MB.",
				"40 of 120 scripts",
			);
			expectContains(screen.text("Note"), FINDINGS[0].message);
			expectEqual(plugin.takeCommands(), [["openWarning", "finding1"]]);
		});
	});

	it("searches the findings", () => {
		inWidget({ view: { tab: "warnings" } }, NARROW, ({ screen, settle }) => {
			screen.type("Search warnings", "DEBOUNCE");
			settle();
			expectEqual([screen.has("Door:5"), screen.has("Stamina:8")], [true, false]);
		});
	});

	it("has a control for each turn of Find leaks", () => {
		const turns: Array<[keyof typeof SAMPLES, string, Array<unknown>]> = [
			["notInstalled", "Find leaks", ["findLeaks"]],
			["runExplained", "Not now", ["closeExplanation"]],
			["runExplained", "Keep playing afterwards", ["setKeepPlaying", true]],
			["runBlocked", "Continue", ["startRun"]],
			["runStarting", "Cancel", ["finishRun"]],
			["runPlaying", "Finish", ["finishRun"]],
			["runFailed", "Run again", ["findLeaks"]],
		];
		withDock((show) => {
			for (const [sample, control, command] of turns) {
				const { click, plugin, unmount } = show(SAMPLES[sample], NARROW);
				click(control);
				expectEqual(plugin.takeCommands(), [command]);
				unmount();
			}
		});
	});

	it("starts, cancels and reports a drill", () => {
		inWidget(SAMPLES.drillExplained, WIDE, ({ screen, click, plugin, settle }) => {
			click("Start drill");
			plugin.set({ leakRun: NO_RUN, drill: { status: "running", step: "Respawn 2 of 5", progress: 0.4 } });
			settle();
			expectContains(screen.text(), "Respawn 2 of 5", "40%");
			click("Cancel");
			plugin.set({ drill: DRILL_RESULT });
			settle();
			expectContains(screen.text(), "+2.4 per respawn", "75 Part, 5 Model", "does not offer scene analysis");
			click({ text: "Stamina:8", within: "Second" });
			expectFields(plugin.takeCommands(), [["startDrill"], ["cancelDrill"], ["openScript", site("Stamina", 8)]]);
		});
	});

	it("selects the report even when focus arrives late", () => {
		inWidget(
			{ view: { tab: "report" }, state: { report: "Short" } },
			WIDE,
			({ screen, click }) => {
				click("Select all");
				const box = screen.find<TextBox>("ReportText");
				expectEqual([box.SelectionStart, box.CursorPosition], [1, 6]);
			},
			{ focusArrives: "nextFrame" },
		);
	});

	it("pages a long report so that all of it can be selected, and holds it still meanwhile", () => {
		const report = listOf(3000, (index) => `line ${index} é`).join("\n");
		inWidget({ view: { tab: "report" }, state: { report } }, WIDE, ({ screen, click, plugin }) => {
			const pages = new Array<string>();
			for (const page of $range(1, 4)) {
				if (page > 1) click("NextPage");
				click("Select page");
				const box = screen.find<TextBox>("ReportText");
				expectEqual(
					[box.TextEditable, box.SelectionStart, box.CursorPosition],
					[false, 1, box.Text.size() + 1],
				);
				pages.push(box.Text);
				plugin.set({ report: "newer" });
			}
			expect(pages.join("") === report).to.equal(true);
			click("Refresh");
			expect(screen.has("newer")).to.equal(true);
			click("JSON");
			expect(plugin.store.getState().view.reportFormat).to.equal("json");
		});
	});

	it("runs diagnostics on opening, names remedies and gives a report", () => {
		inWidget(SAMPLES.diagnostics, NARROW, ({ screen, click, plugin }) => {
			expectContains(screen.text(), "1 failed", "Relay: failed", "What to do: Reload the plugin.");
			click("Run again");
			expectEqual(plugin.takeCommands(), [["runDiagnostics"], ["runDiagnostics"]]);
			click("Bug report");
			expectContains(screen.find<TextBox>("ReportText").Text, "Cache Inspector 0.1.0");
		});
	});
};
