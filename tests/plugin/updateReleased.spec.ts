// Updating release 0.1.0, all of whose folders have since moved.
import { hash } from "../../src/plugin/support/hash";
import { RELEASE } from "../../src/protocol/version";
import { expectEqual, expectFields } from "../support/assertions";
import type { Studio } from "../support/studio";
import { inPlace } from "./support/places";
import { openWidget } from "./support/widget";

function add(className: "Folder" | "ModuleScript", name: string, parent: Instance, source = "") {
	const instance = new Instance(className, parent);
	instance.Name = name;
	if (instance.IsA("ModuleScript")) instance.Source = source;
	return instance;
}

/** Every module of that release, each with the first lines that its build wrote. */
function addReleased(studio: Studio) {
	const root = add("ModuleScript", "CacheInspector", studio.edit.find("ReplicatedStorage"), "--!nolint\nreturn {}");
	for (const [path] of host.fs.readFile("tests/plugin/fixtures/modules-0.1.0.txt").gmatch("%S+")) {
		const names = (path as string).split("/");
		const name = names.pop()!;
		const folder = names.reduce<Instance>(
			(parent, part) => parent.FindFirstChild(part) ?? add("Folder", part, parent),
			root,
		);
		add(
			"ModuleScript",
			name,
			folder,
			`--!nolint\n--!nocheck\n${name === "version" ? 'local RELEASE = "0.1.0"' : ""}`,
		);
	}
	return root;
}

function markAsInstalled(root: Instance) {
	root.AddTag("CacheInspectorRuntime");
	root.SetAttribute("CacheInspectorRelease", "0.1.0");
	root.SetAttribute("CacheInspectorFormat", 1);
	for (const part of [root, ...root.GetDescendants()])
		part.SetAttribute(
			"CacheInspectorPart",
			hash(`${part === root ? "" : part.Name}\n${part.IsA("ModuleScript") ? part.Source : ""}`),
		);
}

const pathsUnder = (root: Instance) =>
	root
		.GetDescendants()
		.map((part) => part.GetFullName().sub(root.GetFullName().size() + 2))
		.sort();

export = () => {
	for (const isMarked of [true, false]) {
		it(`leaves nothing of a copy that ${isMarked ? "the plugin installed" : "came as a model"}, but what the user added`, () =>
			inPlace((studio) => {
				studio.edit.runAsPlugin(() => {
					const old = addReleased(studio);
					if (isMarked) markAsInstalled(old);
					add("ModuleScript", "Config", old, "return {}");
				});
				const widget = openWidget(studio.edit);
				widget.openTab("Settings");
				expectFields(widget.state().installation, { status: "outdated", installedRelease: "0.1.0" });
				widget.click("Update runtime");
				// With no marks, it cannot tell edits, and says so.
				expectEqual(widget.state().installation.wouldDiscard?.size(), isMarked ? undefined : 1);
				if (!isMarked) widget.click("Discard and continue");

				const fresh = studio.edit.addModel("dist/CacheInspectorRuntime.rbxm", "ServerStorage");
				expectEqual(
					pathsUnder(studio.edit.find("ReplicatedStorage.CacheInspector")),
					[...pathsUnder(fresh), "Config"].sort(),
				);
				expect(studio.run().server.runtime().version).to.equal(RELEASE);
			}));
	}
};
