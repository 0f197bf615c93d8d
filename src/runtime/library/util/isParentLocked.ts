function parentToItself(instance: Instance): void {
	instance.Parent = instance;
}

/**
 * No property says whether an Instance was destroyed, but Destroy locks its Parent. Making it its own parent always fails
 * and so changes nothing, and the error tells whether the lock was the reason.
 */
export function isParentLocked(instance: Instance): boolean {
	if (instance.Parent !== undefined) return false;
	const [, problem] = pcall(parentToItself, instance);
	return typeIs(problem, "string") && problem.find("^.*The Parent property of .* is locked")[0] !== undefined;
}
