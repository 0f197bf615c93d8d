// The user's place is never harmed: a run is interrupted at every step, and the place compared before and after.
import { expectContains, expectEqual, expectFields } from "../support/assertions";
import type { Studio } from "../support/studio";
import { inTidyPlace, Run, runIn, TIDY_OUTPUT } from "./support/leakRun";

type Saved = ReturnType<Studio["save"]>;

const TEAM = { teamCreate: true };

/** Steps that differ only in their numbers are one step. */
function stepOf(run: Run) {
	return run.step().gsub("%d+", "N")[0];
}

function mainOf(studio: Studio) {
	return studio.edit.find<Script>("ServerScriptService.Main");
}

/** Starts a run whose test is slow to come, and returns while the scripts are held. */
function hold(studio: Studio) {
	studio.configure({ placeCopiedAfter: 5 });
	const run = runIn(studio);
	run.start();
	studio.waitUntil(() => !mainOf(studio).Enabled);
	return run;
}

function expectGameWorks(saved: Saved, moment: string) {
	const live = saved.publish();
	live.frames(3);
	expectEqual({ [moment]: live.output().sort() }, { [moment]: TIDY_OUTPUT });
	live.shutDown();
}

function expectRepaired(saved: Saved, before: Array<string>, moment: string) {
	const reopened = saved.open();
	expectEqual({ [moment]: reopened.describePlace() }, { [moment]: before });
	reopened.crash();
}

const STEPS = [
	"Holding back the server's Scripts",
	"Starting a test server",
	"Tracing scripts",
	"Player N of N is joining",
	"Respawning everyone: round N of N",
	"Players are leaving",
	"Watching what they left behind: N seconds",
	"Ending the test",
];

/** A Studio so slow that every step lasts long enough to be interrupted. */
const LINGERING = { frameRate: 2, placeCopiedAfter: 2, rojoSyncsAfter: 0, sceneAnalysis: "absent" } as const;

