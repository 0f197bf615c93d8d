import { decodeLooseText, withLineFeeds } from "../decodeText";
import type { Instance, RobloxFile } from "./container/RobloxFile";
import { isPackageFolder } from "./fileKinds";
import type { GameScript, ScriptClass } from "./Game";

export interface ListedScript {
	instance: Instance;
	/** Outermost first. */
	ancestors: Instance[];
	script: GameScript;
	/** Whether it is part of a copy of our runtime. */
	isRuntime: boolean;
}

const SCRIPT_CLASSES: ReadonlySet<string> = new Set(["Script", "LocalScript", "ModuleScript"]);
/** By the values of Enum.RunContext. */
const RUN_CONTEXTS = ["Legacy", "Server", "Client", "Plugin"];
/** Where the inspector's modules are: in today's runtime, and in 0.1.0. */
export const INSPECTOR_FOLDERS = ["inspector", "inspection"];

export function childNamed(parent: Instance | undefined, wanted: string): Instance | undefined {
	return parent?.children.find(({ name }) => name === wanted);
}

export function isRuntime(instance: Instance): boolean {
	if (instance.className !== "ModuleScript" || !childNamed(childNamed(instance, "protocol"), "version")) return false;
	return INSPECTOR_FOLDERS.some((name) => childNamed(instance, name));
}

/** The scripts of a place or model, each before its descendants. `file` is what they are said to be in. */
export function listScripts(contents: RobloxFile, file: string): ListedScript[] {
	const listed: ListedScript[] = [];
	const ancestors: Instance[] = [];

	function describe(instance: Instance, isPackage: boolean): GameScript {
		const [{ name, className }, path] = [instance, ancestors.map((ancestor) => ancestor.name)];
		// The engine heeds ResetOnSpawn only on a direct child of StarterGui.
		const [service, gui] = [ancestors.at(0), ancestors.at(1)];
		return {
			file,
			hasOwnFile: false,
			script: [...path, name].join("."),
			name,
			path,
			ancestorClasses: ancestors.map((ancestor) => ancestor.className),
			className: className as ScriptClass,
			runContext: className === "Script" ? RUN_CONTEXTS[contents.number(instance, "RunContext") ?? 0] : undefined,
			enabled: !contents.number(instance, "Disabled"),
			survivesRespawn: service?.className === "StarterGui" && gui && contents.number(gui, "ResetOnSpawn") === 0,
			source: withLineFeeds(decodeLooseText(contents.source(instance))),
			isPackage,
			isRepeat: false,
		};
	}

	function visit(instance: Instance, inPackage: boolean, inRuntime: boolean): void {
		const startsRuntime = isRuntime(instance);
		// A model that is itself a package was asked for by name.
		inPackage ||= ancestors.length > 0 && (startsRuntime || isPackageFolder(instance.name));
		inRuntime ||= startsRuntime;
		if (SCRIPT_CLASSES.has(instance.className)) {
			listed.push({
				instance,
				ancestors: [...ancestors],
				script: describe(instance, inPackage),
				isRuntime: inRuntime,
			});
		}
		ancestors.push(instance);
		for (const child of instance.children) visit(child, inPackage, inRuntime);
		ancestors.pop();
	}

	for (const root of contents.roots) visit(root, false, false);
	return listed;
}
