// Connections, and callbacks that the engine keeps under a name. The call stays as it is and only its values are looked
// at, so a `Connect` that is no signal's behaves the same.
import { methodStartOf, resolve, unwrap } from "../syntax/nodes";
import { type Call, type Expression, Kind } from "../syntax/tree";
import type { Owners } from "./Owners";
import { type Rewrite, save, takeSlot } from "./Rewrite";
import { quoted } from "./treeQueries";

const CONNECTING_METHODS = new ReadonlySet(["Connect", "connect", "ConnectParallel", "Once", "once"]);
const LONGEST_LABEL = 60;

/** Each method with the service that has it, and the position of its callback. */
const BINDERS = new ReadonlyMap<string, readonly [string, number]>([
	["BindToRenderStep", ["RunService", 2]],
	["BindAction", ["ContextActionService", 1]],
	["BindActionAtPriority", ["ContextActionService", 1]],
	["BindToClose", ["game", 0]],
]);
const UNBINDERS = new ReadonlyMap([
	["UnbindFromRenderStep", "RunService"],
	["UnbindAction", "ContextActionService"],
]);

/** The `part` of `part.Touched` or of `part:GetPropertyChangedSignal("Size")`. A signal has no way to name it. */
function emitterOf(signal: Expression): Expression | undefined {
	const event = unwrap(signal);
	if (event.kind === Kind.Member) return event.object;
	return event.kind === Kind.Call && event.method?.find("^Get.*Signal$")[0] !== undefined ? event.callee : undefined;
}

function traceConnection(rewrite: Rewrite, owners: Owners, call: Call): void {
	const { chunk, insertions, hooks, lineOf, handovers } = rewrite;
	// `trove:Connect(signal, handler)` is given the signal.
	const isGiven = call.args.size() === 2 && emitterOf(call.args[0]) !== undefined && call.args[1].kind !== Kind.Table;
	const [signal, handler] = isGiven ? call.args : [call.callee, call.args[0]];
	const slot = takeSlot(rewrite);
	const written = chunk.source.sub(math.max(signal.start, signal.finish - LONGEST_LABEL), signal.finish);
	const label = quoted(written.gsub("^game:GetService%(.(%w+).%)", "%1")[0]);
	const where = `${slot}, ${lineOf(methodStartOf(call))}, "${handovers.handsOver(call) ? "h" : ""}"`;
	insertions.wrap(call, `${hooks}.connected(${where}, ${owners.writtenAt(call)}, ${label}, `, ")");
	if (owners.needsStandIn(call)) insertions.wrap(call.callee, `${hooks}.arrivals(`, ")");
	save(rewrite, slot, emitterOf(signal) ?? signal);
	save(rewrite, slot + 1, handler, call.isBare);
}

/** A library's method of the same name, such as Trove's BindToRenderStep, is undone in its own way. */
function isCalledOn(service: string, call: Call, source: string): boolean {
	const { start, finish } = resolve(call.callee);
	return source.sub(start, finish).find(`%f[%w]${service}%W*$`)[0] !== undefined;
}

function traceBinding(rewrite: Rewrite, owners: Owners, call: Call, service: string, position: number): void {
	const { chunk, insertions, hooks, lineOf } = rewrite;
	if (call.args.size() <= position || call.isBare || !isCalledOn(service, call, chunk.source)) return;
	const slot = takeSlot(rewrite);
	const where = `${slot}, ${lineOf(methodStartOf(call))}, ""`;
	insertions.wrap(call, `${hooks}.bound(${where}, ${owners.writtenAt(call)}, "${service}", `, ")");
	if (position > 0) save(rewrite, slot, call.args[0]);
	save(rewrite, slot + 1, call.args[position]);
}

export function traceConnections(rewrite: Rewrite, owners: Owners): void {
	for (const call of rewrite.chunk.calls) {
		rewrite.pause();
		if (call.method === undefined || call.args.isEmpty()) continue;
		const [binder, unbinder] = [BINDERS.get(call.method), UNBINDERS.get(call.method)];
		if (CONNECTING_METHODS.has(call.method)) {
			traceConnection(rewrite, owners, call);
		} else if (binder) {
			traceBinding(rewrite, owners, call, binder[0], binder[1]);
		} else if (unbinder !== undefined) {
			const [open, close] = call.isBare ? ["(", ")"] : ["", ""];
			rewrite.insertions.wrap(call.args[0], `${open}${rewrite.hooks}.unbind("${unbinder}", `, `)${close}`);
		}
	}
}
