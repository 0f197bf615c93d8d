import { type ProjectOptions, type RuleId, RULES, type ScriptOptions } from "../../analysis";

/** Where npm, roblox-ts, Wally and pesde put other people's code. */
const PACKAGE_FOLDERS = new Set(["node_modules", "rbxts_include", "_Index", ".pesde"]);
for (const target of ["roblox", "roblox_server", "luau", "lune"]) PACKAGE_FOLDERS.add(`${target}_packages`);

const rules: Partial<Record<RuleId, boolean>> = {};
for (const { id } of RULES) rules[id] = true;

/** Every rule always runs and findings are filtered afterwards, so switching a rule checks nothing again. */
export const EVERY_RULE: ProjectOptions = { rules };

/** From its service down to its parent. */
export function ancestorsOf(container: Instance): Array<Instance> {
	const ancestors = new Array<Instance>();
	for (let ancestor = container.Parent; ancestor && ancestor !== game; ancestor = ancestor.Parent) {
		ancestors.unshift(ancestor);
	}
	return ancestors;
}

/** The engine heeds ResetOnSpawn only on a direct child of StarterGui. */
function survivesRespawn([service, gui]: ReadonlyArray<Instance | undefined>): boolean {
	return service?.IsA("StarterGui") === true && gui?.IsA("LayerCollector") === true && !gui.ResetOnSpawn;
}

/** What the analysis needs to know of a script besides its text. */
export function describeScript(container: LuaSourceContainer, isRuntime: boolean): ScriptOptions {
	const ancestors = ancestorsOf(container);
	const path = ancestors.map((ancestor) => ancestor.Name);
	return {
		name: container.Name,
		scriptClass: container.ClassName,
		runContext: container.ClassName === "Script" ? (container as Script).RunContext.Name : undefined,
		path,
		ancestorClasses: ancestors.map((ancestor) => ancestor.ClassName as string),
		survivesRespawn: survivesRespawn(ancestors),
		isPackage: isRuntime || path.some((name) => PACKAGE_FOLDERS.has(name)),
	};
}
