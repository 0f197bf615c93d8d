// After each write that may add an entry to a table, a hook looks at what is now there.
import { unwrap } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Expression, type Index, Kind, type Statement } from "../syntax/tree";
import type { Owners } from "./Owners";
import { Intent } from "./Removals";
import { gated, type Rewrite, save, takeSlot } from "./Rewrite";
import { globalCalled, rootOf } from "./treeQueries";
import { isPlain } from "./Variables";

interface Write {
	readonly statement: Statement;
	readonly container: Expression;
	/** Missing for an item that goes on the end. */
	readonly key?: Expression;
	readonly value?: Expression;
}

/** `self, "scores", team`, which a hook can follow with rawget. Nothing for a value that is computed. */
function stepsTo(expression: Expression): string | undefined {
	const step = unwrap(expression);
	if (step.kind === Kind.Name) return step.variable.name;
	if (step.kind !== Kind.Member && step.kind !== Kind.Index) return undefined;
	const before = stepsTo(step.object);
	if (before === undefined) return undefined;
	if (step.kind === Kind.Member) return `${before}, "${step.name}"`;
	return step.key.kind === Kind.Name ? `${before}, ${step.key.variable.name}` : undefined;
}

/** Text that gives an expression's value again without running any of it. */
function recall(rewrite: Rewrite, slot: number, expression: Expression, mayPeek: boolean): string {
	const value = unwrap(expression);
	if (value.kind === Kind.Name && value.variable.start > 0) return value.variable.name;
	if (value.kind === Kind.Number) return value.text;
	const steps = mayPeek ? stepsTo(value) : undefined;
	if (steps !== undefined) return `${rewrite.hooks}.peek(${steps})`;
	save(rewrite, slot, expression);
	return `${rewrite.hooks}.saved(${slot})`;
}

/** A general helper holds things for its caller if the table is the caller's, or if it offers a way to remove them. */
function handsOver({ variables, handovers }: Rewrite, { container, value }: Write, intent: string): boolean {
	const canRemove = intent.find(Intent.Removes)[0] !== undefined;
	if (variables.knowsPeople) return canRemove && value !== undefined && handovers.returns(value);
	const root = rootOf(container);
	return canRemove || (root !== undefined && !variables.isTopLevel(root.variable));
}

function traceWrite(rewrite: Rewrite, owners: Owners, write: Write): void {
	const { statement, container, key } = write;
	const slot = takeSlot(rewrite);
	const intent = rewrite.removals.ofTable(container, statement, key);
	const letters = handsOver(rewrite, write, intent)
		? `h${rewrite.variables.hearsDepartures ? "" : "c"}${intent}`
		: intent;
	const values = [tostring(rewrite.lineOf(statement.start)), `"${letters}"`, owners.writtenAt(statement)];
	values.push(recall(rewrite, slot, container, true));
	if (key) values.push(recall(rewrite, slot + 1, key, false));
	rewrite.insertions.addAfter(statement, gated(rewrite, slot, key ? "put" : "push", values.join(", ")));
}

/** `list[#list + 1]` */
function isAppend({ key }: Index): boolean {
	if (key.kind !== Kind.Binary || key.operator !== Token.Plus) return false;
	return key.left.kind === Kind.Unary && key.left.operator === Token.Hash;
}

/** `copy[key] = value` in `for key, value in original`. The line that first put the entry there stays to blame. */
function isCopy(key: Expression, value: Expression): boolean {
	if (key.kind !== Kind.Name || value.kind !== Kind.Name) return false;
	const loop = key.variable.declaration;
	return loop?.kind === Kind.GenericFor && loop.variables[0] === key.variable && loop.variables[1] === value.variable;
}

function mayAddEntry({ key }: Index, value: Expression | undefined): boolean {
	if (key.kind === Kind.String || key.kind === Kind.Number) return false;
	return value === undefined || !(value.kind === Kind.Nil || isCopy(key, value) || (isPlain(key) && isPlain(value)));
}

export function traceTables(rewrite: Rewrite, owners: Owners): void {
	for (const statement of rewrite.chunk.assignments) {
		rewrite.pause();
		if (statement.form !== "plain") continue;
		statement.targets.forEach((target, index) => {
			if (target.kind !== Kind.Index) return;
			const [container, value] = [target.object, statement.values[index] as Expression | undefined];
			if (isAppend(target)) traceWrite(rewrite, owners, { statement, container, value });
			else if (mayAddEntry(target, value))
				traceWrite(rewrite, owners, { statement, container, value, key: target.key });
		});
	}
	for (const statement of rewrite.chunk.calls) {
		rewrite.pause();
		const { args, parent } = statement;
		if (parent?.kind !== Kind.Block || args.size() < 2 || globalCalled(statement) !== "table.insert") continue;
		const key = args.size() > 2 ? args[1] : undefined;
		traceWrite(rewrite, owners, { statement, container: args[0], key, value: args[args.size() - 1] });
	}
}
