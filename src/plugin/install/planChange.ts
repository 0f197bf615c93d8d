import { startsWith } from "../../protocol/text";
import { RELEASE } from "../../protocol/version";
import { safeText } from "../support/safeText";
import { findUserWork, UserWork } from "./findUserWork";
import { installedStatus } from "./installedStatus";
import { isMark, markRuntime, releaseOf, RUNTIME_NAME, RUNTIME_TAG } from "./marks";

/** A change to the place that has been worked out but not made. */
export interface Change {
	/** Its name in the undo history. */
	readonly name: string;
	/** What the user would lose by it. */
	readonly losses: ReadonlyArray<string>;
	readonly make: () => void;
	/** The sentence for afterwards. */
	readonly outcome: string;
}

function freshRuntime(template: Instance): Instance {
	const runtime = template.Clone();
	runtime.Name = RUNTIME_NAME;
	markRuntime(runtime);
	return runtime;
}

function describeLosses(installed: Instance, { edited }: UserWork, children: ReadonlyArray<Instance>): Array<string> {
	// A copy of another release with no marks differs from ours whether or not it was edited.
	const canTellEdits = installed.HasTag(RUNTIME_TAG) || installedStatus(installed) === "current";
	const edits = canTellEdits
		? edited.map((part) => `Your edits to ${part.GetFullName()}`)
		: [
				`Any edits to ${installed.GetFullName()}. If Rojo, Wally or npm put it there, change it with that tool instead.`,
			];
	return [...edits, ...children.map((child) => `Your ${child.ClassName} ${child.GetFullName()}`)]
		.map(safeText)
		.sort();
}

function copyLabels(from: Instance, to: Instance): void {
	for (const tag of from.GetTags()) to.AddTag(tag);
	for (const [name, value] of from.GetAttributes()) {
		if (!isMark(name) && !startsWith(name, "RBX")) to.SetAttribute(name, value);
	}
}

export function planInstall(template: Instance): Change {
	const runtime = freshRuntime(template);
	return {
		name: "Install Cache Inspector runtime",
		losses: [],
		make: () => (runtime.Parent = game.GetService("ReplicatedStorage")),
		outcome: `Installed runtime ${RELEASE} as ReplicatedStorage.${RUNTIME_NAME}.`,
	};
}

/** The new runtime takes the old one's name and place, and the user's own children, attributes and tags. */
export function planUpdate(template: Instance, installed: Instance): Change {
	const runtime = freshRuntime(template);
	runtime.Name = installed.Name;
	const work = findUserWork(installed, runtime);
	const stranded = work.additions.filter(({ newParent }) => !newParent).map(({ child }) => child);
	const losses = describeLosses(installed, work, stranded);
	if (installedStatus(installed) === "newer") {
		losses.unshift(
			safeText(`Runtime ${releaseOf(installed) ?? "of an unknown release"}, which is newer than this plugin`),
		);
	}
	return {
		name: "Update Cache Inspector runtime",
		losses,
		make: () => {
			for (const [part, successor] of work.successors) copyLabels(part, successor);
			runtime.Parent = installed.Parent;
			for (const { child, newParent } of work.additions) {
				if (newParent) child.Parent = newParent;
			}
			// Undo cannot bring back what was destroyed.
			installed.Parent = undefined;
		},
		outcome: `Updated ${installed.GetFullName()} to ${RELEASE}.`,
	};
}

export function planRemoval(template: Instance, installed: Instance): Change {
	const work = findUserWork(installed, freshRuntime(template));
	const children = work.additions.map(({ child }) => child);
	return {
		name: "Remove Cache Inspector runtime",
		losses: describeLosses(installed, work, children),
		make: () => (installed.Parent = undefined),
		outcome: `Removed ${installed.GetFullName()}. Scripts that require it will fail until it is back.`,
	};
}
