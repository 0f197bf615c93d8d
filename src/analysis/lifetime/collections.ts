//!optimize 2
import { Method, METHODS } from "../engine/methods";
import { instanceNameOf } from "../engine/paths";
import { factsOf, ownCell } from "../flow/cellOf";
import { find, hasTrait, Trait } from "../flow/cells";
import type { Flow } from "../flow/flow";
import { iterableOf } from "../flow/traceAssignments";
import { lastNameOf, resolve } from "../syntax/nodes";
import { type Call, type Expression, Kind, type Variable } from "../syntax/tree";

/** The call, if an expression is a `GetChildren`, a `GetPlayers` or the like. */
export function listingOf(expression: Expression): Call | undefined {
	const list = resolve(expression);
	return list.kind === Kind.Call && METHODS[list.method ?? ""] === Method.List ? list : undefined;
}

export function listsPlayers(expression: Expression): boolean {
	const list = listingOf(expression);
	if (list === undefined) return false;
	return list.method!.lower().find("players")[0] !== undefined || instanceNameOf(list.callee) === "Players";
}

/** The Instance whose children an expression lists, if the script neither adds to them nor clears them. */
function steadyParentOf(flow: Flow, list: Expression): Expression | undefined {
	const parent = listingOf(list)?.callee;
	if (parent === undefined || listsPlayers(list)) return undefined;
	return hasTrait(factsOf(flow, parent), Trait.Adopts | Trait.Emptied) ? undefined : parent;
}

/** The same, or the list itself where it is written out and never added to. */
export function steadyHolderOf(flow: Flow, list: Expression): Expression | undefined {
	const literal = resolve(list);
	if (literal.kind !== Kind.Table) return steadyParentOf(flow, list);
	const { element } = factsOf(flow, list);
	return element === undefined || literal.fields.isEmpty() || find(element).stores !== undefined ? undefined : list;
}

/** The table or Instance whose items a loop variable runs over, if those are the same each time. */
export function steadyCollectionOf(flow: Flow, { declaration: loop }: Variable): Expression | undefined {
	if (loop?.kind !== Kind.GenericFor) return undefined;
	const item = loop.variables[1];
	if (item === undefined || find(ownCell(flow, item)).releases !== undefined) return undefined;
	const iterable = iterableOf(flow, loop);
	return steadyHolderOf(flow, iterable);
}

/** Whether a variable is a loop's count of 1, 2, 3 and so on. */
export function isCounter(variable: Variable): boolean {
	const { declaration: loop, name } = variable;
	if (loop?.kind === Kind.NumericFor) return loop.values[0].kind === Kind.Number;
	if (loop?.kind !== Kind.GenericFor || loop.variables[0] !== variable) return false;
	return name === "i" || name === "index" || lastNameOf(loop.values[0]) === "ipairs";
}
