// A traced loop reports that it starts. It is still going for as long as its thread's stack is within its lines.
import type { Site } from "../../../protocol/objects";
import { currentFrame } from "../leaks/arrivals";
import { endHold, type Hold, type HoldKind, holdOn, isAlive } from "../leaks/holds";
import type { Owner } from "../leaks/Owner";
import { snapshot } from "./captures";
import { originAt } from "./Origin";
import { addResource, resources } from "./Resource";
import { type Line, spend, wake } from "./Run";

const COST_OF_A_START = 25;

const kinds = setmetatable(new Map<Line, HoldKind<thread>>(), { __mode: "kv" });
const lastFrames = setmetatable(new Map<Hold, number>(), { __mode: "k" });

/** `source` is the script's name as stack frames give it. */
export function loopKind(site: Site, source: string, lastLine: number, onWaiting?: () => void): HoldKind<thread> {
	function isInside(thread: thread): boolean {
		// A thread that failed keeps its stack.
		if (coroutine.status(thread) === "dead") return false;
		for (let level = 0; ; level++) {
			const [name, line] = debug.info(thread, level, "sl") as LuaTuple<[string | undefined, number]>;
			if (name === undefined) return false;
			if (name !== source || line < site.line || line > lastLine) continue;
			if (thread !== coroutine.running()) onWaiting?.();
			return true;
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
export function startLoop(
	line: Line,
	runsFor: Owner | undefined,
	lastLine: number,
	names: string,
	values: Array<unknown>,
): void {
	spend(line, COST_OF_A_START);
	const thread = coroutine.running();
	const earlier = holdOn(thread);
	const outer = earlier && resources.get(earlier)?.origin.line;
	if (earlier && outer !== line && (line.removes || !outer?.removes) && isAlive(earlier)) return;
	if (earlier) endHold(earlier);

	// A loop that is found waiting must be able to say that it goes round.
	const turns = line.run.lineAt(line.slot + 1, line.site.line, "");
	const kind = kinds.get(line) ?? loopKind(line.site, line.script.name, lastLine, () => wake(turns));
	kinds.set(line, kind);
	const captures = snapshot(line.site.script, names, values);
	addResource(kind, thread, { kind: "loop", origin: originAt(line, runsFor), label: "loop", captures });
}

export function noteTurn(turns: Line, names: string, values: Array<unknown>): void {
	const hold = holdOn(coroutine.running());
	const loop = hold && resources.get(hold);
	if (!loop || lastFrames.get(hold) === currentFrame()) return spend(turns, 1);
	lastFrames.set(hold, currentFrame());
	loop.turnedAt = os.clock();
	const { run, slot, site } = loop.origin.line;
	if (names !== "" && run === turns.run && slot + 1 === turns.slot)
		loop.captures = snapshot(site.script, names, values);
}
