// All that the library knows of the inspector. The inspector's modules are loaded here and only in Studio, so a live game
// registers nothing, reads no call site and keeps no history. They must not import this module but for its types.
import type { LeakRule } from "../../protocol/leaks";
import type { Site } from "../../protocol/objects";
import type { Inspectable } from "./Inspectable";

/** An object's place in the widget. It does not keep the object alive. */
export interface Registration {
	readonly name: string;
}

/** A listener or a loan, which should end when its owner does. */
export interface Hold {
	readonly site: Site;
}

/** How to judge and end one kind of hold. There is one of these per kind, so it captures no object. */
export interface HoldKind<T> {
	readonly rule: LeakRule;
	/** What the widget calls it: a word such as "listener", or the user's value to preview. */
	readonly describe: (subject: T) => unknown;
	readonly isAlive: (subject: T) => boolean;
	/** What Clean does: disconnect, cancel or return. */
	readonly release: (subject: T) => void;
}

export interface Inspector {
	/** Shows an object in the widget, named after the calling line unless it has a name. */
	readonly register: <T extends object>(object: T, inspectable: Inspectable<T>, name?: string) => Registration;
	readonly unregister: (registration: Registration | undefined) => void;
	/** Watches `subject` from the calling line. It is held weakly, so `container`'s object must keep it alive. */
	readonly beginHold: <T extends object>(
		kind: HoldKind<T>,
		subject: T,
		owner: Instance | undefined,
		container: Registration,
	) => Hold;
	readonly endHold: (hold: Hold) => void;
	/** Watches a thread, or a connection of the engine or of any library, from the calling line. */
	readonly track: (subject: defined, owner: Instance | undefined) => void;
	/** The nearest line on the stack that is outside the runtime. */
	readonly callSite: () => Site | undefined;
	/** Has each key that stands for a player or character. */
	readonly ownerKeys: ReadonlyMap<unknown, unknown>;
	/** Blames `site` if the entry outlives the key's owner. Call it just before storing an entry that never expires. */
	readonly noteKeyAt: (site: Site | undefined, container: Registration, key: unknown) => void;
}

function loadInspector(): Inspector {
	const start = script.Parent!.Parent!.WaitForChild("inspector").WaitForChild("start") as ModuleScript;
	return require(start) as Inspector;
}

export const inspector = game.GetService("RunService").IsStudio() ? loadInspector() : undefined;
