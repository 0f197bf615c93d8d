import { RELEASE } from "../../src/protocol/version";
import { expectContains, expectEqual, expectFields } from "../support/assertions";
import type { Studio } from "../support/studio";
import { inPlace, SIGNAL_BEHAVIOURS } from "./support/places";
import { openWidget } from "./support/widget";

interface SavedPart {
	name: string;
	class: "ModuleScript" | "Folder";
	source?: string;
	tags?: Array<string>;
	attributes: Map<string, string | number>;
	children?: Array<SavedPart>;
}

const INSTALL = "Install Cache Inspector runtime";
const UPDATE = "Update Cache Inspector runtime";
const REMOVE = "Remove Cache Inspector runtime";

function build(part: SavedPart, parent: Instance): Instance {
	const instance = new Instance(part.class);
	instance.Name = part.name;
	if (instance.IsA("ModuleScript")) instance.Source = part.source!;
	for (const tag of part.tags ?? []) instance.AddTag(tag);
	for (const [name, value] of part.attributes) instance.SetAttribute(name, value);
	for (const child of part.children ?? []) build(child, instance);
	instance.Parent = parent;
	return instance;
}

/** A small runtime of an earlier release, with the marks of format 1. */
function addOldRuntime(studio: Studio, parent = "ReplicatedStorage") {
	const saved = host.serde.decode("json", host.fs.readFile("tests/plugin/fixtures/installed-v1.json")) as SavedPart;
	return studio.edit.runAsPlugin(() => build(saved, studio.edit.find(parent))) as ModuleScript;
}

function addChild(studio: Studio, parent: Instance, name: string) {
	return studio.edit.runAsPlugin(() => build({ name, class: "Folder", attributes: new Map() }, parent));
}

function installed(studio: Studio) {
	return studio.edit.find("ReplicatedStorage").FindFirstChild("CacheInspector");
}

function openSettings(studio: Studio) {
	const widget = openWidget(studio.edit);
	widget.openTab("Settings");
	return widget;
}