export = () => {
	it("survives a save, a publish or a crash after every single write and at every step", () => {
		inTidyPlace((studio) => {
			const before = studio.describePlace();
			const saves = new Array<[moment: string, saved: Saved]>();
			const writes = new Array<string>();
			studio.onPlaceChanged((instance, what) => {
				writes.push(`${instance.Name}.${what}`);
				saves.push([`write ${writes.size()}`, studio.save()]);
			});
			const run = runIn(studio);
			const steps = new Array<string>();
			run.start();
			while (run.stage().status === "running") {
				if (!steps.includes(stepOf(run))) saves.push([stepOf(run), studio.save()]);
				if (!steps.includes(stepOf(run))) steps.push(stepOf(run));
				// The server has answered, so nothing is held any more.
				if (steps.includes("Tracing scripts")) expectEqual(studio.describePlace(), before);
				studio.wait();
			}
			expectEqual([run.stage().status, STEPS.filter((step) => !steps.includes(step))], ["done", []]);

			const held = ["Door", "Shared", "Main"];
			expectEqual(writes, [
				"CacheInspectorStarter.Parent",
				...held.reduce(
					(all, name) => [...all, `${name}.CacheInspectorHeld`, `${name}.Disabled`],
					new Array<string>(),
				),
				...held.reduce(
					(all, name) => [...all, `${name}.Disabled`, `${name}.CacheInspectorHeld`],
					new Array<string>(),
				),
				"CacheInspectorStarter.Parent",
			]);
			for (const [moment, saved] of saves) {
				expectGameWorks(saved, moment);
				expectRepaired(saved, before, moment);
			}
		}, LINGERING);
	});

	for (const interruption of ["Cancel", "an unload"]) {
		it(`is put back at once by ${interruption} at every step, and the test ends`, () => {
			inTidyPlace((studio) => {
				const before = studio.describePlace();
				for (const step of STEPS) {
					const run = runIn(studio);
					run.start();
					studio.waitUntil(() => stepOf(run) === step, 120);
					if (interruption === "Cancel") run.cancel();
					else studio.unloadPlugin();
					expectEqual({ [step]: studio.describePlace() }, { [step]: before });
					// A test that Studio has yet to start finds the plugin again, and is told to end or plays itself out.
					if (interruption !== "Cancel") studio.reloadPlugin();
					studio.wait(3);
					if (interruption !== "Cancel" && step === "Starting a test server") runIn(studio).cancel();
					studio.waitUntil(() => studio.playtest() === undefined, 10);
					studio.wait(3);
					expectEqual({ [step]: studio.describePlace() }, { [step]: before });
				}
				expectEqual(studio.history(), []);
			}, LINGERING);
		});
	}

	it("plays as usual in a playtest that is not ours, with or without the plugin, and rewrites nothing there", () => {
		inTidyPlace((studio) => {
			const before = studio.describePlace();
			hold(studio);
			const saved = studio.save();
			const bare = saved.open({ plugin: false });
			bare.play();
			expectEqual(bare.output().sort(), TIDY_OUTPUT);

			const collaborator = saved.open({ ...TEAM, userId: 2, savesPlayEdits: "solo" });
			const { server } = collaborator.play();
			collaborator.wait(2);
			expectEqual(collaborator.output().sort(), TIDY_OUTPUT);
			expect(server.find("ReplicatedStorage").FindFirstChild("CacheInspector")).to.equal(undefined);
			collaborator.stop();
			studio.crash();
			// They cannot know that the run is dead until it has had its time.
			expect(mainOf(collaborator).Enabled).to.equal(false);
			collaborator.jumpClock(120);
			collaborator.wait(1);
			expectEqual(collaborator.describePlace(), before);
		});
	});

	it("repairs a hold in format 1, as any later release must", () => {
		inTidyPlace((studio) => {
			const before = studio.describePlace();
			studio.unloadPlugin();
			const starter = studio.edit.addScript({ name: "CacheInspectorStarter", source: "" });
			starter.AddTag("CacheInspectorStarter");
			for (const [name, value] of pairs({ Format: 1, Run: "0", Owner: 1 })) starter.SetAttribute(name, value);
			mainOf(studio).AddTag("CacheInspectorHeld");
			mainOf(studio).Enabled = false;
			studio.reloadPlugin();
			expectEqual(studio.describePlace(), before);
		}, TEAM);
	});

	it("keeps what a collaborator edits, copies, switches and deletes meanwhile", () => {
		function editPlace(studio: Studio) {
			const main = mainOf(studio);
			main.Source = "print('edited')";
			const copy = main.Clone();
			copy.Name = "Copy";
			copy.Parent = main.Parent;
			const door = studio.edit.find<Script>("Workspace.House.Door");
			door.Enabled = true;
			studio.wait(1);
			door.Enabled = false;
			studio.edit.find("ReplicatedStorage.Shared").Parent = undefined;
			studio.edit.find<Script>("ServerScriptService.Off").Enabled = true;
			studio.edit.addScript({ name: "Added", source: "" });
			studio.wait(1);
		}
		const expected = inTidyPlace((studio) => {
			studio.edit.runAsPlugin(() => editPlace(studio));
			return studio.describePlace();
		});
		inTidyPlace((studio) => {
			const collaborator = studio.inviteCollaborator({ userId: 2 });
			const run = hold(studio);
			studio.wait(1);
			collaborator.edit.runAsPlugin(() => editPlace(collaborator));
			studio.waitUntil(() => stepOf(run) === "Player N of N is joining");
			expectEqual([studio.describePlace(), collaborator.describePlace()], [expected, expected]);
		}, TEAM);
	});

	it("releases everything as soon as someone deletes, disables or edits the starter", () => {
		const sabotages: Array<(starter: Script) => void> = [
			(starter) => (starter.Parent = undefined),
			(starter) => (starter.Enabled = false),
			(starter) => (starter.Source = ""),
		];
		for (const sabotage of sabotages) {
			inTidyPlace((studio) => {
				const before = studio.describePlace();
				hold(studio);
				sabotage(studio.edit.find<Script>("ServerScriptService.CacheInspectorStarter"));
				studio.wait();
				expectEqual(studio.describePlace(), before);
			});
		}
	});

	it("leaves a game that works, and says so, when permission is taken away during the hold", () => {
		inTidyPlace(
			(studio) => {
				const before = studio.describePlace();
				const run = hold(studio);
				studio.setPermission("denied");
				run.cancel();
				studio.wait(1);
				expectContains(studio.warnings()[0], "Allow Script Injection");
				const saved = studio.save();
				expectGameWorks(saved, "denied");
				expectRepaired(saved, before, "allowed again");
			},
			{ permission: "granted", permissionCovers: "disabling" },
		);
	});

	for (const teamCreateDelay of [0.25, 3]) {
		it(`comes to no harm when two people press the button at once, ${teamCreateDelay} s apart on the network`, () => {
			inTidyPlace(
				(studio) => {
					const before = studio.describePlace();
					const collaborator = studio.inviteCollaborator({ userId: 2 });
					const runs = [runIn(studio), runIn(collaborator)];
					for (const run of runs) run.start();
					for (const second of $range(1, 12)) {
						studio.wait(1);
						for (const person of [studio, collaborator]) expectGameWorks(person.save(), `second ${second}`);
					}
					expectEqual([studio.describePlace(), collaborator.describePlace()], [before, before]);
					const refused = runs.map(({ stage }) => stage()).filter(({ status }) => status === "failed");
					// On a slow network neither hears of the other in time, and both run.
					expectFields(refused, teamCreateDelay < 1 ? [{ setback: { id: "someone-else" } }] : []);
				},
				{ ...TEAM, teamCreateDelay, placeCopiedAfter: 4 },
			);
		});
	}
};
