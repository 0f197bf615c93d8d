import { disconnectMethodOf } from "../../../library/util/connections";
import type { Site } from "../../../../protocol/objects";
import { createHold, endHold, giveOwner, type Hold, type HoldKind, holdOn } from "../../leaks/holds";
import { addToPile, type Guess } from "./Guess";
import { Pile } from "../Pile";
import { connectionKindOf } from "../tracedConnections";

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

function noteUnreadable(guess: Guess, connection: object): void {
	const { site, owner } = guess;
	const handler = latestHandlers.get(site);
	if (!handler || !owner || holdOn(handler) || disconnectMethodOf(connection) === undefined) return;
	// A game may keep its latest connection, and so the handler, after disconnecting it.
	addToPile(createHold(KEPT_HANDLER, handler, site, owner, undefined), { ...guess, usesOwner: false });
}

/** Looks at what a `Connect` returned. */
export function noteConnection(guess: Guess, result: unknown, emitter?: unknown): void {
	const { site, owner } = guess;
	const kind = connectionKindOf(result);
	const earlier = result === undefined ? undefined : holdOn(result as defined);
	if (earlier?.container) {
		// A listener of the runtime's own signals has its line already.
		if (!owner || earlier.owner) return;
		giveOwner(earlier, owner);
		addToPile(earlier, guess);
	} else if (kind) {
		// Seen before inside a library such as Trove: the line that called the library is the one to blame.
		if (earlier) endHold(earlier);
		const hold = createHold(kind, result as defined, site, earlier?.owner ?? owner, undefined);
		const pile = emitterPile(emitter) ?? (earlier && emitterPiles.get(earlier));
		if (pile) emitterPiles.set(hold, pile);
		addToPile(hold, pile ? { ...guess, pile, usesOwner: false } : guess);
	} else if (typeIs(result, "table")) {
		noteUnreadable(guess, result);
	}
}
