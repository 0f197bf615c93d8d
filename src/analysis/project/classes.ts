//!optimize 2
// Modules, classes and objects: the tables that have functions in them.
import { Does } from "../knowledge/calls";
import { appendTo, NONE, union } from "../syntax/lists";
import { lastNameOf, nameOfFunction, resolve } from "../syntax/nodes";
import { type Chunk, type Expression, type FunctionNode, Kind } from "../syntax/tree";
import { effectOf } from "./calls";
import { tableDeclaring } from "./declarations";
import { lineageOf, type Origins, originsOf } from "./origins";
import { remembered, scriptOf, tick, type View } from "./View";

interface Classes {
	/** By table, the functions declared in it. */
	readonly methods: Map<Expression, Array<FunctionNode>>;
	/** By class, the `setmetatable` calls that make its objects. */
	readonly objects: Map<Expression, Array<Expression>>;
}

/** The table that a function is a method of. */
export function classOf(view: View, method: FunctionNode): Expression | undefined {
	const declaring = tableDeclaring(method);
	return declaring === undefined ? undefined : originsOf(view, declaring)[0];
}

const classesIn = remembered<Chunk, Classes>({ methods: new Map(), objects: new Map() }, (view, chunk) => {
	const classes: Classes = { methods: new Map(), objects: new Map() };
	for (const node of chunk.functions) {
		tick(view);
		const home = classOf(view, node);
		if (home !== undefined) appendTo(classes.methods, home, node);
	}
	for (const { parent: call } of chunk.globals.get("setmetatable")?.mentions ?? NONE) {
		if (call?.kind !== Kind.Call || call.block.owner === chunk.main || effectOf(view, call) !== Does.SetMetatable)
			continue;
		const [made] = originsOf(view, call);
		if (made === undefined) continue;
		const isOwn = made.start >= call.block.owner.start && made.finish <= call.block.owner.finish;
		const home = isOwn ? lineageOf(view, made)[1] : made;
		if (home !== undefined) appendTo(classes.objects, home, call);
	}
	return classes;
});

function classesAround(view: View, node: Expression): Classes {
	return classesIn(view, scriptOf(view, node).chunk ?? view.chunk);
}

/** The functions of a table and of the classes above it. */
export const methodsOf = remembered<Expression, ReadonlyArray<FunctionNode>>(NONE, (view, made) => {
	let methods: ReadonlyArray<FunctionNode> = NONE;
	for (const ancestor of lineageOf(view, made)) {
		const own = classesAround(view, ancestor).methods.get(ancestor) ?? NONE;
		methods = methods.isEmpty() ? own : [...methods, ...own];
	}
	return methods;
});

export function hasMethods(view: View, made: Expression): boolean {
	return !methodsOf(view, made).isEmpty();
}

/** The calls that make the objects of a class. A module with one table has none. */
export function objectsOf(view: View, home: Expression): Origins {
	return classesAround(view, home).objects.get(home) ?? NONE;
}

/** The variable that a table is first put in. */
function firstNameOf(made: Expression): Expression | undefined {
	let outer = made;
	while (outer.parent?.kind === Kind.Wrapped || outer.parent?.kind === Kind.Call) outer = outer.parent;
	const { parent } = outer;
	if (parent?.kind === Kind.Local) return parent.variables[parent.values.indexOf(outer)]?.mentions[0];
	return parent?.kind === Kind.Assign ? parent.targets[parent.values.indexOf(outer)] : undefined;
}

export function nameOfTable(made: Expression): string | undefined {
	const name = firstNameOf(made);
	return name === undefined ? undefined : lastNameOf(name);
}

/** Where a table is named by its own variable, or as `self` in its methods, other than for a member. */
export const mentionsInScript = remembered<Expression, Origins>(NONE, (view, made) => {
	const name = firstNameOf(made);
	const variables = methodsOf(view, made).mapFiltered(({ parameters: [first] }) =>
		first?.name === "self" ? first : undefined,
	);
	const mentions: Array<Expression> = [made];
	for (const variable of name?.kind === Kind.Name ? union([name.variable], variables) : variables) {
		tick(view);
		for (const mention of variable.mentions) {
			const { parent } = mention;
			if (parent?.kind === Kind.Member) continue;
			mentions.push(parent?.kind === Kind.Call && effectOf(view, parent) === Does.Pass ? parent : mention);
		}
	}
	return mentions;
});

/** Whether an origin is `_G` or `shared`, whose fields are found by name like a module's. */
export function isSharedTable(origin: Expression): boolean {
	return origin.kind === Kind.Name && (origin.variable.name === "_G" || origin.variable.name === "shared");
}

/** Whether a class was made by `extend`, as a component of Roact or React is. */
export function isComponent(home: Expression): boolean {
	return home.kind === Kind.Call && home.method === "extend";
}

/** The table that a function makes and returns as an object. */
export const objectMadeBy = remembered<FunctionNode, Expression | false>(false, (view, node) => {
	if (nameOfFunction(node) === "constructor") return classOf(view, node) ?? false;
	const result = node.returns[node.returns.size() - 1]?.values[0];
	if (result === undefined) return false;
	const setter =
		result.kind !== Kind.Name || result.variable.start < node.start
			? undefined
			: result.variable.mentions.find(
					(mention) =>
						mention.parent?.kind === Kind.Call &&
						mention.parent.args[0] === mention &&
						effectOf(view, mention.parent) === Does.SetMetatable,
				);
	const value = (setter?.parent as Expression | undefined) ?? resolve(result);
	const isSetMetatable = value.kind === Kind.Call && effectOf(view, value) === Does.SetMetatable;
	if (
		value.start < node.start ||
		value.finish > node.finish ||
		(value.kind !== Kind.Table && !isSetMetatable && value.kind !== Kind.Binary)
	)
		return false;
	const made = originsOf(view, value).find(
		(origin) =>
			isSetMetatable || (origin.kind === Kind.Table && origin.start > node.start && origin.finish < node.finish),
	);
	return made !== undefined && hasMethods(view, made) ? made : false;
});
