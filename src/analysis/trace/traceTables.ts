// Reports keys and list items that may stand for a player. A hook gets the table as a variable and a path of keys, and
// follows that with rawget, so no expression of the script runs twice.
import { type Expression, Kind, type Node, type Statement, type Variable } from "../syntax/tree";
import { Token } from "../syntax/tokens";
import { Rank, type Rewrite } from "./Rewrite";
import { functionAround, globalCalled, unwrap } from "./treeQueries";

/** Built up and dropped within one call of a function. */
function isScratch({ initial, declaration }: Variable, use: Node): boolean {
	if (initial === undefined || unwrap(initial).kind !== Kind.Table) return false;
	const home = functionAround(declaration!);
	return home.outer !== undefined && home === functionAround(use);
}

/** The table's name, variable and path as arguments; nothing for a table that is computed or short-lived. */
function tableArguments(expression: Expression): string | undefined {
	let name = "";
	let path = "";
	for (let step = unwrap(expression); ; step = unwrap(step.object)) {
		if (step.kind === Kind.Name) {
			const root = step.variable.name;
			return isScratch(step.variable, expression) ? undefined : `"${root}${name}", ${root}${path}`;
		} else if (step.kind === Kind.Member) {
			name = `.${step.name}${name}`;
			path = `, "${step.name}"${path}`;
		} else if (step.kind === Kind.Index && step.key.kind === Kind.Name) {
			name = `[${step.key.variable.name}]${name}`;
			path = `, ${step.key.variable.name}${path}`;
		} else {
			return undefined;
		}
	}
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

export function traceTables(rewrite: Rewrite): void {
	for (const assignment of rewrite.chunk.assignments) {
		if (assignment.form !== "plain") continue;
		assignment.targets.forEach((target, index) => {
			const isRemoval = assignment.values[index]?.kind === Kind.Nil;
			if (target.kind === Kind.Index && !isRemoval) report(rewrite, "key", assignment, target.object, target.key);
		});
	}
	for (const call of rewrite.chunk.calls) {
		if (call.parent?.kind !== Kind.Block || call.args.size() < 2 || globalCalled(call) !== "table.insert") continue;
		const item = call.args[call.args.size() - 1];
		// Wrapping a call would cut its results down to one.
		if (item.kind !== Kind.Call) report(rewrite, "item", call, call.args[0], item);
	}
}
