import { isArrivalEvent } from "./findArrivalHandlers";
import { ownerArguments } from "./ownerArguments";
import { Rank, type Rewrite } from "./Rewrite";
import { functionOf } from "./treeQueries";

const CONNECTING_METHODS = new ReadonlySet(["Connect", "connect", "ConnectParallel", "Once"]);

/** `local owner = hooks.enter(player)` opens each arrival handler. */
export function traceArrivalHandlers({ arrivalHandlers, insertions, hooks, owner }: Rewrite): void {
	for (const [{ body }, parameter] of arrivalHandlers) {
		if (body.statements.isEmpty()) continue;
		insertions.addStatement(body.statements[0], `local ${owner} = ${hooks}.enter(${parameter})`, Rank.Owner);
	}
}

/** The call stays as it is and only its result is looked at, so a `Connect` that is no signal's behaves the same. */
export function traceConnections(rewrite: Rewrite): void {
	const { chunk, insertions, hooks, lineOf } = rewrite;
	for (const call of chunk.calls) {
		if (call.method === undefined || !CONNECTING_METHODS.has(call.method) || call.args.isEmpty()) continue;
		insertions.wrap(
			call,
			`${hooks}.connected(${lineOf(call.methodStart!)}, ${ownerArguments(rewrite, call)}, `,
			")",
		);

		// A handler from another script has no `enter` of its own.
		if (isArrivalEvent(call.callee) && !functionOf(call.args[0])) {
			insertions.wrap(call.callee, `${hooks}.arrivals(`, ")");
		}
	}
}
