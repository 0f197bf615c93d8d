import { STUCK_SECONDS } from "../cache/Flights";
import { inspector } from "../studioLink";
import { leaveParallelPhase, runDetached } from "../threads/runtimeThreads";

/**
 * How long a shutdown is held (the engine allows 30 s), how late in it a read may begin and still be waited for, and how
 * often a write may fail meanwhile. In Studio somebody has pressed Stop and is waiting.
 */
export const CLOSING = inspector
	? { seconds: 8, lastReadAfter: 2, attempts: 3 }
	: { seconds: 25, lastReadAfter: math.huge, attempts: math.huge };

export interface Unfinished {
	/** Stop waiting between requests. */
	hurry(): void;
	/** Give up, and say what was lost. */
	abandon(reason: string): void;
}

/** Whatever still has writes to store. Being here also keeps it from being collected. */
export const unfinished = new Set<Unfinished>();
/** The threads of reads and loads under way, and when each began. Weak, because a loader can be cancelled. */
const fetching = new WeakMap<thread, number>();

let isBound = false;
let closedAt = math.huge;

export function isClosing(): boolean {
	return closedAt < math.huge;
}

/** Runs a read or a load, and holds a shutdown for it: whoever waits for its answer may be about to write. */
export function whileHeldOpen<T>(fetch: () => T): T {
	const thread = coroutine.running();
	if (!isClosing() || os.clock() < closedAt + CLOSING.lastReadAfter) fetching.set(thread, os.clock());
	const [succeeded, result] = pcall(fetch);
	fetching.delete(thread);
	return succeeded ? result : error(result, 0);
}

function hasWork(): boolean {
	for (const [thread, startedAt] of fetching as Map<thread, number>) {
		if (coroutine.status(thread) !== "dead" && os.clock() < startedAt + STUCK_SECONDS) return true;
	}
	return !unfinished.isEmpty();
}

function flush(): void {
	closedAt = os.clock();
	for (const work of table.clone(unfinished)) work.hurry();
	// The first wait lets the game's own shutdown handlers make their writes.
	do task.wait();
	while (hasWork() && os.clock() < closedAt + CLOSING.seconds);
	for (const work of table.clone(unfinished)) work.abandon("the server shut down");
}

/** Holds the server open at shutdown until the writes are stored. Once a shutdown has begun it is too late to ask. */
export function flushOnShutdown(): void {
	if (isBound) return;
	isBound = true;
	runDetached(() => {
		leaveParallelPhase();
		game.BindToClose(flush);
	});
}
