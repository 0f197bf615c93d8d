import { expectEqual, expectError } from "../support/assertions";
import { inStudio, type Studio, type StudioOptions } from "../support/studio";

const withoutPlugin = (body: (studio: Studio) => void, options?: StudioOptions) =>
	inStudio(body, { plugin: false, ...options });

const connections = (target: Enum.PluginConnectionTargetType) =>
	game.GetService("PluginConnectionService").GetPluginConnectionsOfType(target) as Array<PluginConnection>;

export = () => {
	it("plays a copy of the place, without what is not Archivable, and discards it", () => {
		withoutPlugin((studio) => {
			studio.edit.addScript({ name: "Runs", source: "print('ran') Instance.new('Part', workspace)" });
			studio.edit.addScript({ name: "Stays", source: "print('stayed')" }).Archivable = false;
			studio.play();
			studio.stop();
			expectEqual(studio.output(), ["ran"]);
			expectError(() => studio.edit.find("Workspace.Part"), "no child named Part");
		});
	});

	it("answers RunService's questions for each DataModel", () => {
		withoutPlugin((studio) => {
			const { server, client } = studio.play();
			const answers = [studio.edit, server, client].map((world) =>
				world.runAsPlugin(() => {
					const service = game.GetService("RunService");
					return [service.IsEdit(), service.IsServer(), service.IsClient(), service.IsRunning()].join(" ");
				}),
			);
			expectEqual(answers, ["true true true false", "false true false true", "false false true true"]);
		});
	});

	it("links plugin copies in a star, buffers early messages and drops the link on Stop", () => {
		withoutPlugin((studio) => {
			const { server } = studio.play(2);
			server.runAsPlugin(() => {
				expect(connections(Enum.PluginConnectionTargetType.Test).size()).to.equal(0);
				const [toEdit] = connections(Enum.PluginConnectionTargetType.Edit);
				toEdit.SendMessage("early");
				expectError(() => toEdit.SendMessage({}), "string or a buffer");
			});
			studio.wait(1);
			const ends = studio.edit.runAsPlugin(() => connections(Enum.PluginConnectionTargetType.Test));
			studio.edit.runAsPlugin(() => {
				ends[0].BindToMessage(warn);
				expectError(() => ends[0].BindToMessage(warn), "already bound");
			});
			expectError(
				() => server.run(() => connections(Enum.PluginConnectionTargetType.Edit)),
				"lacking capability",
			);
			studio.stop();
			expectEqual([studio.output(), ends.map(({ Connected }) => Connected)], [["early"], [false, false, false]]);
		});
	});

	it("keeps CoreGui from game scripts", () => {
		withoutPlugin((studio) => {
			const read = () => (game.GetService("CoreGui" as never) as Instance).Name;
			expect(studio.edit.runAsPlugin(read)).to.equal("CoreGui");
			expectError(() => studio.run().server.run(read), "cannot access 'CoreGui'");
		});
	});

	it("undoes a recording, but cannot bring back what was destroyed", () => {
		withoutPlugin((studio) => {
			const [moved, destroyed] = studio.edit.runAsPlugin(() => {
				const history = game.GetService("ChangeHistoryService");
				const folders = [new Instance("Folder", game.Workspace), new Instance("Folder", game.Workspace)];
				const id = history.TryBeginRecording("Remove")!;
				expect(history.TryBeginRecording("Second")).to.equal(undefined);
				folders[0].Parent = undefined;
				folders[1].Destroy();
				history.FinishRecording(id, Enum.FinishRecordingOperation.Commit);
				return folders;
			});
			studio.undo();
			expectEqual([moved.Parent?.Name, destroyed.Parent], ["Workspace"]);
			studio.redo();
			expectEqual([moved.Parent === undefined, studio.history()], [true, ["Remove"]]);
		});
	});

	it("denies script injection until it is granted", () => {
		withoutPlugin(
			(studio) => {
				const inject = () => studio.edit.runAsPlugin(() => new Instance("ModuleScript", game.Workspace));
				expectError(inject, "denied script injection permission");
				studio.setPermission("granted");
				expectEqual([inject().Parent?.Name, studio.permissionPrompts()], ["Workspace", 1]);
			},
			{ permission: "pending" },
		);
	});

	it("keeps the editor's text apart from Source, and rejects bad analysis callbacks", () => {
		withoutPlugin((studio) => {
			const edited = studio.edit.addScript({ name: "Edited", source: "saved" }) as Script;
			studio.typeInEditor(edited, "typed");
			studio.edit.runAsPlugin(() => {
				const editor = game.GetService("ScriptEditorService");
				expectEqual([edited.Source, editor.GetEditorSource(edited)], ["saved", "typed"]);
				expectError(() => editor.UpdateSourceAsync(edited, () => task.wait()), "must not yield");
				expectError(() => editor.DeregisterScriptAnalysisCallback("Unknown"), "Unknown");
				editor.RegisterScriptAnalysisCallback("Bad", 1, () => ({ diagnostics: [{ message: "no range" }] }));
			});
			expectError(() => studio.analyze(edited), "1-based range");
		});
	});

	it("loads the built plugin into playtests when the options say", () => {
		inStudio(
			(studio) => {
				const { server } = studio.run();
				expectError(() => server.plugin(), "not loaded");
				studio.wait(3);
				expect(server.plugin().root).never.to.equal(studio.edit.plugin().root);
				const widget = server.plugin().widget();
				studio.unloadPlugin();
				expect(widget.Parent).to.equal(undefined);
			},
			{ pluginStart: 2 },
		);
	});
};
