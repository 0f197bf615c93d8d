//!optimize 2
import type { Parser } from "./parser";
import type { Variable } from "./tree";

export function createVariable(name: string, start: number, typeName?: string): Variable {
	return { name, start, declaration: undefined, initial: undefined, writes: undefined, mentions: [], typeName };
}

export function declare(parser: Parser, variable: Variable): void {
	const outer = parser.visible.get(variable.name);
	if (outer !== undefined) parser.hidden.set(variable, outer);
	parser.visible.set(variable.name, variable);
	parser.declared.push(variable);
}

/** Ends the scope of every variable declared since `parser.declared` had `size` entries. */
export function closeScope(parser: Parser, size: number): void {
	const { declared, visible, hidden } = parser;
	for (const _ of $range(size + 1, declared.size())) {
		const variable = declared.pop()!;
		visible.set(variable.name, hidden.get(variable)!);
	}
}

export function resolveName(parser: Parser, name: string): Variable {
	let variable = parser.visible.get(name) ?? parser.globals.get(name);
	if (variable === undefined) {
		variable = createVariable(name, 0);
		parser.globals.set(name, variable);
	}
	return variable;
}
