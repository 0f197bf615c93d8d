// Callbacks that the engine keeps under a name, and hands out no connection for.
import { methodStartOf, resolve } from "../syntax/nodes";
import type { Call } from "../syntax/tree";
import { ownerArguments } from "./ownerArguments";
import type { Rewrite } from "./Rewrite";

/** Each method with the service that has it. */
const BINDERS = new ReadonlyMap([
	["BindToRenderStep", "RunService"],
	["BindAction", "ContextActionService"],
	["BindActionAtPriority", "ContextActionService"],
	["BindToClose", "game"],
]);
const UNBINDERS = new ReadonlyMap([
	["UnbindFromRenderStep", "RunService"],
	["UnbindAction", "ContextActionService"],
]);

/** A library's method of the same name, such as Trove's BindToRenderStep, is undone in its own way. */
function isCalledOn(service: string, call: Call, source: string): boolean {
	const { start, finish } = resolve(call.callee);
	return source.sub(start, finish).find(`%f[%w]${service}%W*$`)[0] !== undefined;
}

/** The hook goes around the first argument, which is the name, and hands it on. */
export function traceBindings(rewrite: Rewrite): void {
	const { chunk, insertions, hooks, lineOf } = rewrite;
	for (const call of chunk.calls) {
		const [name] = call.args;
		if (call.method === undefined || name === undefined) continue;
		const [bound, unbound] = [BINDERS.get(call.method), UNBINDERS.get(call.method)];
		const [open, close] = call.isBare ? ["(", ")"] : ["", ""];
		if (unbound !== undefined) {
			insertions.wrap(name, `${open}${hooks}.unbind("${unbound}", `, `)${close}`);
		} else if (bound !== undefined && isCalledOn(bound, call, chunk.source)) {
			const where = `${lineOf(methodStartOf(call))}, ${ownerArguments(rewrite, call)}`;
			insertions.wrap(name, `${open}${hooks}.bind(${where}, "${bound}", `, `)${close}`);
		}
	}
}
