// A thread belongs to the script that created it, and stops when that script is destroyed. Work that other scripts
// depend on is therefore created by a coroutine that was itself made as the runtime loaded.

let wanted: Callback | undefined;
let made: thread | undefined;

// It speaks through the variables above, because a parked coroutine would keep its arguments and results alive.
const maker = coroutine.create(() => {
	for (;;) {
		makeWantedThread();
		coroutine.yield();
	}
});

function makeWantedThread(): void {
	made = coroutine.create(wanted!);
}

/** A thread for `work`, not yet started, that outlives the calling script wherever the engine allows it. */
export function runtimeThread(work: Callback): thread {
	wanted = work;
	if (coroutine.status(maker) === "suspended") coroutine.resume(maker);
	const created = made ?? coroutine.create(work);
	wanted = undefined;
	made = undefined;
	return created;
}
