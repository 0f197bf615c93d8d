import { methodStartOf } from "../syntax/nodes";
import type { Owners } from "./Owners";
import { type Rewrite, save, takeSlot } from "./Rewrite";
import { calledName } from "./treeQueries";

const MAKERS = new ReadonlySet(["Instance.new", "Instance.fromExisting", "Clone", "clone", "LoadAnimation"]);

/** Reports each new Instance, and each that Debris is told to remove. */
export function traceInstances(rewrite: Rewrite, owners: Owners): void {
	const { chunk, insertions, hooks, lineOf, handovers, removals } = rewrite;
	// These go first, so that they stand outside the hook of `AddItem(Instance.new("Part"))`.
	for (const { method, args, isBare } of chunk.calls) {
		if (method === "AddItem" && !args.isEmpty() && !isBare) insertions.wrap(args[0], `${hooks}.expires(`, ")");
	}
	for (const call of chunk.calls) {
		rewrite.pause();
		const called = calledName(call);
		if (MAKERS.has(called) && !removals.expires(call)) {
			const slot = takeSlot(rewrite);
			const line = lineOf(call.method === undefined ? call.start : methodStartOf(call));
			const where = `${slot}, ${line}, "${handovers.handsOver(call) ? "h" : ""}"`;
			insertions.wrap(call, `${hooks}.made(${where}, ${owners.writtenAt(call)}, nil, `, ")");
			// A track has no parent: its animator holds it.
			if (called === "LoadAnimation") save(rewrite, slot, call.callee);
		}
	}
}
