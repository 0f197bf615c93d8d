//!optimize 2
// Works out which of the script's own functions an expression stands for, and records how they come to run.
import { announcesStartup } from "../engine/events";
import { onlyValueOf, stringOf, unwrap, valuesOf } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Call, type Expression, type FunctionNode, Kind, type Variable } from "../syntax/tree";
import { cellOf, factsOf, flowInto, ownCell, varargCell } from "./cellOf";
import { find, merge, Trait } from "./cells";
import { appendTo, type Entry, type Flow, Run } from "./flow";

const MAX_STEPS = 3;
const MAX_HANDLERS = 16;
const NONE: ReadonlyArray<FunctionNode> = [];

function methodOf(flow: Flow, object: Expression, name: string | undefined): ReadonlyArray<FunctionNode> {
	if (name === undefined || !flow.methodNames.has(name)) return NONE;
	const holder = cellOf(flow, object);
	const method = holder === undefined ? undefined : find(holder).methods?.get(name);
	return method === undefined ? NONE : [method];
}

/** What `handlers[action]` may be. One named for start-up is left out, as it is not picked again and again. */
function handlersIn(flow: Flow, object: Expression): ReadonlyArray<FunctionNode> {
	const { methods, traits } = factsOf(flow, object);
	if (methods === undefined || bit32.btest(traits, Trait.Class)) return NONE;
	const handlers = new Array<FunctionNode>();
	for (const [name, handler] of methods) {
		if (name.sub(1, 2) === "__" || handlers.size() >= MAX_HANDLERS) return NONE;
		if (!announcesStartup(name)) handlers.push(handler);
	}
	return handlers.isEmpty() ? NONE : handlers.sort((a, b) => a.start < b.start);
}

function functionsAmong(flow: Flow, values: ReadonlyArray<Expression>, steps: number): ReadonlyArray<FunctionNode> {
	let found = NONE;
	for (const value of values) {
		const more = functionsOf(flow, value, steps - 1);
		if (more !== NONE) found = found === NONE ? more : [...found, ...more];
	}
	return found;
}

/** A call that is given a function is taken to wrap it. Otherwise it may be one of ours that makes a function. */
function functionsMadeBy(flow: Flow, call: Call, steps: number): ReadonlyArray<FunctionNode> {
	if (flow.library.has(call)) return NONE;
	const wrapped = call.method === undefined ? functionsAmong(flow, call.args, steps) : NONE;
	if (wrapped !== NONE) return wrapped;
	const [factory] = calleesOf(flow, call, steps - 1);
	return factory === undefined ? NONE : functionsAmong(flow, factory.returns[0]?.values ?? [], steps);
}

export function functionsOf(flow: Flow, expression: Expression, steps = MAX_STEPS): ReadonlyArray<FunctionNode> {
	const node = expression.kind === Kind.Wrapped ? unwrap(expression) : expression;
	if (node.kind === Kind.Function) return [node];
	if (steps <= 0) return NONE;
	if (node.kind === Kind.Name) {
		const { variable } = node;
		const value = onlyValueOf(variable);
		if (value !== undefined) return functionsOf(flow, value, steps - 1);
		return variable.writes === undefined ? NONE : functionsAmong(flow, valuesOf(variable), steps);
	}
	if (node.kind === Kind.Member) return methodOf(flow, node.object, node.name);
	if (node.kind === Kind.Index) {
		const name = stringOf(node.key);
		return name === undefined ? handlersIn(flow, node.object) : methodOf(flow, node.object, name);
	}
	if (node.kind === Kind.Call) return functionsMadeBy(flow, node, steps);
	const isEither = node.kind === Kind.Binary && node.operator === Token.Or;
	return isEither ? functionsAmong(flow, [node.left, node.right], steps) : NONE;
}

export function calleesOf(flow: Flow, call: Call, steps = MAX_STEPS): ReadonlyArray<FunctionNode> {
	return call.method === undefined ? functionsOf(flow, call.callee, steps) : methodOf(flow, call.callee, call.method);
}

/** The parameter that an expression names, and its function. */
export function parameterOf(expression: Expression): { variable: Variable; owner: FunctionNode } | undefined {
	if (expression.kind !== Kind.Name) return undefined;
	const { variable } = expression;
	return variable.declaration?.kind === Kind.Function ? { variable, owner: variable.declaration } : undefined;
}

/** What an entry gives to a parameter of the function that it runs. */
export function argumentFor({ args }: Entry, parameter: Variable): Expression | undefined {
	return args[(parameter.declaration as FunctionNode).parameters.indexOf(parameter)];
}

export function addEntry(flow: Flow, callee: FunctionNode, entry: Entry): void {
	appendTo(flow.entries, callee, entry);
	const { site, args, run } = entry;
	if (site.kind !== Kind.Call) return;
	appendTo(flow.callees, site, { callee, entry });
	for (const position of $range(1, args.size())) {
		const parameter = callee.parameters[position - 1];
		if (parameter !== undefined) flowInto(flow, ownCell(flow, parameter), args[position - 1]);
		else if (callee.isVararg) flowInto(flow, varargCell(flow, callee), args[position - 1]);
	}
	const results = flow.cells.get(callee);
	if (run === Run.Directly && results !== undefined && site.parent?.kind !== Kind.Block) {
		merge(cellOf(flow, site)!, results);
	}
}
