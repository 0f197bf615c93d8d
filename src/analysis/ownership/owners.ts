//!optimize 2
// Objects as owners: what makes one, and what ends it.
import { Does } from "../knowledge/calls";
import { isNamedForCleanup, isNamedForDestroying, isNamedForService } from "../knowledge/names";
import { effectOf, Run } from "../project/calls";
import { classOf, isComponent, methodsOf, nameOfTable, objectMadeBy, objectsOf } from "../project/classes";
import { lineageOf } from "../project/origins";
import { entriesOf } from "../project/reach";
import { remembered, scriptOf, type View } from "../project/View";
import { firstFew, NONE, union } from "../syntax/lists";
import { encloses, functionAround, lastNameOf, nameOfFunction, resolve } from "../syntax/nodes";
import { type Expression, type FunctionNode, Kind, type Node } from "../syntax/tree";
import { eventOfSignal } from "./events";

/** The functions that make the objects of a class. */
export function constructorsOf(view: View, home: Expression): ReadonlyArray<FunctionNode> {
	let constructors: ReadonlyArray<FunctionNode> = NONE;
	for (const made of firstFew(objectsOf(view, home), 4)) constructors = union(constructors, [functionAround(made)!]);
	return constructors;
}

/** Whether a table is a module or a service, of which there is one, and not a class of many objects. */
export function isSingleton(view: View, home: Expression): boolean {
	if (isComponent(home) || functionAround(home)?.parent !== undefined) return false;
	return (
		home.kind === Kind.Table &&
		objectsOf(view, home).isEmpty() &&
		!scriptOf(view, home).chunk!.members.has("__index")
	);
}

export function listensForPlayers(view: View, { calls }: FunctionNode): boolean {
	return calls.some(
		(call) => effectOf(view, call) === Does.Connect && eventOfSignal(view, call.callee).name === "PlayerAdded",
	);
}

/** Whether an object is the only one of its class, going by a name, a decorator of Flamework's, or watching all players. */
export const isService = remembered<Expression, boolean>(false, (view, made) => {
	const [own, parent] = lineageOf(view, made);
	const home = parent !== undefined && functionAround(own)?.parent !== undefined ? parent : own;
	if (home === undefined) return false;
	const name = nameOfTable(home) ?? "";
	for (const { parent: call } of scriptOf(view, home).chunk?.members.get("decorate") ?? NONE) {
		if (call?.kind !== Kind.Call || call.args.size() < 3 || lastNameOf(call.args[0]) !== name) continue;
		if (isNamedForService(lastNameOf(call.args[2]) ?? "")) return true;
	}
	if (isNamedForService(name)) return true;
	return (
		cleanupOfClass(view, home) === false &&
		firstFew(methodsOf(view, home), 40).some((method) => listensForPlayers(view, method))
	);
});

/** Whether a function undoes anything at all. */
export function releasesAnything(view: View, node: FunctionNode): boolean {
	const { calls, body } = node;
	const releases = calls.some((call) => {
		const does = effectOf(view, call);
		return does === Does.Release || does === Does.ReleaseArguments || does === Does.Remove;
	});
	return (
		releases ||
		body.statements.some(
			(statement) =>
				statement.kind === Kind.Assign &&
				statement.targets[0].kind === Kind.Index &&
				statement.values[0].kind === Kind.Nil,
		)
	);
}

/** The method that ends the objects of a class. */
export const cleanupOfClass = remembered<Expression, FunctionNode | false>(false, (view, made) => {
	const methods = firstFew(methodsOf(view, made), 100);
	const final = methods.find((method) => isNamedForDestroying(nameOfFunction(method) ?? ""));
	const isCleanup = (method: FunctionNode): boolean =>
		method.parameters.every(({ name }) => name === "self") &&
		(nameOfFunction(method) ?? "").find("^%a%l*$")[0] !== undefined &&
		isNamedForCleanup(nameOfFunction(method)!);
	return final ?? methods.find(isCleanup) ?? false;
});

/** What ends the thing that a function makes: its object's cleanup method, or the function that it returns. */
export const cleanupOf = remembered<FunctionNode, FunctionNode | false>(false, (view, node) => {
	const made = objectMadeBy(view, node);
	if (made !== false) return cleanupOfClass(view, made);
	const result = node.returns[node.returns.size() - 1]?.values[0];
	const closure = result === undefined ? undefined : resolve(result);
	const isUndo =
		closure?.kind === Kind.Function && closure.parameters.isEmpty() && closure !== node && encloses(node, closure);
	return isUndo && releasesAnything(view, closure) ? closure : false;
});

/** The cleanup of the object that code makes or is a method of, looking outwards from the code. */
export function cleanupAround(view: View, site: Expression): FunctionNode | undefined {
	for (let owner = functionAround(site); owner?.parent !== undefined; owner = functionAround(owner)) {
		const home = owner.parameters[0]?.name === "self" ? classOf(view, owner) : undefined;
		const cleanup =
			home === undefined || isSingleton(view, home) ? cleanupOf(view, owner) : cleanupOfClass(view, home);
		if (cleanup !== false) return cleanup;
	}
	return undefined;
}

/** Whether code runs when a cleanup does. */
export function isPartOf(view: View, cleanup: FunctionNode, site: Node, depth = 0): boolean {
	const owner = functionAround(site);
	if (owner === cleanup || (owner !== undefined && encloses(cleanup, owner))) return true;
	if (owner === undefined || depth > 2) return false;
	return firstFew(entriesOf(view, owner), 24).some(
		(entry) => entry.run < Run.OnEvent && isPartOf(view, cleanup, entry.site, depth + 1),
	);
}
