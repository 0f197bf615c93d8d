import { leaveParallelPhase, runDetached } from "../threads/runtimeThreads";

/** The engine allows 30. */
const FLUSH_SECONDS = 25;

export interface Unfinished {
	/** Stop waiting between requests. */
	hurry(): void;
	/** Give up, and say what was lost. */
	abandon(reason: string): void;
}

/** Whatever still has writes to store. Being here also keeps it from being collected. */
export const unfinished = new Set<Unfinished>();

let isBound = false;
let closing = false;

export function isClosing(): boolean {
	return closing;
}

function flush(): void {
	closing = true;
	const deadline = os.clock() + FLUSH_SECONDS;
	for (const work of table.clone(unfinished)) work.hurry();
	// The first wait lets the game's own shutdown handlers make their writes.
	do task.wait();
	while (!unfinished.isEmpty() && os.clock() < deadline);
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
