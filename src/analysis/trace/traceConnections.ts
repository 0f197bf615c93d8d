import { functionAround, methodStartOf, unwrap } from "../syntax/nodes";
import { wordSet } from "../engine/wordSet";
import { type Call, type Expression, Kind, type Variable } from "../syntax/tree";
import { isArrivalEvent } from "./findArrivalHandlers";
import { ownerArguments } from "./ownerArguments";
import { pathTo } from "./pathTo";
import { Rank, type Rewrite } from "./Rewrite";
import { functionOf, walk } from "./treeQueries";

const CONNECTING_METHODS = new ReadonlySet(["Connect", "connect", "ConnectParallel", "Once"]);
/** Events of tweens, animation tracks, paths and bindables, which games drop without destroying them. */
const PASSING_EVENTS = wordSet("Completed Stopped Ended DidLoop KeyframeReached Blocked Unblocked Event");
const EMITTER_MAKERS = wordSet("Create LoadAnimation CreatePath");

/** The `tween` of `tween.Completed:Connect(...)`. */
function passingEmitterOf(call: Call): Expression | undefined {
	const event = unwrap(call.callee);
	if (event.kind === Kind.Member && PASSING_EVENTS.has(event.name)) return unwrap(event.object);
	return event.kind === Kind.Call && event.method === "GetMarkerReachedSignal" ? unwrap(event.callee) : undefined;
}

function differsPerCall({ declaration, initial }: Variable): boolean {
	if (declaration?.kind !== Kind.Local) return declaration?.kind === Kind.Function;
	const isComputed = initial !== undefined && [Kind.Call, Kind.Table].includes(unwrap(initial).kind);
	return isComputed && functionAround(functionAround(declaration)!) !== undefined;
}

/** Luau makes one closure for all runs of a function literal unless it captures something new, and never collects that one. */
function isFreshClosure(handler: Expression): boolean {
	if (handler.kind !== Kind.Function) return false;
	let isFresh = false;
	walk(handler, (node) => {
		isFresh ||= node.kind === Kind.Name && node.variable.start < handler.start && differsPerCall(node.variable);
		return !isFresh;
	});
	return isFresh;
}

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
		const emitter = passingEmitterOf(call);
		if (emitter?.kind === Kind.Call && EMITTER_MAKERS.has(emitter.method ?? "")) continue;
		const path = emitter && pathTo(emitter);
		const line = lineOf(methodStartOf(call));
		const where = `${line}, ${ownerArguments(rewrite, call)}`;
		const opening = path ? `connectedTo(${where}, ${hooks}.peek(${path.steps}), ` : `connected(${where}, `;
		insertions.wrap(call, `${hooks}.${opening}`, ")");
		if (isFreshClosure(call.args[0])) insertions.wrap(call.args[0], `${hooks}.handler(${line}, `, ")");

		// A handler from another script has no `enter` of its own.
		if (isArrivalEvent(call.callee) && !functionOf(call.args[0])) {
			insertions.wrap(call.callee, `${hooks}.arrivals(`, ")");
		}
	}
}
