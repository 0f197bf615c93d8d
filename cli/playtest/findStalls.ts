// Tells a script that is stuck from one that is doing its job. A loop that waits for each event or frame is not stuck;
// a top level that has waited for one thing since it began is.
import type { Stall } from "./Playtest";
import type { Waiting } from "./runSimulator";
import type { ScriptIndex } from "./ScriptIndex";

const LOOP_START = /^\s*(while|repeat)\b/;
const PAUSE = String.raw`(?:(?:task\.)?wait|[\w.:()"']+:[Ww]ait)\([^()]*\);?`;
const POLLS = [
	new RegExp(String.raw`^repeat\s+${PAUSE}\s+until\s+(?<until>[^\n]+)`),
	new RegExp(String.raw`^while\s+not\s+(?<until>[\w.:()"']+)\s+do\s+${PAUSE}\s+end\b`),
	new RegExp(String.raw`^while\s+(?!true\s)(?<while>[^\n]+?)\s+do\s+${PAUSE}\s+end\b`),
];

function indentOf(line: string): number {
	return line.search(/\S/);
}

/** The indexes of the loops around a line, nearest first, going by indentation. */
function loopsAround(lines: string[], line: number): number[] {
	const loops: number[] = [];
	let indent = Infinity;
	for (let index = Math.min(line, lines.length) - 1; index >= 0 && indent > 0; index--) {
		const own = indentOf(lines[index]);
		if (own < 0 || own >= indent || lines[index].startsWith("--", own)) continue;
		indent = own;
		if (LOOP_START.test(lines[index])) loops.push(index);
	}
	return loops;
}

/** What a loop that does nothing but wait is waiting for. */
function polledCondition(lines: string[], start: number): string | undefined {
	const text = lines
		.slice(start, start + 4)
		.join("\n")
		.replace(/--.*/g, "")
		.trimStart();
	const groups = POLLS.map((pattern) => pattern.exec(text)?.groups).find(Boolean);
	return groups && (groups.until ? `\`${groups.until.trim()}\` to be true` : `\`${groups.while}\` to be false`);
}

function reasonOf({ kind, waitingFor, frames }: Waiting, index: ScriptIndex): string | undefined {
	if (kind === "child" || kind === "module" || kind === "reply") return waitingFor;
	const loops = frames.flatMap(({ script, line }) => {
		const lines = index.linesOf(script);
		return loopsAround(lines, line).map((start) => polledCondition(lines, start));
	});
	if (loops.length > 0) return loops.length === 1 ? loops[0] : undefined;
	return kind === "timer" ? undefined : (waitingFor ?? "a promise or signal that nothing has completed");
}

/** Each place where scripts are stuck, and how many scripts are. */
export function findStalls(waiting: Waiting[], index: ScriptIndex): { stalls: Stall[]; stalled: number } {
	const stalls = new Map<string, Stall>();
	const stalled = new Set<string>();
	for (const thread of waiting) {
		const [waitingFor, site] = [reasonOf(thread, index), index.blame(thread.frames)];
		if (waitingFor === undefined || site === undefined) continue;
		const key = `${thread.side} ${site.script}:${site.line}`;
		const known = stalls.get(key);
		if (!known || waitingFor < known.waitingFor) stalls.set(key, { side: thread.side, ...site, waitingFor });
		stalled.add(`${thread.side} ${thread.frames.at(-1)!.script}`);
	}
	return { stalls: [...stalls.values()], stalled: stalled.size };
}
