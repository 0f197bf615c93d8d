//!optimize 2
// Reads a call against what is known of Luau, the engine and libraries.
import { Does, NAMED_LOOKUPS } from "../knowledge/calls";
import { INSTANCE_GLOBALS, SERVICES } from "../knowledge/instances";
import { ID_WORDS } from "../knowledge/names";
import { hasAnyWord } from "../knowledge/wordSet";
import { isBuiltIn, lastNameOf, objectOf, resolve, stringOf, unwrap } from "../syntax/nodes";
import { type Call, type Expression, type ForLoop, Kind } from "../syntax/tree";
import { scriptOf, type View } from "./View";

const MAX_STEPS = 40;

/** The name of the child, service, member or module that an expression stands for, or failing that of its variable. */
export function nameOf(expression: Expression): string | undefined {
	const node = resolve(expression);
	if (node.kind !== Kind.Call) return lastNameOf(node) ?? lastNameOf(expression);
	const [first] = node.args;
	const called = lastNameOf(node);
	if (called === "require" && first !== undefined) {
		return (
			(stringOf(first)?.match("[^/]*$")[0] as string | undefined) ??
			(first.kind === Kind.Name ? lastNameOf(first) : nameOf(first))
		);
	}
	if (NAMED_LOOKUPS.has(called ?? "") && stringOf(first) !== undefined) return stringOf(first);
	return unwrap(expression).kind === Kind.Call ? undefined : lastNameOf(expression);
}

/** What a call is known to do. Nothing, for the project's own functions and for strangers. */
export function effectOf({ facts }: View, call: Call): Does | undefined {
	let name = call.method;
	let owner: Expression | undefined = call.callee;
	if (name === undefined) {
		const callee = resolve(call.callee);
		if (callee.kind === Kind.Name) {
			return callee.variable.start === 0 ? facts.byName.get(callee.variable.name)?.get("") : undefined;
		}
		if (callee.kind !== Kind.Member) {
			// A project may have named one of its own functions, which is then reached by that name.
			const does = call.callee.kind === Kind.Name ? facts.byName.get(call.callee.variable.name) : undefined;
			return does?.has(":") === true || callee.kind === Kind.Call ? does?.get("") : undefined;
		}
		name = callee.name;
		owner = callee.object;
	}
	const owners = facts.byName.get(name);
	if (owners === undefined) return owner.kind === Kind.Name ? facts.byOwner.get(owner.variable.name) : undefined;
	const general = owners.get(call.method === undefined ? "" : ":");
	if (general !== undefined && call.method !== undefined) return general;
	const written = lastNameOf(owner) ?? "";
	const does = owners.get(written) ?? facts.byOwner.get(written) ?? owners.get(nameOf(owner) ?? "");
	// `Module.spawn` is no relation of the global.
	return (
		does ??
		(general !== undefined && general >= Does.Then && general !== Does.Wait && general !== Does.Stop
			? general
			: undefined)
	);
}

/** What an expression does, if it is a known call. */
export function effectOfValue(view: View, node: Expression): Does | undefined {
	return node.kind === Kind.Call ? effectOf(view, node) : undefined;
}

/** Whether an expression gives an id that no other run of it has given. */
export function isUnique(view: View, expression: Expression): boolean {
	const node = resolve(expression);
	return (
		node.kind === Kind.Call &&
		(effectOf(view, node) === Does.Unique || hasAnyWord(lastNameOf(node) ?? "", ID_WORDS))
	);
}

/** Whether a call makes one of the runtime's own Caches, which is known by its methods and not by its code. */
export function makesCache(view: View, call: Call): boolean {
	const maker = resolve(call.callee);
	if (
		maker.kind !== Kind.Member ||
		(maker.name !== "new" && maker.name !== "shared") ||
		nameOf(maker.object) !== "Cache"
	)
		return false;
	const { source } = scriptOf(view, call);
	return (source.find("CacheInspector", 1, true)[0] ?? source.find("cache-inspector", 1, true)[0]) !== undefined;
}

export function isGlobalNamed(expression: Expression, name: string): boolean {
	const node = resolve(expression);
	return node.kind === Kind.Name && isBuiltIn(node) && node.variable.name.lower() === name;
}

/** Whether an expression is a path into the game, or into a new Instance, so that no table of a script is behind it. */
export function isInstancePath(view: View, expression: Expression): boolean {
	let node = resolve(expression);
	for (const _ of $range(1, MAX_STEPS)) {
		if (node.kind === Kind.Name) {
			return isBuiltIn(node) && (INSTANCE_GLOBALS.has(node.variable.name) || SERVICES.has(node.variable.name));
		}
		if (node.kind === Kind.Call) {
			const does = effectOf(view, node);
			if (does === Does.MakeInstance) return node.method === undefined || isInstancePath(view, node.callee);
			if (does !== Does.Lookup && does !== Does.Getter) return false;
			if (does === Does.Lookup && node.method !== "GetService") return true;
		}
		const object = objectOf(node);
		if (object === undefined) return false;
		node = resolve(object);
	}
	return false;
}

/** What a `for ... in` goes through, with `pairs`, `ipairs` or `next` looked through. */
export function iterableOf(view: View, { values }: ForLoop): Expression {
	const first = unwrap(values[0]);
	if (values.size() > 1 && isGlobalNamed(first, "next")) return values[1];
	return first.kind === Kind.Call && effectOf(view, first) === Does.Pass ? (first.args[0] ?? first) : first;
}

/** The call, such as `GetChildren`, that made a list. */
export function listingOf(view: View, list: Expression): Call | undefined {
	const node = resolve(list);
	return node.kind === Kind.Call && effectOf(view, node) === Does.List ? node : undefined;
}

export function listsPlayers(view: View, list: Expression): boolean {
	const call = listingOf(view, list);
	return call !== undefined && (call.method!.lower().sub(-7) === "players" || nameOf(call.callee) === "Players");
}

export const enum Run {
	/** On the caller's thread, before the call returns. */
	Directly,
	/** On a thread of its own, at once. */
	Spawned,
	Delayed,
	/** Whenever an event fires. */
	OnEvent,
	/** Whenever code that we cannot see chooses. */
	ByCallback,
}

/** For `pcall`, `task.spawn` and their kin, the position of the function among the arguments. The rest are its own. */
export function positionOfTarget(does: Does | undefined): number | undefined {
	return does === Does.Protect || does === Does.Spawn ? 0 : does === Does.Delay ? 1 : undefined;
}

export function runOf(view: View, call: Call): Run {
	const does = effectOf(view, call);
	if (does === Does.Delay) return Run.Delayed;
	const isCoroutine = call.method === undefined && effectOfValue(view, resolve(call.callee)) === Does.Coroutine;
	return does === Does.Spawn || isCoroutine ? Run.Spawned : Run.Directly;
}

/** The arguments of the function that a call runs, in the order of its parameters. */
export function argumentsOf(view: View, call: Call): ReadonlyArray<Expression> {
	const { method, callee, args } = call;
	if (method !== undefined) return args.move(0, args.size() - 1, 1, [callee]);
	const target = positionOfTarget(effectOf(view, call));
	if (target === undefined) return args;
	return args.move(target + (lastNameOf(call) === "xpcall" ? 2 : 1), args.size() - 1, 0, []);
}
