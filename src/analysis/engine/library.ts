//!optimize 2
// What the functions of Luau's and Roblox's standard libraries mean for lifetimes.
import { resolve } from "../syntax/nodes";
import { type Call, type Expression, Kind } from "../syntax/tree";

export const enum Library {
	None,
	/** Keeps none of its arguments and runs none of them later. */
	Harmless,
	/** Gives its first argument, or something that holds the same. */
	Identity,
	Next,
	Spawn,
	Delay,
	Coroutine,
	Resume,
	Cancel,
	Protected,
	Insert,
	Remove,
	Clear,
	Find,
	SetMetatable,
	Wait,
	/** Reaches for the running thread, so that something else may control it. */
	Suspend,
	Throw,
	NewInstance,
	Require,
	ToText,
}

type Functions = Record<string, Library | undefined>;

const GLOBALS: Functions = {
	pairs: Library.Identity,
	ipairs: Library.Identity,
	next: Library.Next,
	spawn: Library.Spawn,
	Spawn: Library.Spawn,
	delay: Library.Delay,
	Delay: Library.Delay,
	wait: Library.Wait,
	Wait: Library.Wait,
	pcall: Library.Protected,
	xpcall: Library.Protected,
	ypcall: Library.Protected,
	setmetatable: Library.SetMetatable,
	error: Library.Throw,
	assert: Library.Throw,
	require: Library.Require,
	tostring: Library.ToText,
	tonumber: Library.Harmless,
	print: Library.Harmless,
	warn: Library.Harmless,
	type: Library.Harmless,
	typeof: Library.Harmless,
	select: Library.Harmless,
	rawget: Library.Harmless,
	rawlen: Library.Harmless,
	rawequal: Library.Harmless,
};

const MEMBERS: Record<string, Functions | undefined> = {
	task: {
		spawn: Library.Spawn,
		defer: Library.Spawn,
		delay: Library.Delay,
		wait: Library.Wait,
		cancel: Library.Cancel,
	},
	coroutine: {
		wrap: Library.Coroutine,
		create: Library.Coroutine,
		resume: Library.Resume,
		close: Library.Cancel,
		yield: Library.Suspend,
		running: Library.Suspend,
		status: Library.Harmless,
	},
	table: {
		insert: Library.Insert,
		remove: Library.Remove,
		clear: Library.Clear,
		find: Library.Find,
		clone: Library.Identity,
		freeze: Library.Identity,
		concat: Library.Harmless,
		sort: Library.Harmless,
		getn: Library.Harmless,
	},
	string: { format: Library.ToText, lower: Library.ToText, upper: Library.ToText },
	Instance: { new: Library.NewInstance },
};

const HARMLESS_LIBRARIES = new Set(["math", "string", "os", "Vector2", "Vector3", "CFrame", "Color3", "UDim", "UDim2"]);

/** The name of the global behind an expression. `local task = task` and the like are looked through. */
function globalBehind(expression: Expression): string | undefined {
	const node = resolve(expression);
	return node.kind === Kind.Name && node.variable.start === 0 ? node.variable.name : undefined;
}

export function libraryOf(call: Call): Library {
	if (call.method !== undefined) return Library.None;
	const callee = resolve(call.callee);
	if (callee.kind === Kind.Name) {
		return callee.variable.start === 0 ? (GLOBALS[callee.variable.name] ?? Library.None) : Library.None;
	}
	if (callee.kind !== Kind.Member) return Library.None;
	const library = globalBehind(callee.object);
	if (library === undefined) return Library.None;
	return MEMBERS[library]?.[callee.name] ?? (HARMLESS_LIBRARIES.has(library) ? Library.Harmless : Library.None);
}
