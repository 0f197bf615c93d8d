//!optimize 2
// How a script changes the tree of Instances, which says whether a lookup finds the same child each time.
import { Does } from "../knowledge/calls";
import { effectOf, effectOfValue, iterableOf, listingOf, nameOf } from "../project/calls";
import { Match, matchOf } from "../project/origins";
import { storesNamed } from "../project/stores";
import { remembered, scriptOf, tick, type View } from "../project/View";
import type { Script } from "../project/Script";
import { firstFew, NONE } from "../syntax/lists";
import { objectOf, resolve, stringOf } from "../syntax/nodes";
import { type Expression, Kind, type Node } from "../syntax/tree";
import { isSetup } from "./moments";

export interface Scene {
	/** The names of the Instances that the script makes, by naming or by cloning. */
	readonly givenNames: Set<string>;
	/** The Instances that it puts children in. */
	readonly adopters: Array<Expression>;
	/** The Instances whose children it finds and destroys. */
	readonly emptied: Array<Expression>;
}

const MAX_COMPARED = 60;

/** The parent through which a destroyed Instance was found. */
function foundIn(view: View, destroyed: Expression): Expression | undefined {
	const node = resolve(destroyed);
	const loop = node.kind === Kind.Name ? node.variable.declaration : undefined;
	if (loop?.kind === Kind.GenericFor) return listingOf(view, iterableOf(view, loop))?.callee;
	if (node.kind === Kind.Index) return listingOf(view, node.object)?.callee ?? node.object;
	return effectOfValue(view, node) === Does.Lookup ? objectOf(node) : undefined;
}

const sceneOfScript = remembered<Script, Scene>({ givenNames: new Set(), adopters: [], emptied: [] }, (view, item) => {
	const scene: Scene = { givenNames: new Set(), adopters: [], emptied: [] };
	const stores = [...storesNamed(view, item, "Name"), ...storesNamed(view, item, "Parent")];
	for (const { name, value } of stores) {
		if (value !== undefined && name === "Parent") scene.adopters.push(value);
		else if (value?.kind === Kind.String) scene.givenNames.add(value.text);
	}
	for (const name of [
		"Clone",
		"clone",
		"new",
		"ClearAllChildren",
		"Destroy",
		"destroy",
		"Remove",
		"remove",
		"AddItem",
	]) {
		for (const access of item.chunk?.members.get(name) ?? NONE) {
			const call = access.kind === Kind.Call ? access : access.parent;
			if (call?.kind !== Kind.Call) continue;
			tick(view);
			const does = effectOf(view, call);
			const [first, second] = call.args;
			let emptied = name === "ClearAllChildren" ? call.callee : undefined;
			if (does === Does.Release) emptied = foundIn(view, call.callee);
			else if (does === Does.ReleaseArguments && first !== undefined) emptied = foundIn(view, first);
			else if (does === Does.MakeInstance && call.method !== undefined)
				scene.givenNames.add(nameOf(call.callee) ?? "");
			else if (does === Does.MakeInstance && second !== undefined && stringOf(first) !== undefined)
				scene.adopters.push(second);
			if (emptied !== undefined) scene.emptied.push(emptied);
		}
	}
	return scene;
});

/** The scene of the script that a node is in. */
export function sceneOf(view: View, node: Node): Scene {
	return sceneOfScript(view, scriptOf(view, node));
}

/** Whether the script swaps an Instance's children for new ones as the game goes on. */
export function isRebuilt(view: View, parent: Expression): boolean {
	const { adopters, emptied } = sceneOf(view, parent);
	const changes = (other: Expression): boolean =>
		matchOf(view, parent, other) === Match.Sure && !isSetup(view, other);
	return adopters.size() > MAX_COMPARED || adopters.some(changes) || firstFew(emptied, MAX_COMPARED).some(changes);
}
