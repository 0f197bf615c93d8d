// When nothing in a script calls a function, its name is the only sign of when it runs.
import { arrivalIn } from "../engine/events";
import { hasAnyWord, wordSet } from "../engine/wordSet";
import { lastNameOf, nameOfFunction } from "../syntax/nodes";
import { type FunctionNode, Kind } from "../syntax/tree";

const SETUP_WORDS = wordSet("init initialize initialise start new constructor main");
const REPEAT_WORDS = wordSet(
	"open show display refresh update toggle ask alert prompt confirm notify play fire shoot swing attack reload",
);
const SUBSCRIBE_WORDS = wordSet("on connect bind listen observe subscribe watch register hook setup create");
const LEAVE_WORDS = wordSet("removing leaving left leave");
const STOP_WORDS = wordSet("stop destroy shutdown deinit");
const OWNERS = ["character", "player"];

function isNamedWith(node: FunctionNode, words: ReadonlySet<string>): boolean {
	return hasAnyWord(nameOfFunction(node) ?? "", words);
}

export function isNamedForSetup(node: FunctionNode): boolean {
	return isNamedWith(node, SETUP_WORDS);
}

/** Whether it is named for something that is done again and again, as `Shop.open` is. */
export function isNamedForRepeats(node: FunctionNode): boolean {
	return isNamedWith(node, REPEAT_WORDS) && !isNamedForSetup(node) && !isNamedWith(node, SUBSCRIBE_WORDS);
}

/** "player" for a name such as `onPlayerRemoving`, "character" for one such as `onCharacterRemoving`. */
export function leaverInName(node: FunctionNode): string | undefined {
	return isNamedWith(node, LEAVE_WORDS) ? OWNERS.find((owner) => isNamedWith(node, new Set([owner]))) : undefined;
}

/** Whether it is a listener that a framework calls on a service, such as `onPlayerJoin`. */
export function isLifecycleHook(node: FunctionNode): boolean {
	const name = nameOfFunction(node) ?? "";
	return name.sub(1, 2).lower() === "on" && arrivalIn(name) !== undefined;
}

/** Whether it stops a whole service: named so, and with nothing to say which player it is for. */
export function isNamedForShutdown(node: FunctionNode): boolean {
	return isNamedWith(node, STOP_WORDS) && node.parameters.every(({ name }) => name === "self");
}

/** Whether it is declared on a class named like `ShopService`. */
export function isMethodOfService({ parent }: FunctionNode): boolean {
	const target = parent?.kind === Kind.Assign ? parent.targets[0] : undefined;
	return target?.kind === Kind.Member && lastNameOf(target.object)?.sub(-7) === "Service";
}
