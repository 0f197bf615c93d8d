// Which player's or character's handler is running. A handler says so once, as it starts, and counts for as long as it
// is on its thread's stack: nothing has to run when it returns or fails, and a reused thread carries nothing over.
import { callWith, type Packed, unpackAll, variadic } from "../../library/util/varargs";
import type { Owner } from "../leaks/Owner";
import { personOf } from "../leaks/players";

const handlersByThread = setmetatable(new Map<thread, Map<Callback, Owner>>(), { __mode: "k" });

/** The owner that a value is, if it is a Player or a character. */
export function asOwner(value: unknown): Owner | undefined {
	return typeIs(value, "Instance") ? personOf(value) : undefined;
}

export function enterHandler(handler: Callback, owner: Owner | undefined): void {
	const thread = coroutine.running();
	const handlers = handlersByThread.get(thread) ?? setmetatable(new Map<Callback, Owner>(), { __mode: "k" });
	if (owner) handlersByThread.set(thread, handlers.set(handler, owner));
	else handlers.delete(handler);
}

/** The owner of the innermost handler on the running thread's stack. */
export function runningOwner(): Owner | undefined {
	const handlers = handlersByThread.get(coroutine.running());
	if (!handlers) return undefined;
	for (let level = 3; ; level++) {
		const [caller] = debug.info(level, "f") as LuaTuple<[Callback | undefined]>;
		if (caller === undefined) return undefined;
		const owner = handlers.get(caller);
		if (owner) return owner;
	}
}

/** Makes `body` a handler of `owner`, or with none given, of its first argument. */
export function asHandler(body: Callback, owner?: Owner): Callback {
	return variadic(0, (values: Packed) => {
		enterHandler(debug.info(1, "f")[0], owner ?? asOwner(values[0]));
		return unpackAll(callWith(body, values));
	});
}
