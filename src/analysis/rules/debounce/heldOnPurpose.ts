//!optimize 2
// Tells the returns at which a debounce flag is meant to stay set.
import { hasAnyWord, wordSet } from "../../knowledge/wordSet";
import { conditionsOf } from "../../ownership/conditions";
import { eventOf } from "../../ownership/events";
import { isReleasedIn } from "../../ownership/latches";
import { isOfCharacter, roleOf } from "../../ownership/roles";
import { isGlobalNamed, Run } from "../../project/calls";
import { entriesOf } from "../../project/reach";
import type { View } from "../../project/View";
import { firstFew } from "../../syntax/lists";
import { isSamePlace, isWithin, lastNameOf, resolve, truthOf } from "../../syntax/nodes";
import { type Block, type Expression, Kind, type Return, type Statement } from "../../syntax/tree";
import type { Lock } from "./locks";

const SIGNS_OF_LIFE = new Set(["Health", "GetState"]);
const SWITCHES = new Set(["Enabled", "CanTouch", "Interactable", "Parent"]);
const DONE_WORDS = wordSet("claimed redeemed collected purchased bought awarded granted used loaded initialized done");
const SUCCESS_WORDS = wordSet("ok success succeeded successful");
const MAX_DEPTH = 4;

function asksAfterCharacter(view: View, test: Expression, depth: number): boolean {
	if (depth > MAX_DEPTH) return false;
	const node = resolve(test);
	if (node.kind === Kind.Unary) return asksAfterCharacter(view, node.operand, depth + 1);
	if (node.kind === Kind.Binary) {
		return asksAfterCharacter(view, node.left, depth + 1) || asksAfterCharacter(view, node.right, depth + 1);
	}
	const role = roleOf(view, test);
	return isOfCharacter(role) || SIGNS_OF_LIFE.has(lastNameOf(node) ?? "");
}

/** Whether a return is for a character that is dead or missing. */
export function isForLostCharacter(view: View, exit: Return): boolean {
	const branching = exit.parent?.parent;
	if (branching?.kind !== Kind.If) return false;
	return firstFew(branching.clauses).some(
		({ condition }) => condition !== undefined && asksAfterCharacter(view, condition, 0),
	);
}

/** `prompt.Enabled = false`, for the object that the lock's function listens to or for the script itself. */
function switchesOff(view: View, { owner, guard }: Lock, statement: Statement): boolean {
	if (statement.kind !== Kind.Assign) return false;
	const [target] = statement.targets;
	if (target.kind !== Kind.Member || isSamePlace(target, guard.subject)) return false;
	const truth = truthOf(statement.values[0]);
	if (target.name === "Disabled" ? truth !== true : truth !== false || !SWITCHES.has(target.name)) return false;
	if (isGlobalNamed(target.object, "script")) return true;
	return firstFew(entriesOf(view, owner)).some((entry) => {
		const source = eventOf(view, entry)?.source;
		return source !== undefined && isSamePlace(source, target.object);
	});
}

/** Whether the branch that a return ends sees to it that the function never runs again. */
export function isLastRun(view: View, lock: Lock, exit: Return): boolean {
	const branch = exit.parent as Block;
	if (isWithin(lock.site, branch)) return false;
	if (branch.statements.some((statement) => switchesOff(view, lock, statement))) return true;
	return firstFew(entriesOf(view, lock.owner)).some(
		({ run, site }) => run === Run.OnEvent && site.kind === Kind.Call && isReleasedIn(view, site, branch),
	);
}

/** `if success then return end` under a flag such as `claimed`, which is given back only for another try. */
export function isClaimKept(view: View, { guard }: Lock, exit: Return): boolean {
	const flag = guard.subject.kind === Kind.Index ? guard.subject.object : guard.subject;
	if (!hasAnyWord(lastNameOf(flag) ?? "", DONE_WORDS)) return false;
	return conditionsOf(view, exit.parent as Block).entry.some(({ subject, truth }) => {
		const name = subject.parent?.kind === Kind.Local ? subject.parent.variables[0].name : lastNameOf(subject);
		return truth && (name === "pcall" || hasAnyWord(name ?? "", SUCCESS_WORDS));
	});
}
