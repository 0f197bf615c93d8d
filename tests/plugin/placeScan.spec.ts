// The place as one project: what is checked and when, and what Script Analysis is told meanwhile.
import type { Pause } from "../../src/analysis";
import { expectEqual, expectFields } from "../support/assertions";
import type { Studio } from "../support/studio";
import { inPlace } from "./support/places";
import { openWidget, Widget } from "./support/widget";

const LEAKY = `local seen = {}
game:GetService("Players").PlayerAdded:Connect(function(player)
	seen[player] = { player.Name }
end)
`;

const KEEPS_PETS = `local State = require(script.Parent.Shared.State)
game:GetService("Players").PlayerAdded:Connect(function(player)
	State.pets[player] = { player.Name }
end)`;
const RELEASES_PETS = `local State = { pets = {} }
game:GetService("Players").PlayerRemoving:Connect(function(player)
	State.pets[player] = nil
end)
return State`;

function withWarnings(body: (studio: Studio, widget: Widget) => void, runtime = false) {
	inPlace((studio) => body(studio, openWidget(studio.edit)), {
		settings: { CacheInspector_v1_warnings: true },
		runtime,
	});
}

const places = (widget: Widget) => widget.state().warnings.findings.map((found) => `${found.script}:${found.line}`);
const lines = (studio: Studio, container: LuaSourceContainer) =>
	studio.analyze(container).map(({ range }) => range.start.line);

/** Counts checks and registrations. `slowSteps` makes each check take that many steps of a millisecond. */
function spyOn(studio: Studio) {
	const spy = { checked: 0, refreshes: 0, slowSteps: 0, steps: 0 };
	const plugin = studio.edit.plugin();
	type Methods = { check: (project: unknown, pause: Pause) => Array<string> };
	const { Project } = plugin.require<{ Project: Methods }>("analysis");
	const { check } = Project;
	Project.check = (project, pause) => {
		for (const _ of $range(1, spy.slowSteps)) {
			spy.steps++;
			studio.jumpClock(0.001);
			pause();
		}
		const ids = check(project, pause);
		spy.checked += ids.size();
		return ids;
	};
	type Editor = { register: (editor: unknown) => void };
	const { EditorWarnings } = plugin.require<{ EditorWarnings: Editor }>("plugin.warnings.EditorWarnings");
	const { register } = EditorWarnings;
	EditorWarnings.register = (editor) => {
		spy.refreshes++;
		register(editor);
	};
	return spy;
}

