// A traced loop reports only that it starts. It is still going for as long as its thread's stack is within its lines.
import type { Site } from "../../protocol/objects";
import { createHold, endHold, type HoldKind, holdOn, isAlive } from "../leaks/holds";
import type { Owner } from "../leaks/Owner";

export interface TracedLoop {
	readonly site: Site;
	readonly kind: HoldKind<thread>;
}

/** `source` is the script's name as stack frames give it. */
export function describeLoop(site: Site, source: string, lastLine: number): TracedLoop {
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
		site,
		kind: {
			rule: "endless-loop",
			describe: () => "loop",
			isAlive: isInside,
			release: (thread) => task.cancel(thread),
		},
	};
}

/** A thread is reported once: for its outermost loop, or where the game tracks it by hand. */
export function startLoop({ site, kind }: TracedLoop, owner: Owner | undefined): void {
	const thread = coroutine.running();
	const earlier = holdOn(thread);
	if (earlier?.site === site) {
		if (earlier.owner === owner) return;
		endHold(earlier);
	} else if (earlier && isAlive(earlier)) {
		return;
	}
	createHold(kind, thread, site, owner, undefined);
}
