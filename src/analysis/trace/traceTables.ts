// Reports keys and list items that may stand for a player.
import { functionAround, unwrap } from "../syntax/nodes";
import {
	type Assign,
	type Expression,
	type Index,
	Kind,
	type Node,
	type Statement,
	type Variable,
} from "../syntax/tree";
import { Token } from "../syntax/tokens";
import { pathTo } from "./pathTo";
import { Rank, type Rewrite } from "./Rewrite";
import { globalCalled } from "./treeQueries";

/** Built up and dropped within one call of a function. */
function isScratch({ initial, declaration }: Variable, use: Node): boolean {
	if (initial === undefined || unwrap(initial).kind !== Kind.Table) return false;
	const home = functionAround(declaration!)!;
	return functionAround(home) !== undefined && home === functionAround(use)!;
}

/** The table's name, variable and path as arguments; nothing for a table that is computed or short-lived. */
function tableArguments(expression: Expression): string | undefined {
	const path = pathTo(expression);
	return path && !isScratch(path.root, expression) ? `"${path.name}", ${path.steps}` : undefined;
}

function mayBeAnOwner(expression: Expression): boolean {
	const value = unwrap(expression);
	if (value.kind === Kind.Name) return value.variable.declaration?.kind !== Kind.NumericFor;
	if (value.kind === Kind.Binary) return [Token.Concat, Token.And, Token.Or].includes(value.operator);
	return [Kind.Member, Kind.Index, Kind.Call, Kind.Template, Kind.Choice].includes(value.kind);
}

function report(rewrite: Rewrite, hook: string, statement: Statement, container: Expression, value: Expression): void {
	const location = mayBeAnOwner(value) ? tableArguments(container) : undefined;
	if (location === undefined) return;
	const opening = `${rewrite.hooks}.${hook}(${rewrite.lineOf(statement.start)}, `;
	const inner = unwrap(value);
	if (inner.kind === Kind.Name) {
		// Luau reads a local key after the right-hand side has run, which wrapping it would change.
		rewrite.insertions.addStatement(statement, `${opening}${inner.variable.name}, ${location})`, Rank.Report);
	} else {
		rewrite.insertions.wrap(value, opening, `, ${location})`);
	}
}

/** `list[#list + 1]` */
function isAppend({ key }: Index): boolean {
	if (key.kind !== Kind.Binary || key.operator !== Token.Plus) return false;
	return key.left.kind === Kind.Unary && key.left.operator === Token.Hash;
}

function reportItem(rewrite: Rewrite, statement: Statement, list: Expression, item: Expression): void {
	// Wrapping a call would cut its results down to one.
	if (item.kind !== Kind.Call) report(rewrite, "item", statement, list, item);
}

function reportWrite(rewrite: Rewrite, assignment: Assign, target: Index, value: Expression | undefined): void {
	const { object, key } = target;
	const keyPath = pathTo(key);
	if (value && isAppend(target)) {
		reportItem(rewrite, assignment, object, value);
	} else if (pathTo(object)) {
		report(rewrite, "key", assignment, object, key);
	} else if (keyPath && mayBeAnOwner(key)) {
		// A computed table, as in `get()[player]`, passes through the hook instead.
		const { insertions, hooks, lineOf } = rewrite;
		insertions.wrap(object, `${hooks}.keyOf(${lineOf(assignment.start)}, ${hooks}.peek(${keyPath.steps}), `, ")");
	}
}

export function traceTables(rewrite: Rewrite): void {
	for (const assignment of rewrite.chunk.assignments) {
		if (assignment.form !== "plain") continue;
		assignment.targets.forEach((target, index) => {
			const value = assignment.values[index] as Expression | undefined;
			if (target.kind === Kind.Index && value?.kind !== Kind.Nil) reportWrite(rewrite, assignment, target, value);
		});
	}
	for (const call of rewrite.chunk.calls) {
		if (call.parent?.kind !== Kind.Block || call.args.size() < 2 || globalCalled(call) !== "table.insert") continue;
		reportItem(rewrite, call, call.args[0], call.args[call.args.size() - 1]);
	}
}
