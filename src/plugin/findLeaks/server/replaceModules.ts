import { scriptContainers } from "../../places/scripts";

function replace(module: ModuleScript): ModuleScript {
	const children = module.GetChildren().filter((child) => !child.IsA("PackageLink"));
	for (const child of children) child.Parent = undefined;
	const copy = module.Clone();
	for (const child of children) child.Parent = copy;
	copy.Parent = module.Parent;
	module.Parent = undefined;
	return copy;
}

/**
 * Puts a clone in the place of each module, for a Studio in which a module keeps the code that it was loaded with. It
 * is the second choice because it changes the order of siblings. Gives each module's clone. `pause` may yield.
 */
export function replaceModules(modules: ReadonlyArray<ModuleScript>, pause: () => void): Map<Instance, ModuleScript> {
	const copies = new Map<Instance, ModuleScript>();
	for (const module of modules) {
		copies.set(module, replace(module));
		pause();
	}
	function repoint(instance: Instance): void {
		if (instance.IsA("ObjectValue") && instance.Value)
			instance.Value = copies.get(instance.Value) ?? instance.Value;
		pause();
		for (const child of instance.GetChildren()) repoint(child);
	}
	for (const service of scriptContainers()) repoint(service);
	return copies;
}
