// What a hook is told about who a connection or loop belongs to, for when no arrival handler is on the stack.
import { functionAround, unwrap } from "../syntax/nodes";
import { type FunctionNode, Kind, type Node, type Variable } from "../syntax/tree";
import type { Rewrite } from "./Rewrite";
import { functionOf, walk } from "./treeQueries";

const OWNER_WORDS = ["player", "plr", "char"];
const NEVER_AN_INSTANCE = new ReadonlySet([Kind.Number, Kind.String, Kind.True, Kind.False, Kind.Table, Kind.Function]);

/** The local in which the nearest arrival handler around `node` keeps its owner, or nil. */
export function handlerOwner({ arrivalHandlers, owner }: Rewrite, node: Node): string {
	for (let around: FunctionNode | undefined = functionAround(node); around; around = functionAround(around)) {
		if (arrivalHandlers.has(around)) return owner;
	}
	return "nil";
}

/** A local that is reassigned, or that lasts as long as the script, does not tie anything to one owner. */
function mayNameAnOwner(variable: Variable, { chunk }: Rewrite): boolean {
	const { declaration, initial, writes, name } = variable;
	if (declaration === undefined || writes !== undefined || name === "self") return false;
	if (declaration.kind === Kind.Local && declaration.parent === chunk.main.body) return false;
	return initial === undefined || !NEVER_AN_INSTANCE.has(unwrap(initial).kind);
}

function likelihood({ name, typeName, declaration }: Variable): number {
	const words = `${name} ${typeName}`.lower();
	if (OWNER_WORDS.some((word) => words.find(word, 1, true)[0] !== undefined)) return 2;
	return declaration?.kind === Kind.Local ? 0 : 1;
}

/** The locals from outside `node` that it uses, itself or through a function defined beside it. */
function capturedBy(node: Node, rewrite: Rewrite): Array<Variable> {
	const home = functionAround(node)!;
	const captured = new Set<Variable>();
	const roots = [node];
	for (const root of roots) {
		walk(root, (child) => {
			if (child.kind !== Kind.Name || child.variable.start >= root.start) return true;
			const helper = functionOf(child);
			if (helper !== undefined && functionAround(helper) === home && !roots.includes(helper)) roots.push(helper);
			if (mayNameAnOwner(child.variable, rewrite)) captured.add(child.variable);
			return true;
		});
	}
	return [...captured];
}

function isLikelier(left: Variable, right: Variable): boolean {
	return likelihood(left) !== likelihood(right) ? likelihood(left) > likelihood(right) : left.start > right.start;
}

/** Three arguments: the handler's owner, then the two captured locals most likely to be a player or character. */
export function ownerArguments(rewrite: Rewrite, node: Node): string {
	const [first, second] = capturedBy(node, rewrite).sort(isLikelier) as Array<Variable | undefined>;
	return `${handlerOwner(rewrite, node)}, ${first?.name ?? "nil"}, ${second?.name ?? "nil"}`;
}
