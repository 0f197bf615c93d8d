import { expectContains, expectEqual, expectFields } from "../support/assertions";
import type { Studio, StudioOptions } from "../support/studio";
import { inPlace, LEAK_SECONDS, REQUIRE, SIGNAL_BEHAVIOURS } from "./support/places";
import { openWidget, Widget } from "./support/widget";

const LEAKY = `local seen = {}
game:GetService("Players").PlayerAdded:Connect(function(player)
	seen[player] = { player.Name }
end)
`;
const CLEAN = "print(1)";

const WATCHED = `${REQUIRE}
local scores = Inspector.Cache.new({ name = "Scores" })
game:GetService("Players").PlayerAdded:Connect(function(player)
	scores:Set(player, 0)
end)
`;

function withWarnings(body: (studio: Studio) => void, options: StudioOptions = {}) {
	inPlace(body, { settings: { CacheInspector_v1_warnings: true }, ...options });
}

function places(widget: Widget) {
	return widget.state().warnings.findings.map((finding) => `${finding.script}:${finding.line}`);
}

function isSwitchedOn(studio: Studio) {
	return studio.edit
		.plugin()
		.buttons()
		.find(({ text }) => text === "Leak Warnings")!.active;
}

export = () => {
	it("is switched by the toolbar button and the widget alike, and remembered", () => {
		inPlace((studio) => {
			const main = studio.edit.addScript({ name: "Main", source: LEAKY });
			expectEqual(studio.analyze(main), []);
			studio.edit.plugin().clickButton("Leak Warnings");
			studio.reloadPlugin();
			const widget = openWidget(studio.edit);
			expect(isSwitchedOn(studio)).to.equal(true);
			expectFields(studio.analyze(main), [
				{
					code: "player-table",
					severity: Enum.Severity.Warning,
					range: { start: { line: 3, character: 2 }, ["end"]: { line: 3 } },
				},
			]);
			expectEqual(studio.analyze(undefined), []);

			widget.openTab("Warnings");
			widget.click("Warn while editing");
			expect(isSwitchedOn(studio)).to.equal(false);
			expectEqual(studio.analysisCallbacks(), []);
			expectEqual(places(widget), []);
		});
	});

	for (const signals of SIGNAL_BEHAVIOURS) {
		it(`follows scripts being added, edited, renamed and removed, with ${signals} signals`, () => {
			withWarnings(
				(studio) => {
					const widget = openWidget(studio.edit);
					const main = studio.edit.addScript({
						name: "Main",
						source: LEAKY,
						service: "ServerScriptService.A",
					}) as Script;
					const steps: Array<[() => unknown, Array<string>]> = [
						[() => {}, ["ServerScriptService.A.Main:3"]],
						[() => (main.Source = `\n${LEAKY}`), ["ServerScriptService.A.Main:4"]],
						[() => (main.Name = "Game"), ["ServerScriptService.A.Game:4"]],
						[() => (main.Parent!.Name = "B"), ["ServerScriptService.B.Game:4"]],
						[() => studio.typeInEditor(main, CLEAN), []],
						[() => studio.typeInEditor(main, LEAKY), ["ServerScriptService.B.Game:3"]],
						[() => (main.Parent!.Parent = studio.edit.find("Workspace")), ["Workspace.B.Game:3"]],
						[() => (main.Parent!.Parent = undefined), []],
					];
					for (const [change, expected] of steps) {
						change();
						studio.wait(1.5);
						expectEqual(places(widget), expected);
					}
				},
				{ signals },
			);
		});
	}

	it("names a script that could be only partly checked", () => {
		withWarnings((studio) => {
			studio.edit.addScript({ name: "Typing", source: "local x = (" });
			const widget = openWidget(studio.edit);
			widget.openTab("Warnings");
			expectContains(widget.screen.text(), "ServerScriptService.Typing", "Only partly checked. Line 1");
		});
	});

	it("shows findings in a play copy, and opens the right one of two scripts with one name", () => {
		withWarnings((studio) => {
			studio.edit.addScript({ name: "Script", source: CLEAN });
			const leaky = studio.edit.addScript({ name: "Script", source: LEAKY });
			const widget = openWidget(studio.play().client);
			widget.openTab("Warnings");
			widget.click({ containing: "Script:3" });
			expectEqual(studio.openedScripts(), [{ script: leaky, line: 3 }]);
		});
	});

	it("says which warning the last playtest confirmed, even after its line has moved", () => {
		withWarnings(
			(studio) => {
				const watched = studio.edit.addScript({ name: "Watched", source: WATCHED });
				studio.edit.addScript({ name: "Unseen", source: LEAKY });
				const widget = openWidget(studio.edit);
				const playtest = studio.run();
				playtest.leave(playtest.join());
				studio.wait(LEAK_SECONDS);
				studio.stop();
				studio.typeInEditor(watched, `-- Scores\n${WATCHED}`);
				studio.wait(2);
				expectFields(widget.state().warnings.findings, [
					{ script: "ServerScriptService.Watched", line: 5, confirmed: true },
					{ script: "ServerScriptService.Unseen", line: 3, confirmed: false },
				]);
				expectContains(studio.analyze(watched)[0].message, "Confirmed by the last playtest.");

				studio.run();
				studio.wait(2);
				expect(widget.state().warnings.findings.some(({ confirmed }) => confirmed)).to.equal(false);
			},
			{ runtime: true },
		);
	});

	it("confirms a warning inside a helper when the leak is reported at its call", () => {
		inPlace(({ edit }) => {
			const helper = edit.addScript({ name: "Helper", source: LEAKY });
			const { Confirmations } = edit
				.plugin()
				.require<typeof import("../../src/plugin/warnings/Confirmations")>("plugin.warnings.Confirmations");
			const inner = { script: "ServerScriptService.Helper", line: 3 };
			const leak = { id: 1, rule: "player-table", certainty: "certain", script: "Elsewhere", line: 9, inner };
			const confirmed = edit.runAsPlugin(() => {
				const confirmations = new Confirmations();
				confirmations.update([{ source: { id: "server" }, leaks: [leak] }] as never);
				return [3, 9].map((line) => confirmations.confirms(helper, LEAKY, { rule: leak.rule, line } as never));
			});
			expectEqual(confirmed, [true, false]);
		});
	});

	for (const destroy of ["never", "late"] as const) {
		it(`suggests undestroyed-owner only where it applies, with destroy ${destroy}`, () => {
			withWarnings(
				(studio) => {
					studio.edit.addScript({ name: "Main", source: REQUIRE });
					const playtest = studio.run();
					playtest.leave(playtest.join());
					studio.wait(LEAK_SECONDS);
					studio.stop();
					const widget = openWidget(studio.edit);
					widget.openTab("Warnings");
					expect(widget.screen.has({ containing: "Suggested:" })).to.equal(destroy === "never");
				},
				{ runtime: true, destroy },
			);
		});
	}
};
