import { isParallel } from "../threads/runtimeThreads";
import { isParentLocked } from "../util/isParentLocked";

type Test = (instance: Instance) => boolean;

let lockTest: Test | undefined;

function setParent(instance: Instance, parent: Instance | undefined): void {
	instance.Parent = parent;
}

/** Gives false if the parent is locked. */
function trySetParent(instance: Instance, parent: Instance | undefined): boolean {
	return pcall(setParent, instance, parent)[0];
}

/** `isParentLocked` fires no events but reads an error's words, so it is trusted only once it has proved itself. */
function chooseLockTest(): Test {
	const sample = new Instance("Folder");
	sample.Destroy();
	if (isParentLocked(sample)) return isParentLocked;

	const holder = new Instance("Folder");
	return (instance) => {
		if (!trySetParent(instance, holder)) return true;
		instance.Parent = undefined;
		return false;
	};
}

/**
 * Destroy clears and locks the parent. `Destroying` would not do, as it may be deferred until after the next Get.
 * In an Actor's parallel phase there is no way to tell, and the answer is false.
 */
export function isDestroyed(instance: Instance): boolean {
	if (instance.Parent || isParallel()) return false;
	lockTest ??= chooseLockTest();
	return lockTest(instance);
}
