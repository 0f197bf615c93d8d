//!optimize 2
// Reads the ways of reaching an Instance, `a.B` and `a:WaitForChild("B")`, as the same thing.
import { isBuiltIn, lastNameOf, resolve, stringOf } from "../syntax/nodes";
import { type Expression, Kind } from "../syntax/tree";
import { Method, METHODS } from "./methods";

export function isLookup(node: Expression): boolean {
	return node.kind === Kind.Call && node.method !== undefined && METHODS[node.method] === Method.Lookup;
}

/** What a member, index or method call is applied to. */
export function objectOf(node: Expression): Expression | undefined {
	if (node.kind === Kind.Member || node.kind === Kind.Index) return node.object;
	return node.kind === Kind.Call && node.method !== undefined ? node.callee : undefined;
}

/** The name of the child, service or member that an expression stands for, or failing that of its variable. */
export function instanceNameOf(expression: Expression): string | undefined {
	const node = resolve(expression);
	if (node.kind !== Kind.Call) return lastNameOf(node);
	if (isLookup(node)) return stringOf(node.args[0]);
	return expression.kind === Kind.Call ? undefined : lastNameOf(expression);
}

export function isGlobalNamed(expression: Expression, name: string): boolean {
	const node = resolve(expression);
	return node.kind === Kind.Name && isBuiltIn(node) && node.variable.name.lower() === name;
}

/** The name of the ModuleScript, for what `require` gives. */
export function moduleNameOf(expression: Expression): string | undefined {
	const node = resolve(expression);
	const isRequired = node.kind === Kind.Call && !node.args.isEmpty() && isGlobalNamed(node.callee, "require");
	return isRequired ? instanceNameOf(node.args[0]) : undefined;
}

export function isWorkspace(expression: Expression): boolean {
	return instanceNameOf(expression)?.lower() === "workspace";
}
