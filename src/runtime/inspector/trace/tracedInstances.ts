// Instances that are made while the code runs for somebody.
import { LEAK_GRACE_SECONDS } from "../../../protocol/leaks";
import { isParentLocked } from "../../library/util/isParentLocked";
import { endHold, type HoldKind, holdOn } from "../leaks/holds";
import type { Owner } from "../leaks/Owner";
import { originAt } from "./Origin";
import { addResource, resources } from "./Resource";
import { type Line, spend } from "./Run";

const COST_OF_AN_INSTANCE = 10;

/** Whether the engine itself keeps an Instance: in the tree, as a sound that loops, or as a track on an animator. */
export function isKeptByEngine(instance: Instance, animator: Instance | undefined): boolean {
	if (animator) return animator.IsDescendantOf(game) && !isParentLocked(instance);
	if (instance.Parent) return instance.IsDescendantOf(game);
	return instance.IsA("Sound") && instance.IsPlaying && instance.Looped && !isParentLocked(instance);
}

/** Strong, since a weak table can lose an Instance that still exists. A new one is given time to get a parent. */
const INSTANCE: HoldKind<Instance> = {
	rule: "leaked-instance",
	describe: (instance) => instance,
	isAlive: (instance, hold) =>
		os.clock() < hold.since + LEAK_GRACE_SECONDS / 2 || isKeptByEngine(instance, resources.get(hold)?.emitter),
	release: (instance) => instance.Destroy(),
	keepsSubject: true,
};

export function noteInstance(line: Line, runsFor: Owner, instance: Instance, animator: unknown): void {
	spend(line, COST_OF_AN_INSTANCE);
	if (holdOn(instance)) return;
	const emitter = typeIs(animator, "Instance") ? animator : undefined;
	addResource(INSTANCE, instance, { kind: "instance", origin: originAt(line, runsFor), label: "", emitter });
}

/** It will be removed, or used again, in the game's own time. */
export function excuseInstance(instance: unknown): void {
	const hold = typeIs(instance, "Instance") ? holdOn(instance) : undefined;
	if (hold?.kind.rule === "leaked-instance") endHold(hold);
}