export = () => {
	it("checks each script once, then only the one that was edited, and none for a rule's switch", () => {
		withWarnings((studio, widget) => {
			const spy = spyOn(studio);
			const scripts = table
				.create(30, LEAKY)
				.map((source, index) => studio.edit.addScript({ name: `S${index}`, source }));
			studio.wait(1);
			expectEqual([spy.checked, places(widget).size(), lines(studio, scripts[0])], [30, 30, [3]]);

			studio.typeInEditor(scripts[0], `\n${LEAKY}`);
			expectEqual(lines(studio, scripts[0]), [4]);
			studio.wait(2);
			expectFields(spy, { checked: 31, refreshes: 0 });

			widget.act((actions) => actions.setRuleEnabled("player-table", false));
			expectEqual([places(widget), lines(studio, scripts[0])], [[], []]);
			expectFields(spy, { checked: 31, refreshes: 1 });
		});
	});

	it("follows requires, and checks a script again when a module that it needs is edited or removed", () => {
		withWarnings((studio, widget) => {
			const add = (name: string, source: string, folder: string) =>
				studio.edit.addScript({
					name,
					source,
					class: "ModuleScript",
					service: `ServerScriptService.${folder}`,
				});
			const state = add("State", "return { pets = {} }", "Shared");
			const main = studio.edit.addScript({ name: "Main", source: KEEPS_PETS });
			studio.edit.addScript({ name: "Bystander", source: "print(1)" });
			studio.wait(1);
			expectEqual([places(widget), lines(studio, main)], [["ServerScriptService.Main:3"], [3]]);

			const spy = spyOn(studio);
			studio.typeInEditor(state, RELEASES_PETS);
			studio.wait(2);
			expectFields(spy, { checked: 2, refreshes: 1 });
			expectEqual([places(widget), lines(studio, main)], [[], []]);

			studio.typeInEditor(state, "return { pets = {} }");
			studio.wait(2);
			expectEqual(lines(studio, main), [3]);
			state.Parent = undefined;
			studio.wait(1);
			expectEqual(places(widget), []);
		});
	});

	it("opens a finding's other place in the right script, also from a play copy", () => {
		withWarnings((studio) => {
			const source = "return { pets = {} }";
			const state = studio.edit.addScript({
				name: "State",
				source,
				class: "ModuleScript",
				service: "ServerScriptService.Shared",
			});
			studio.edit.addScript({ name: "Main", source: KEEPS_PETS });
			const widget = openWidget(studio.run().server);
			widget.openTab("Warnings");
			widget.click("State:1");
			expectEqual(studio.openedScripts(), [{ script: state, line: 1 }]);
		});
	});

	it("gives a hint to Script Analysis quietly, and keeps it out of the widget's warnings", () => {
		withWarnings((studio, widget) => {
			const source =
				'local part = Instance.new("Part", workspace)\npart.Size = Vector3.one\npart.Anchored = true';
			const main = studio.edit.addScript({ name: "Main", source });
			studio.wait(1);
			expectFields(studio.analyze(main), [{ code: "parent-first", severity: Enum.Severity.Hint }]);
			expectFields(widget.state().warnings, { findings: [], hints: [{ rule: "parent-first" }] });
		});
	});

	it("knows whether a GUI's scripts outlive a respawn", () => {
		withWarnings((studio, widget) => {
			const gui = studio.edit.runAsPlugin(() => new Instance("ScreenGui", game.GetService("StarterGui")));
			const source = `game.Players.LocalPlayer.CharacterAdded:Connect(function(character)
				game:GetService("RunService").Heartbeat:Connect(function() print(character) end)
			end)`;
			studio.edit.addScript({ name: "Hud", source, class: "LocalScript", service: "StarterGui.ScreenGui" });
			studio.wait(1);
			expectEqual(places(widget), []);
			gui.ResetOnSpawn = false;
			studio.wait(1);
			expectEqual(places(widget), ["StarterGui.ScreenGui.Hud:2"]);
		});
	});

	it("offers the newer rules, switched on, beside the settings that the first release saved", () => {
		const settings = host.serde.decode("json", host.fs.readFile("tests/plugin/fixtures/settings-v1.json"));
		inPlace(
			(studio) => {
				const widget = openWidget(studio.edit);
				widget.openTab("Warnings");
				for (const id of ["leaked-instance", "undestroyed-object", "growing-table"]) {
					widget.screen.scrollIntoView(`Rule ${id}`);
					widget.click(`Rule ${id}`);
					expectEqual(studio.settings()[`CacheInspector_v1_rule_${id}`], false);
				}
				expectFields(studio.settings(), settings as object);
			},
			{ settings: settings as Record<string, unknown> },
		);
	});

	it("spreads a long check over frames, and meanwhile moves the last findings with their lines", () => {
		withWarnings((studio, widget) => {
			const main = studio.edit.addScript({ name: "Main", source: LEAKY });
			const spy = spyOn(studio);
			studio.wait(1);
			spy.slowSteps = 60;
			studio.typeInEditor(main, `local other = {}\n${LEAKY}${LEAKY}`);
			expectEqual(lines(studio, main), [8]);
			for (const _ of $range(1, 40)) {
				const before = spy.steps;
				studio.analyze(main);
				studio.frames(1);
				expect(spy.steps - before <= 4).to.equal(true);
			}
			spy.slowSteps = 0;
			studio.wait(2);
			expectEqual([places(widget).size(), lines(studio, main)], [2, [4, 8]]);
		});
	});

	it("has Studio ask again once a long check has changed a script's findings, and shows a scan's progress", () => {
		withWarnings((studio, widget) => {
			const spy = spyOn(studio);
			spy.slowSteps = 60;
			const [main] = ["A", "B"].map((name) => studio.edit.addScript({ name, source: LEAKY }));
			studio.frames(2);
			expectEqual(lines(studio, main), []);
			expectEqual(
				studio.waitUntil(() => widget.state().warnings.scan),
				{ done: 0, total: 2 },
			);
			studio.waitUntil(() => spy.refreshes === 1);
			studio.wait(1);
			expectEqual([widget.state().warnings.scan === undefined, lines(studio, main)], [true, [3]]);
		});
	});

	it("reports nothing in packages or the runtime, until a script is moved out of one", () => {
		withWarnings((studio, widget) => {
			const packaged = ["Packages._Index.a", "rbxts_include", "roblox_packages"].map((folder) =>
				studio.edit.addScript({ name: "Lib", source: `${LEAKY}(`, service: `ServerScriptService.${folder}` }),
			);
			const runtime = studio.edit.find<ModuleScript>("ReplicatedStorage.CacheInspector");
			runtime.Source = LEAKY;
			studio.wait(1);
			expectFields(widget.state().warnings, { findings: [], hints: [], skipped: [] });
			expectEqual([lines(studio, packaged[0]), lines(studio, runtime)], [[], []]);
			packaged[1].Parent!.Name = "Mine";
			studio.wait(1);
			expectEqual(widget.state().warnings.skipped[0].script, "ServerScriptService.Mine.Lib");
		}, true);
	});
};
