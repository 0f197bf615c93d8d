// A traced loop reports that it starts. It is still going for as long as its thread's stack is within its lines.
import type { Site } from "../../../protocol/objects";
import { createHold, endHold, type Hold, type HoldKind, holdOn, isAlive } from "../leaks/holds";
import { addToPile, type Origin } from "./Origin";

/** When each loop that has a way to end last went round. */
const lastTurns = setmetatable(new Map<Hold, number>(), { __mode: "k" });

/** `source` is the script's name as stack frames give it. */
export function loopKind(site: Site, source: string, lastLine: number): HoldKind<thread> {
	function isInside(thread: thread): boolean {
		// A thread that failed keeps its stack.
		if (coroutine.status(thread) === "dead") return false;
		for (let level = 0; ; level++) {
			const [name, line] = debug.info(thread, level, "sl") as LuaTuple<[string | undefined, number]>;
			if (name === undefined) return false;
			if (name === source && line >= site.line && line <= lastLine) return true;
		}
	}
	return {
		rule: "endless-loop",
		describe: () => "loop",
		isAlive: isInside,
		release: (thread) => task.cancel(thread),
	};
}

/** A thread is reported once: where the game tracks it by hand, or for its outermost loop, preferring an endless one. */
export function startLoop(kind: HoldKind<thread>, origin: Origin, canEnd: boolean): void {
	const { site, owner, pile } = origin;
	const thread = coroutine.running();
	const earlier = holdOn(thread);
	if (earlier?.site === site) {
		if (earlier.owner === owner) return;
	} else if (earlier && isAlive(earlier) && (canEnd || !lastTurns.has(earlier))) {
		return;
	}
	if (earlier) endHold(earlier);
	const hold = createHold(kind, thread, site, owner, undefined);
	addToPile(hold, origin);
	if (!canEnd) return;
	// It may only be asleep until its next look at the owner, or be a round that goes on without one of its players.
	lastTurns.set(hold, os.clock());
	hold.isExcused = () => lastTurns.get(hold)! <= hold.owner!.goneAt! || pile.isAlone(hold);
}

export function noteTurn(): void {
	const hold = holdOn(coroutine.running());
	if (hold && lastTurns.has(hold)) lastTurns.set(hold, os.clock());
}
