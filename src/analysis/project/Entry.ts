import type { Assign, Call, Expression, FunctionNode, Variable } from "../syntax/tree";
import type { Run } from "./calls";

/** One way in which a function comes to run. */
export interface Entry {
	readonly run: Run;
	/** The call that runs it or is given it, or its assignment to a callback property. */
	readonly site: Call | Assign;
	/** In the order of the function's parameters. */
	readonly args: ReadonlyArray<Expression>;
	/** False where the call may as well be to another function of the same name. */
	readonly isSure: boolean;
	readonly via?: Passage;
}

/** A helper that a value was passed to, and the call that passed it. The helper's other callers do not matter to it. */
export interface Passage {
	readonly callee: FunctionNode;
	readonly entry: Entry;
}

/** What an entry gives to a parameter of the function that it runs. */
export function argumentFor({ args }: Entry, parameter: Variable): Expression | undefined {
	return args[(parameter.declaration as FunctionNode).parameters.indexOf(parameter)];
}
