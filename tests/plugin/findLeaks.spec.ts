import { expectContains, expectEqual, expectFields } from "../support/assertions";
import type { Studio } from "../support/studio";
import { CLIENT_LEAK, inLeakingPlace, inTidyPlace, ROSTER, runIn, SERVER_LEAK } from "./support/leakRun";
import { openWidget, widgetOf } from "./support/widget";

const CLOCK = `game:GetService("Players").PlayerAdded:Connect(function(player)
	while true do
		task.wait(1)
		player:SetAttribute("Seen", true)
	end
end)
`;

function startUntilReleased(studio: Studio) {
	const run = runIn(studio);
	run.start();
	return studio.waitUntil(() => run.step() === "Player 1 of 3 is joining" && studio.playtest());
}

export = () => {
	it("takes an unmodified place to its leaking lines, and says what a second run changes", () => {
		inLeakingPlace((studio) => {
			const before = studio.describePlace();
			const run = runIn(studio);
			const { screen, click } = widgetOf(studio.edit);
			studio.edit.plugin().clickButton("Find leaks");
			studio.wait(1);
			expectContains(screen.text(), "test windows", "live data stores");
			expect(studio.playtest()).to.equal(undefined);
			click("Start");
			expectContains(screen.text(), "Cancel", "Keep playing afterwards");
			studio.edit.plugin().closeWidget();

			const first = run.waitFor("done");
			expectFields(first.coverage, { proofs: { server: "traced", client: "traced" }, gaps: [] });
			expectFields(first.coverage, { joins: 3, respawns: 6, departures: 2 });
			expectEqual([first.changes, run.leaks()], [undefined, [CLIENT_LEAK, SERVER_LEAK]]);
			expectEqual([studio.describePlace(), studio.history(), studio.playtest()], [before, []]);
			expectEqual(studio.output(), ["booted"]);
			studio.wait(1);
			click("Roster:3", "Hud:3");
			const roster = studio.edit.find<ModuleScript>("ReplicatedStorage.Roster");
			const hud = studio.edit.find<LocalScript>("StarterPlayer.StarterPlayerScripts.Hud");
			expectEqual(studio.openedScripts(), [
				{ script: roster, line: 3 },
				{ script: hud, line: 3 },
			]);

			roster.Source = `-- Moved down, and not fixed.\n${ROSTER}`;
			hud.Source = "";
			studio.edit.addScript({ name: "Clock", source: CLOCK });
			click("Run again");
			studio.edit.plugin().closeWidget();
			const { changes } = run.waitFor("done");
			expectFields(changes, { fixed: [{ script: hud.GetFullName(), line: 3 }], unchecked: [] });
			const added = run.state().leaks.filter(({ key }) => changes!.newKeys.includes(key));
			expectFields(added, [{ group: { script: "ServerScriptService.Clock" } }]);
			studio.wait(1);
			expectEqual(screen.findAll("New").size(), 1);
			click("Details");
			expectContains(screen.text(), "1 fixed · 1 new", "Fixed since the last run", "Hud:3");

			studio.play();
			studio.wait(1);
			expectEqual(run.stage(), { status: "idle" });
		});
	});

	it("names what it leaves alone, and hands the test over to be played", () => {
		inTidyPlace((studio) => {
			studio.edit.addScript({ name: "Broken", source: "local = 1", class: "ModuleScript" });
			const source = "workspace.ChildAdded:Connect(function() end)";
			studio.edit.addScript({ name: "Splash", source, class: "LocalScript", service: "ReplicatedFirst" });
			const run = runIn(studio);
			run.start();
			const client = studio.waitUntil(() => studio.playtest()?.client);
			studio.wait(1);
			const inTest = openWidget(client);
			inTest.click("LeaksTab", "Keep playing afterwards");
			client.plugin().closeWidget();

			run.waitFor("playing");
			studio.jumpClock(3600);
			studio.wait(2);
			expectEqual([run.stage().status, inTest.state().session.phase], ["playing", "live"]);
			inTest.click("Finish");
			const { coverage } = studio.waitUntil(() => run.stage().status === "done" && run.waitFor("done"));
			expectEqual(coverage.proofs, { server: "traced", client: "traced" });
			const titles = coverage.gaps.map(({ title }) => title).join("\n");
			expectContains(titles, "1 package (Workspace.Shop)", "ReplicatedStorage.Broken", "ReplicatedFirst.Splash");
			expectContains(
				openWidget(studio.edit).screen.text(),
				"No leaks seen",
				"not all was seen",
				"Workspace.Shop",
			);
			expect(studio.playtest()).to.equal(undefined);
		});
	});

	it("updates an old runtime in the test alone, and traces a script too long to assign", () => {
		inTidyPlace(
			(studio) => {
				const path = "ReplicatedStorage.CacheInspector.protocol.version";
				const version = studio.edit.find<ModuleScript>(path);
				const current = version.Source;
				version.Source = current.gsub('RELEASE = "[^"]*"', 'RELEASE = "0.1.0"')[0];
				const source = `--${"-".rep(200_000)}\nworkspace.ChildAdded:Connect(function() end)`;
				studio.edit.addScript({ name: "Long", source });
				const before = studio.describePlace();
				const { server } = startUntilReleased(studio);
				expect(server.find<ModuleScript>(path).Source).to.equal(current);
				expect(server.find<Script>("ServerScriptService.Long").Source.size() > source.size()).to.equal(true);
				expectEqual(studio.describePlace(), before);
			},
			{ runtime: true },
		);
	});

	it("rewrites nothing when the runtime's name is taken", () => {
		inLeakingPlace((studio) => {
			studio.edit.addScript({ name: "CacheInspector", source: "return {}", class: "ModuleScript" });
			const { server } = startUntilReleased(studio);
			expectEqual(
				[server.find<ModuleScript>("ReplicatedStorage.Roster").Source, studio.output()],
				[ROSTER, ["booted"]],
			);
		});
	});

	it("reads heap reports of any shape", () => {
		inTidyPlace((studio) => {
			type Heap = typeof import("../../src/plugin/findLeaks/server/heapProfile");
			const { compareHeaps, parseHeapProfile } = studio.edit
				.plugin()
				.require<Heap>("plugin.findLeaks.server.heapProfile");
			const parse = (json: unknown) => studio.edit.runAsPlugin(() => parseHeapProfile(json));
			const first = parse('{"Report": {"MemcatBreakdown": [{"Name": "Plots", "Size": 1000}]}}');
			const last = parse(`{"Report": {
				"MemcatBreakdown": [{"Name": "Plots", "Size": "5000"}, {"Name": "CacheInspector", "Size": 9e9}, 7, {"Size": -1}],
				"Refs": {"Roots": "none", "UnparentedReferences": [
					{"Name": "Ada", "Count": 2, "Paths": [["registry", 3], "stack -> upvalue"]},
					{"Name": "Ada"}, {"Count": 4}, {"Name": "Ours", "Paths": [["CacheInspector.leaks"]]}
				]}}}`);
			expectEqual(compareHeaps("Server", first, last, 2), {
				source: "Server",
				bytesPerDeparture: 2000,
				categories: [{ name: "Plots", bytesPerDeparture: 2000 }],
				unparented: [{ name: "Ada", count: 3, paths: ["registry > 3", "stack -> upvalue"] }],
			});
			expectFields(parse('{"Graph": {"TotalSize": 12}}'), { value: { bytes: 12 } });
			for (const junk of ["", "[1, 2]", '{"Report": 3}', "null", 5]) expectFields(parse(junk), { ok: false });
		});
	});
};
