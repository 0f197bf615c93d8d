// When nothing in a script calls a function, its name is the only sign of when it runs.
import { hasAnyWord, wordSet } from "../engine/wordSet";
import { nameOfFunction } from "../syntax/nodes";
import type { FunctionNode } from "../syntax/tree";

const SETUP_WORDS = wordSet("init initialize initialise start new constructor main");
const REPEAT_WORDS = wordSet(
	"open show refresh update toggle prompt confirm notify play fire shoot swing attack reload",
);
const LEAVE_WORDS = wordSet("removing leaving left leave");
const OWNERS = ["character", "player"];

function isNamedWith(node: FunctionNode, words: ReadonlySet<string>): boolean {
	return hasAnyWord(nameOfFunction(node) ?? "", words);
}

export function isNamedForSetup(node: FunctionNode): boolean {
	return isNamedWith(node, SETUP_WORDS);
}

/** Whether it is named for something that is done again and again, as `Shop.open` is. */
export function isNamedForRepeats(node: FunctionNode): boolean {
	return isNamedWith(node, REPEAT_WORDS) && !isNamedForSetup(node);
}

/** "player" for a name such as `onPlayerRemoving`, "character" for one such as `onCharacterRemoving`. */
export function leaverInName(node: FunctionNode): string | undefined {
	return isNamedWith(node, LEAVE_WORDS) ? OWNERS.find((owner) => isNamedWith(node, new Set([owner]))) : undefined;
}
