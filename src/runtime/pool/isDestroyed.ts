let probeParent: Folder | undefined;

function setParent(instance: Instance, parent: Instance | undefined): void {
	instance.Parent = parent;
}

/** Gives false if the parent is locked. */
export function trySetParent(instance: Instance, parent: Instance | undefined): boolean {
	return pcall(setParent, instance, parent)[0];
}

/**
 * Destroy clears and locks the parent, so this tries to move an unparented Instance. `Destroying` would not do, as it may
 * be deferred until after the next Get, and the wording of the engine's error is too unsure a thing to lend by.
 */
export function isDestroyed(instance: Instance): boolean {
	if (instance.Parent) return false;
	probeParent ??= new Instance("Folder");
	if (!trySetParent(instance, probeParent)) return true;
	instance.Parent = undefined;
	return false;
}
