// Find leaks under each thing that Studio may turn out to do. Options that do not bear on each other share a run.
import type { Drill } from "../../src/ui/WidgetState";
import { expectContains, expectEqual, expectFields } from "../support/assertions";
import type { Studio, StudioOptions } from "../support/studio";
import { CLIENT_LEAK, inLeakingPlace, inTidyPlace, Run, runIn, SERVER_LEAK, TIDY_OUTPUT } from "./support/leakRun";

type InPlace = typeof inLeakingPlace;

function withRun(inPlace: InPlace, options: StudioOptions, body: (run: Run, studio: Studio) => void) {
	inPlace((studio) => {
		const before = studio.describePlace();
		const run = runIn(studio);
		run.start();
		body(run, studio);
		expectEqual(studio.describePlace(), before);
	}, options);
}

function resultOf(run: Run) {
	const { coverage } = run.waitFor("done");
	return { ...coverage, ...coverage.proofs, gaps: coverage.gaps.map(({ id }) => id), leaks: run.leaks() };
}

function holdersIn(run: Run) {
	return (run.state().drill as Extract<Drill, { status: "done" }>).held.map(
		({ script: name }) => name.match("[^.]*$")[0] as string,
	);
}

const WHOLE = { server: "traced", client: "traced", gaps: [], departures: 2, leaks: [CLIENT_LEAK, SERVER_LEAK] };

