import { scriptContainers } from "../places/scripts";
import { Mark } from "./Mark";

const RARE_CONTAINERS = ["Chat", "Teams", "MaterialService"];

export type AnyScript = Script | LocalScript | ModuleScript;

export interface Listed {
	readonly container: AnyScript;
	/** The root of the outermost package that it is in. */
	readonly packageRoot?: Instance;
}

/** Whether a server starts this script by itself, before any player has joined. */
export function startsAtBoot(container: Instance): container is Script {
	if (container.ClassName !== "Script" || !(container as Script).Enabled) return false;
	const { RunContext } = container as Script;
	if (RunContext !== Enum.RunContext.Legacy) return RunContext === Enum.RunContext.Server;
	return (
		container.IsDescendantOf(game.GetService("ServerScriptService")) ||
		container.IsDescendantOf(game.GetService("Workspace"))
	);
}

/** The scripts that a test has, in the tree's order, less any starter. `pause` may yield. */
export function listScripts(pause: () => void): Array<Listed> {
	const listed = new Array<Listed>();
	function visit(instance: Instance, outerPackage: Instance | undefined): void {
		pause();
		const isScript = instance.IsA("LuaSourceContainer");
		if (!instance.Archivable || (isScript && instance.HasTag(Mark.Starter))) return;
		const packageRoot = outerPackage ?? (instance.FindFirstChildOfClass("PackageLink") && instance);
		if (isScript) listed.push({ container: instance as AnyScript, packageRoot });
		for (const child of instance.GetChildren()) visit(child, packageRoot);
	}
	const containers = [...scriptContainers(), ...RARE_CONTAINERS.mapFiltered((name) => game.FindService(name))];
	for (const service of game.GetChildren()) {
		if (!containers.includes(service)) continue;
		for (const child of service.GetChildren()) visit(child, undefined);
	}
	return listed;
}