export = () => {
	for (const signals of SIGNAL_BEHAVIOURS) {
		it(`installs and removes as steps that can be undone, with ${signals} signals`, () => {
			inPlace(
				(studio) => {
					const widget = openSettings(studio);
					widget.click("Install runtime");
					const runtime = installed(studio)!;
					expectEqual(runtime.GetTags(), ["CacheInspectorRuntime"]);
					expectFields(runtime.GetAttributes(), { CacheInspectorRelease: RELEASE, CacheInspectorFormat: 1 });
					widget.click("Remove runtime");
					expect(installed(studio)).to.equal(undefined);
					expectEqual(studio.history(), [INSTALL, REMOVE]);

					for (const status of ["current", "missing"]) {
						studio.undo();
						studio.wait(1);
						expect(widget.state().installation.status).to.equal(status);
					}
					studio.redo();
					expect(studio.run().server.runtime().version).to.equal(RELEASE);
				},
				{ signals },
			);
		});
	}

	it("installs, and removes without asking, whatever Studio's undocumented members answer", () => {
		inPlace(
			(studio) => {
				const widget = openSettings(studio);
				widget.click("Install runtime");
				widget.click("Remove runtime");
				expectEqual(studio.history(), [INSTALL, REMOVE]);
			},
			{ editModeActive: "neverTrue", editorKnowsLooseScripts: false },
		);
	});

	it("explains a denied permission, changes nothing, and works on Retry", () => {
		inPlace(
			(studio) => {
				const widget = openSettings(studio);
				expect(studio.permissionPrompts()).to.equal(0);
				widget.click("Install runtime");
				expectContains(widget.screen.text(), "script injection permission", "Manage Plugins");
				expect(installed(studio)).to.equal(undefined);
				expectEqual(studio.history(), []);
				studio.setPermission("granted");
				widget.click("Retry");
				expect(widget.state().installation.status).to.equal("current");
				expectEqual(studio.history(), [INSTALL]);
			},
			{ permission: "pending" },
		);
	});

	it("leaves the old runtime and the user's children in place when an update is denied", () => {
		inPlace((studio) => {
			const old = addOldRuntime(studio);
			const config = addChild(studio, old, "Config");
			studio.setPermission("denied");
			const widget = openSettings(studio);
			widget.click("Update runtime");
			expect(widget.state().installation.failure!.id).to.equal("permission-denied");
			expectEqual([installed(studio)!, config.Parent!], [old, old]);
			widget.click("Cancel");
			expect(widget.screen.has("Update runtime")).to.equal(true);
		});
	});

	it("changes nothing when Studio gives no recording", () => {
		inPlace((studio) => {
			const widget = openSettings(studio);
			const enableHistory = (enabled: boolean) =>
				studio.edit.runAsPlugin(() => game.GetService("ChangeHistoryService").SetEnabled(enabled));
			enableHistory(false);
			widget.click("Install runtime");
			expectContains(widget.screen.text(), "could not start an undo step");
			expect(installed(studio)).to.equal(undefined);
			enableHistory(true);
			widget.click("Retry");
			expect(installed(studio)).to.be.ok();
		});
	});

	it("cancels the recording that an earlier load left open", () => {
		inPlace((studio) => {
			const history = studio.edit.game.GetService("ChangeHistoryService");
			studio.edit.runAsPlugin(() => history.TryBeginRecording("Left open"));
			studio.reloadPlugin();
			studio.wait();
			expect(studio.edit.runAsPlugin(() => history.IsRecordingInProgress())).to.equal(false);
		});
	});

	it("refuses during a playtest, in any copy", () => {
		inPlace((studio) => {
			const { server } = studio.run();
			for (const world of [studio.edit, server]) {
				const widget = openWidget(world);
				expect(widget.state().installation.canChange).to.equal(false);
				widget.act((actions) => actions.installRuntime());
				expectContains(widget.state().notice!.message, "Stop the playtest first");
			}
			expect(installed(studio)).to.equal(undefined);
		});
	});

	it("leaves a foreign object of its name alone", () => {
		inPlace((studio) => {
			const foreign = studio.edit.addScript({
				name: "CacheInspector",
				source: "return 1",
				class: "ModuleScript",
			});
			const widget = openSettings(studio);
			widget.click("Install runtime");
			expectContains(widget.screen.text(), "something else named CacheInspector");
			expect(installed(studio)).to.equal(foreign);
			foreign.Name = "Mine";
			widget.click("Retry");
			expect(widget.state().installation.status).to.equal("current");
		});
	});

	it("updates a format 1 runtime where it was moved to, keeping what the user added", () => {
		inPlace((studio) => {
			const old = addOldRuntime(studio, "Workspace");
			old.Name = "Inspector";
			old.SetAttribute("Team", "Core");
			const notes = addChild(studio, old.FindFirstChild("protocol")!, "Notes");
			const widget = openSettings(studio);
			expectFields(widget.state().installation, { status: "outdated", installedRelease: "0.0.1" });
			widget.click("Update runtime");

			const fresh = studio.edit.find("Workspace.Inspector");
			expectFields(fresh.GetAttributes(), { Team: "Core", CacheInspectorRelease: RELEASE });
			expect(notes.GetFullName()).to.equal("Workspace.Inspector.protocol.Notes");
			expect(fresh.FindFirstChild("retired")).to.equal(undefined);
			expect(installed(studio)).to.equal(undefined);
			expectEqual(studio.history(), [UPDATE]);

			studio.undo();
			expect(studio.edit.find("Workspace.Inspector")).to.equal(old);
			expect(notes.IsDescendantOf(old)).to.equal(true);
		});
	});

	it("asks before an update discards edits or children, and again if there are more by then", () => {
		inPlace((studio) => {
			const old = addOldRuntime(studio);
			studio.typeInEditor(old, "return { mine = true }");
			addChild(studio, old, "library");
			const widget = openSettings(studio);
			widget.click("Update runtime");
			expectEqual(widget.state().installation.wouldDiscard, [
				"Your Folder ReplicatedStorage.CacheInspector.library",
				"Your edits to ReplicatedStorage.CacheInspector",
			]);

			addChild(studio, old.FindFirstChild("retired")!, "Late");
			widget.click("Discard and continue");
			expect(installed(studio)).to.equal(old);
			expectContains(widget.screen.text(), "CacheInspector.retired.Late");
			widget.click("Discard and continue");
			expect(widget.state().installation.status).to.equal("current");
		});
	});

	it("asks before removing a user's child, but not for line endings", () => {
		inPlace((studio) => {
			const widget = openSettings(studio);
			widget.click("Install runtime");
			const runtime = installed(studio) as ModuleScript;
			runtime.Source = runtime.Source.gsub("\n", "\r\n")[0];
			addChild(studio, runtime, "Config");
			widget.click("Remove runtime");
			expectEqual(widget.state().installation.wouldDiscard, [
				"Your Folder ReplicatedStorage.CacheInspector.Config",
			]);
			widget.click("Cancel");
			expect(installed(studio)).to.equal(runtime);
		});
	});

	it("recognises a copy with no marks, wherever a package manager put it", () => {
		inPlace((studio) => {
			const widget = openSettings(studio);
			const index = addChild(
				studio,
				addChild(studio, studio.edit.find("ReplicatedStorage"), "Packages"),
				"_Index",
			);
			const copy = studio.edit.addModel("dist/CacheInspectorRuntime.rbxm", index.GetFullName());
			studio.wait(1);
			expectFields(widget.state().installation, { status: "current", installedRelease: RELEASE });

			const version = copy.FindFirstChild("protocol")!.FindFirstChild("version") as ModuleScript;
			const current = version.Source;
			for (const [release, status] of [
				["10.0.0", "newer"],
				[`${RELEASE}-rc.1`, "outdated"],
			]) {
				version.Source = current.gsub(RELEASE, release)[0];
				studio.wait(1);
				expect(widget.state().installation.status).to.equal(status);
			}
			widget.click("Update runtime");
			expectContains(widget.screen.text(), "Rojo, Wally or npm");
			widget.click("Cancel");

			version.Source = current;
			widget.click("Remove runtime");
			expect(copy.Parent).to.equal(undefined);
		});
	});

	it("takes marks of a later format for a newer runtime", () => {
		inPlace((studio) => {
			addOldRuntime(studio).SetAttribute("CacheInspectorFormat", 2);
			expect(openSettings(studio).state().installation.status).to.equal("newer");
		});
	});
};
