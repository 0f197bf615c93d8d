import { disconnectMethodOf } from "../../library/util/connections";
import type { Site } from "../../../protocol/objects";
import { createHold, endHold, giveOwner, type Hold, type HoldKind, holdOn } from "../leaks/holds";
import { trackedKindOf } from "../leaks/trackedKinds";
import { asHandler } from "./handlerOwners";
import { addToPile, type Origin } from "./Origin";
import { Pile } from "./Pile";

const PASSING_CLASSES = new ReadonlySet(["Tween", "AnimationTrack", "Path", "BindableEvent"]);

const pilesByEmitter = setmetatable(new Map<Instance, Pile>(), { __mode: "k" });
const emitterPiles = setmetatable(new Map<Hold, Pile>(), { __mode: "k" });

/** An object outside the tree takes its connections with it when it is collected, so it leaks only if owners share it. */
function emitterPile(emitter: unknown): Pile | undefined {
	if (!typeIs(emitter, "Instance") || !PASSING_CLASSES.has(emitter.ClassName) || emitter.Parent) return undefined;
	const pile = pilesByEmitter.get(emitter) ?? new Pile();
	pilesByEmitter.set(emitter, pile);
	return pile;
}

/** A `Connect` that is no signal's may well return something with a `Connected` flag, but not a way to disconnect too. */
function connectionKindOf(result: unknown): HoldKind<never> | undefined {
	if (typeIs(result, "table")) return disconnectMethodOf(result) === undefined ? undefined : trackedKindOf(result);
	return typeIs(result, "RBXScriptConnection") ? trackedKindOf(result) : undefined;
}

/** For a home-made signal whose connections have no flag to read: its handler is connected until it is collected. */
const KEPT_HANDLER: HoldKind<Callback> = {
	rule: "leaked-connection",
	describe: () => "listener",
	isAlive: () => true,
	release: () => error("its signal keeps no connection that could be disconnected from here", 0),
};

const latestHandlers = setmetatable(new Map<Site, Callback>(), { __mode: "kv" });

/** A closure that nothing else refers to is about to be connected. */
export function noteHandler(site: Site, handler: Callback): void {
	latestHandlers.set(site, handler);
}

function noteUnreadable(origin: Origin, connection: object): void {
	const { site, owner } = origin;
	const handler = latestHandlers.get(site);
	if (!handler || !owner || holdOn(handler) || disconnectMethodOf(connection) === undefined) return;
	// A game may keep its latest connection, and so the handler, after disconnecting it.
	addToPile(createHold(KEPT_HANDLER, handler, site, owner, undefined), { ...origin, usesOwner: false });
}

/** Looks at what a `Connect` returned. */
export function noteConnection(origin: Origin, result: unknown, emitter?: unknown): void {
	const { site, owner } = origin;
	const kind = connectionKindOf(result) as HoldKind<defined> | undefined;
	const earlier = result === undefined ? undefined : holdOn(result as defined);
	if (earlier?.container) {
		// A listener of the runtime's own signals has its line already.
		if (!owner || earlier.owner) return;
		giveOwner(earlier, owner);
		addToPile(earlier, origin);
	} else if (kind) {
		// Seen before inside a library such as Trove: the line that called the library is the one to blame.
		if (earlier) endHold(earlier);
		const hold = createHold(kind, result as defined, site, earlier?.owner ?? owner, undefined);
		const pile = emitterPile(emitter) ?? (earlier && emitterPiles.get(earlier));
		if (pile) emitterPiles.set(hold, pile);
		addToPile(hold, pile ? { ...origin, pile, usesOwner: false } : origin);
	} else if (typeIs(result, "table")) {
		noteUnreadable(origin, result);
	}
}

/** Stands in for PlayerAdded or CharacterAdded in one call, so that a handler from another script learns its owner. */
export function arrivalsOf(signal: unknown): unknown {
	if (!typeIs(signal, "RBXScriptSignal")) return signal;
	const methodFor = (_: object, name: string): Callback => {
		const method = (signal as unknown as Record<string, Callback>)[name];
		return (_standIn: object, handler: unknown) =>
			method(signal, typeIs(handler, "function") ? asHandler(handler) : handler);
	};
	return setmetatable({}, { __index: methodFor as never });
}
