import { wordSet } from "../knowledge/wordSet";
import { forEachChild } from "../syntax/forEachChild";
import { resolve, unwrap } from "../syntax/nodes";
import {
	type Call,
	type Chunk,
	type Expression,
	type FunctionNode,
	Kind,
	type Name,
	type Node,
	type Statement,
} from "../syntax/tree";

/** Visits a node and all below it; `visit` returns false to stay out of one. It does not recurse, as chains can be long. */
export function walk(root: Node, visit: (node: Node) => boolean): void {
	const pending = [root];
	const add = (child: Node): void => {
		pending.push(child);
	};
	for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
		if (visit(node)) forEachChild(node, add);
	}
}

/** "wait" or "task.spawn" for a call of a global or of a global library's function, also through a local alias. */
export function globalCalled(call: Call): string | undefined {
	if (call.method !== undefined) return undefined;
	const callee = resolve(call.callee);
	const root = callee.kind === Kind.Member ? resolve(callee.object) : callee;
	if (root.kind !== Kind.Name || root.variable.declaration !== undefined) return undefined;
	return callee.kind === Kind.Member ? `${root.variable.name}.${callee.name}` : root.variable.name;
}

/** The calls that run as part of `root`, leaving out those of functions defined in it. */
export function ownCalls(root: Node): Array<Call> {
	const calls = new Array<Call>();
	walk(root, (node) => {
		if (node.kind === Kind.Call) calls.push(node);
		return node.kind !== Kind.Function;
	});
	return calls;
}

/** The function that an expression certainly is: a literal, or a name that is given one function and nothing else. */
export function functionOf(expression: Expression): FunctionNode | undefined {
	const value = resolve(expression);
	return value.kind === Kind.Function ? value : undefined;
}

/** The functions that the script stores in fields, by the field's name. */
export function functionsByField({ assignments }: Chunk): Map<string, FunctionNode> {
	const functions = new Map<string, FunctionNode>();
	for (const { targets, values } of assignments) {
		const [target, value] = [targets[0], values[0]];
		if (target.kind === Kind.Member && value.kind === Kind.Function) functions.set(target.name, value);
	}
	return functions;
}

const INERT_GLOBALS = wordSet(
	"math string table buffer bit32 utf8 type typeof next pairs ipairs select print warn tostring tonumber",
);

/** False for a call that can neither wait nor lead to more of the game's code. */
export function mayDoAnything(call: Call): boolean {
	return !INERT_GLOBALS.has(globalCalled(call)?.split(".")[0] ?? "");
}

/** The method, or the global function, that a call calls. */
export function calledName(call: Call): string {
	return call.method ?? globalCalled(call) ?? "";
}

/** Whether a node, or one below it and outside any nested function, matches. */
export function containsOwn(root: Node, matches: (node: Node) => boolean): boolean {
	let found = false;
	walk(root, (node) => {
		found ||= matches(node);
		return !found && node.kind !== Kind.Function;
	});
	return found;
}

export function statementAround(node: Node): Statement {
	while (node.parent!.kind !== Kind.Block) node = node.parent!;
	return node as Statement;
}

/** The `self` of `self.scores[team]`. */
export function rootOf(expression: Expression): Name | undefined {
	let step = unwrap(expression);
	while (step.kind === Kind.Member || step.kind === Kind.Index) step = unwrap(step.object);
	return step.kind === Kind.Name ? step : undefined;
}

/** Text that can stand between double quotes, whatever the script held. */
export function quoted(text: string): string {
	return `"${text.gsub("[^%w%s_.,:~^()]", "")[0].gsub("%s+", " ")[0]}"`;
}
