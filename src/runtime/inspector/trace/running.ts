// Whom the running code runs for. A function says so once, as it starts, and counts for as long as it is on its thread's
// stack: nothing has to run when it returns or fails, and a reused thread carries nothing over.
import type { Owner } from "../leaks/Owner";
import { personOf } from "../leaks/players";
import { wakeAllAfterArrival } from "./Run";
import { type Frame, frameAt, scriptNamed } from "./Script";
import { tap } from "./tap";

/** The calls that led to something, the innermost first, and through the start of its thread. */
export type Trail = ReadonlyArray<Frame>;

const LONGEST_TRAIL = 20;
/** The game is at least this many calls away: a hook, and what it calls, come first. */
const FIRST_GAME_LEVEL = 3;
const WEAK_KEYS = { __mode: "k" } as const;

const handlersByThread = setmetatable(new Map<thread, Map<Callback, Owner>>(), WEAK_KEYS);
const starters = setmetatable(new Map<thread, { readonly owner: Owner; readonly trail: Trail }>(), WEAK_KEYS);

/** The owner that a value is, if it is a Player or a character. A client never sees its own player leave. */
export function asOwner(value: unknown): Owner | undefined {
	const owner = typeIs(value, "Instance") ? personOf(value) : undefined;
	return owner?.isLocalPlayer ? undefined : owner;
}

export function enterHandler(handler: Callback, owner: Owner | undefined): void {
	const thread = coroutine.running();
	const handlers = handlersByThread.get(thread);
	if (!owner) handlers?.delete(handler);
	else if (handlers) handlers.set(handler, owner);
	else handlersByThread.set(thread, setmetatable(new Map([[handler, owner]]), WEAK_KEYS));
	wakeAllAfterArrival();
}

/** The owner of the innermost function on the stack that has one, or else of whoever started the thread. */
export function runningOwner(): Owner | undefined {
	const thread = coroutine.running();
	const handlers = handlersByThread.get(thread);
	for (let level = FIRST_GAME_LEVEL; handlers !== undefined; level++) {
		const [caller] = debug.info(level, "f") as LuaTuple<[Callback | undefined]>;
		if (caller === undefined) break;
		const owner = handlers.get(caller);
		if (owner) return owner;
	}
	return starters.get(thread)?.owner;
}

/** `first` stands for the line that called the hook, of which the stack knows less. */
export function takeTrail(first?: Frame): Trail {
	const trail = new Array<Frame>();
	for (let level = FIRST_GAME_LEVEL; trail.size() < LONGEST_TRAIL; level++) {
		const [source, line] = debug.info(level, "sl") as LuaTuple<[string | undefined, number]>;
		if (source === undefined) break;
		if (line > 0 && !scriptNamed(source).isRuntime)
			trail.push(first && trail.isEmpty() ? first : frameAt(source, line));
	}
	const inherited = starters.get(coroutine.running())?.trail;
	inherited?.move(0, math.min(inherited.size(), LONGEST_TRAIL - trail.size()) - 1, trail.size(), trail);
	return trail;
}

/** Makes the body of a new thread run for whom the running code does. */
export function inherit(owner: Owner | undefined, body: Callback): Callback {
	if (!owner) return body;
	const starter = { owner, trail: takeTrail() };
	return tap.before(() => starters.set(coroutine.running(), starter), body);
}

/** From here on the running thread works for anybody, whoever happened to start it. */
export function serveAnybody(): void {
	starters.delete(coroutine.running());
}

function enterArrival(arrival: unknown): void {
	enterHandler(debug.info(2, "f")[0], asOwner(arrival));
}

/** Stands in for PlayerAdded or CharacterAdded in one call, so that a handler with no `enter` learns its owner. */
export function arrivalsOf(signal: unknown): unknown {
	if (!typeIs(signal, "RBXScriptSignal")) return signal;
	const methodFor = (_: object, name: string): Callback => {
		const method = (signal as unknown as Record<string, Callback>)[name];
		return (_standIn: object, handler: unknown) =>
			method(signal, typeIs(handler, "function") ? tap.before(enterArrival, handler) : handler);
	};
	return setmetatable({}, { __index: methodFor as never });
}
