// Luau cannot list a function's upvalues, so a traced script tells them itself.
import { unwrap } from "../syntax/nodes";
import { type Expression, Kind, type Statement, type Variable } from "../syntax/tree";
import { Rank, type Rewrite } from "./Rewrite";
import { isPlain } from "./Variables";

/** They are returned in registers, of which a function has 255. */
const MOST_CAPTURES_TOLD = 50;

/** A variable of the top level is offered by name each time that it is given a value. */
export function offerVariables({ chunk, variables, insertions, hooks, lineOf, pause }: Rewrite): void {
	function offer(statement: Statement, variable: Variable, value: Expression | undefined): void {
		if (!variables.lasting.has(variable) || !variables.isOffered(variable)) return;
		if (value !== undefined && isPlain(value) && variable.writes === undefined) return;
		const line = lineOf(variable.start > 0 ? variable.start : variable.writes![0].start);
		insertions.addAfter(statement, `do ${hooks}.offer(${line}, "${variable.name}", ${variable.name}) end`);
	}

	for (const statement of chunk.locals) {
		pause();
		if (statement.values.isEmpty()) continue;
		for (const variable of statement.variables) offer(statement, variable, variable.initial);
	}
	for (const statement of chunk.assignments) {
		pause();
		for (const target of statement.targets) {
			if (target.kind === Kind.Name) offer(statement, target.variable, undefined);
		}
	}
	for (const { values, start } of chunk.main.returns) {
		if (values.size() !== 1 || unwrap(values[0]).kind === Kind.Nil) continue;
		insertions.wrap(values[0], `${hooks}.exports(${lineOf(start)}, `, ")");
	}
}

/**
 * A function that captures anything else begins by asking whether the runtime is calling it, and if so returns what it
 * captures and does nothing more. That takes no memory, keeps nothing alive and is always up to date. The runtime knows
 * a function only by its line, so this gives the lines on which every function answers, and those on which none does.
 */
export function addProbes({ chunk, variables, insertions, hooks, lineOf, pause }: Rewrite): [string, string] {
	const answering = new Set<number>();
	const silent = new Set<number>();
	const told = chunk.functions.map((node) => {
		pause();
		const held = variables.heldBy(node, MOST_CAPTURES_TOLD);
		if (!held.isEmpty()) answering.add(lineOf(node.start));
		return held;
	});
	chunk.functions.forEach((node, index) => {
		pause();
		if (!answering.has(lineOf(node.start))) return silent.add(lineOf(node.start));
		insertions.addStatement(
			node.body,
			`if ${hooks}.probe.on then return ${variables.listed(told[index])} end`,
			Rank.Probe,
		);
	});
	return [[...answering].sort().join(" "), [...silent].sort().join(" ")];
}