export = () => {
	it("finds the same in a slow Studio that starts with a player, keeps old module code and will not let clients leave", () => {
		const options: StudioOptions = {
			signals: "immediate",
			destroy: "never",
			zeroPlayers: "throws",
			placeCopiedAfter: 5,
			connectionDelay: 24,
			clientLaunchSeconds: 1,
			pluginStart: 3,
			staleSources: "modules",
			leaveTest: "refused",
			leaversStayOpen: true,
			lastLeaverEndsTest: true,
			savesPlayEdits: "solo",
			rojoSyncsAfter: 4,
			heapProfiler: "textPaths",
		};
		withRun(inLeakingPlace, options, (run, studio) => {
			const result = resultOf(run);
			expectFields(result, WHOLE);
			const [server] = result.heaps;
			expect(server.bytesPerDeparture! > 0).to.equal(true);
			expectContains(server.unparented.find(({ name }) => name === "Player4")?.paths[0], "registry -> ");
			expectEqual(studio.warnings(), []);
		});
	});

	it("starts again with every player when AddPlayers throws", () => {
		const options: StudioOptions = {
			addPlayers: "throws",
			clientLaunchSeconds: 4,
			pluginStart: "before",
			leaveTest: "doesNothing",
			heapProfiler: "hangs",
			editModeActive: "neverTrue",
		};
		withRun(inLeakingPlace, options, (run) => {
			const result = resultOf(run);
			expectFields(result, { ...WHOLE, leaks: result.leaks });
			expectEqual(result.leaks[1], SERVER_LEAK);
			expectContains(result.leaks[0], "Hud:3");
			expectContains(result.heaps[0].unavailable, "No answer came");
		});
	});

	it("starts with every player when AddPlayers does nothing, and the next time after it has crashed", () => {
		const launches = { clientLaunchSeconds: 3 };
		withRun(inTidyPlace, { addPlayers: "doesNothing", ...launches }, (run, studio) => {
			studio.waitUntil(() => studio.playtest()?.players.size() === 3, 120);
			run.cancel();
		});
		withRun(inTidyPlace, { addPlayers: "crashes", ...launches }, (run, studio) => {
			expectFields(run.waitFor("failed"), { setback: { id: "ended-on-join" } });
			run.start();
			studio.waitUntil(() => studio.playtest()?.players.size() === 3);
		});
	});

	it("measures clients that do not get the new sources, and has its result though the test will not end", () => {
		withRun(inLeakingPlace, { staleSources: "clients", endTest: "doesNothing", heapProfiler: "garbled" }, (run) => {
			const result = resultOf(run);
			const gaps = ["not-ended", "client-untraced"];
			expectFields(result, { server: "traced", client: "untraced", gaps, leaks: [SERVER_LEAK] });
			expectEqual(run.state().drill.status, "done");
			expectContains(result.heaps[0].unavailable, "could not be read");
		});
	});

	it("gets the server's leaks as the test's result when the plugin's copies are not linked", () => {
		withRun(
			inLeakingPlace,
			{ pluginConnections: false, sceneAnalysis: "absent", heapProfiler: "throws" },
			(run) => {
				const expected = {
					server: "traced",
					client: "untraced",
					gaps: ["client-unheard"],
					leaks: [SERVER_LEAK],
				};
				expectFields(resultOf(run), expected);
			},
		);
	});

	it("does not take a lost result for a clean game", () => {
		withRun(
			inTidyPlace,
			{ pluginConnections: false, sceneAnalysis: "absent", testResultLimit: 100 },
			(run, studio) => {
				run.waitFor("failed");
				expect(studio.playtest()).to.equal(undefined);
			},
		);
	});

	it("waits for permission, and without it falls back to the drill's measurements", () => {
		withRun(inLeakingPlace, { permission: "pending", heapProfiler: "listPaths" }, (run, studio) => {
			expectContains(run.waitFor("blocked").setback.remedy, "Manage Plugins");
			studio.setPermission("denied");
			const result = resultOf(run);
			expectFields(result, { server: "untraced", client: "untraced", gaps: ["permission-denied"], leaks: [] });
			expectEqual([studio.permissionPrompts(), holdersIn(run).includes("Main")], [1, true]);
			expectContains(result.heaps[0].unparented[0].paths[0], "registry > ");
		});
		withRun(inTidyPlace, { permission: "pending" }, (run, studio) => {
			run.waitFor("blocked");
			studio.setPermission("granted");
			run.start();
			studio.waitUntil(() => !studio.edit.find<Script>("ServerScriptService.Main").Enabled, 3);
			run.cancel();
		});
	});

	it("rewrites nothing in a test that does not carry its arguments", () => {
		withRun(inTidyPlace, { testArgs: "lost", savesPlayEdits: "always", sceneAnalysis: "absent" }, (run, studio) => {
			expectFields(resultOf(run), {
				server: "untraced",
				gaps: ["no-arguments"],
				tracedScripts: 0,
				departures: 2,
			});
			expectEqual(studio.output().sort(), TIDY_OUTPUT);
		});
	});

	it("names the scripts that Rojo syncs over, and those that Studio copies back", () => {
		const options: StudioOptions = { rojoSyncsAfter: 15, savesPlayEdits: "always", sceneAnalysis: "absent" };
		inTidyPlace((studio) => {
			const source = "workspace.ChildAdded:Connect(function() end)";
			const synced = studio.edit.addScript({ name: "Synced", source });
			const run = runIn(studio);
			run.start();
			const { server } = studio.waitUntil(() => run.step() === "Player 1 of 3 is joining" && studio.playtest());
			const traced = server.find<Script>("ServerScriptService.Synced").Source;
			studio.waitUntil(() => run.step() === "Ending the test", 120);
			server.find<Script>("ServerScriptService.Synced").Source = traced;
			const { proofs, gaps } = run.waitFor("done").coverage;
			expectEqual(proofs, { server: "partly", client: "partly" });
			expectFields(gaps, [{ id: "sources-changed" }, { id: "overwritten" }, { id: "packages" }]);
			for (const index of [0, 1]) expectContains(gaps[index].title, synced.GetFullName());
		}, options);
	});

	it("ends the test and names the setting when the plugin is not loaded in it", () => {
		withRun(inTidyPlace, { pluginStart: "never" }, (run, studio) => {
			expectContains(run.waitFor("failed").setback.remedy, "Load User Plugins In Run Modes");
			expect(studio.playtest()).to.equal(undefined);
		});
	});

	it("puts the place back and gives up when nothing is heard and the test does not end", () => {
		inTidyPlace(
			(studio) => {
				const before = studio.describePlace();
				const run = runIn(studio);
				run.start();
				studio.wait(95);
				expectFields(run.stage(), { hint: { id: "not-heard" } });
				expectEqual(studio.describePlace(), before);
				studio.jumpClock(600);
				expectFields(run.waitFor("failed"), { setback: { id: "not-heard" } });
			},
			{ pluginStart: "never", endTest: "doesNothing" },
		);
	});

	it("gives up on a server that stops answering, on one that is closed, and on a Studio that starts no test", () => {
		withRun(inTidyPlace, {}, (run, studio) => {
			const { server } = studio.waitUntil(() => run.step() === "Player 2 of 3 is joining" && studio.playtest());
			server.intercept("pluginConnection", () => undefined);
			studio.wait(1);
			studio.jumpClock(200);
			expectContains(run.waitFor("failed").setback.remedy, "breakpoint");
		});
		withRun(inTidyPlace, {}, (run, studio) => {
			studio.waitUntil(() => run.step() === "Respawning everyone: round 1 of 2");
			studio.stop();
			expectFields(run.waitFor("failed"), { setback: { id: "cut-short" } });
		});
		withRun(inTidyPlace, { multiplayerTests: "refused" }, (run) => {
			expectContains(run.waitFor("failed").setback.remedy, "not enabled", "respawn drill");
		});
	});
};
