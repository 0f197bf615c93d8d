//!optimize 2
// Tells the returns at which a debounce flag is meant to stay set.
import { Trigger } from "../engine/events";
import { isGlobalNamed } from "../engine/paths";
import { hasAnyWord, wordSet } from "../engine/wordSet";
import { entriesOf, Run } from "../flow/flow";
import { firstFew, functionAround, isSamePlace, isWithin, lastNameOf, resolve, truthOf } from "../syntax/nodes";
import { type Block, type Expression, Kind, type Node, type Return, type Statement } from "../syntax/tree";
import { eventOf } from "./eventOf";
import type { Lock } from "./locks";
import type { Model } from "./model";
import { conditionsOf } from "./requirements";
import { isOfCharacter, Role, roleOf } from "./roleOf";
import { isReleasedIn } from "./runsOnce";

const DEATH_EVENTS = new Set(["Died", "CharacterRemoving"]);
const SIGNS_OF_LIFE = new Set(["Health", "GetState"]);
const SWITCHES = new Set(["Enabled", "CanTouch", "Interactable", "Parent"]);
const DONE_WORDS = wordSet("claimed redeemed collected purchased bought awarded granted used loaded initialized done");
const SUCCESS_WORDS = wordSet("ok success succeeded successful");
const MAX_DEPTH = 4;

export function runsOnRespawn(model: Model, site: Node, depth = 0): boolean {
	const owner = functionAround(site);
	if (owner === undefined || depth > MAX_DEPTH) return false;
	return firstFew(entriesOf(model, owner), MAX_DEPTH).some((entry) => {
		if (entry.run === Run.Directly) return runsOnRespawn(model, entry.site, depth + 1);
		const event = eventOf(model, entry);
		return event !== undefined && (event.trigger === Trigger.Character || DEATH_EVENTS.has(event.name));
	});
}

function asksAfterCharacter(model: Model, test: Expression, depth: number): boolean {
	if (depth > MAX_DEPTH) return false;
	const node = resolve(test);
	if (node.kind === Kind.Unary) return asksAfterCharacter(model, node.operand, depth + 1);
	if (node.kind === Kind.Binary) {
		return asksAfterCharacter(model, node.left, depth + 1) || asksAfterCharacter(model, node.right, depth + 1);
	}
	const role = roleOf(model, test);
	return isOfCharacter(role) || role === Role.CharacterPart || SIGNS_OF_LIFE.has(lastNameOf(node) ?? "");
}

/** Whether a return is for a character that is dead or missing. */
export function isForLostCharacter(model: Model, exit: Return): boolean {
	const branching = exit.parent?.parent;
	if (branching?.kind !== Kind.If) return false;
	return firstFew(branching.clauses).some(
		({ condition }) => condition !== undefined && asksAfterCharacter(model, condition, 0),
	);
}

/** `prompt.Enabled = false`, for the object that the lock's function listens to or for the script itself. */
function switchesOff(model: Model, { owner, guard }: Lock, statement: Statement): boolean {
	if (statement.kind !== Kind.Assign) return false;
	const [target] = statement.targets;
	if (target.kind !== Kind.Member || isSamePlace(target, guard.subject)) return false;
	const truth = truthOf(statement.values[0]);
	if (target.name === "Disabled" ? truth !== true : truth !== false || !SWITCHES.has(target.name)) return false;
	if (isGlobalNamed(target.object, "script")) return true;
	return firstFew(entriesOf(model, owner)).some((entry) => {
		const source = eventOf(model, entry)?.source;
		return source !== undefined && isSamePlace(source, target.object);
	});
}

/** Whether the branch that a return ends sees to it that the function never runs again. */
export function isLastRun(model: Model, lock: Lock, exit: Return): boolean {
	const branch = exit.parent as Block;
	if (isWithin(lock.site, branch)) return false;
	if (branch.statements.some((statement) => switchesOff(model, lock, statement))) return true;
	return firstFew(entriesOf(model, lock.owner)).some(
		({ run, site }) => run === Run.OnEvent && site.kind === Kind.Call && isReleasedIn(model, site, branch),
	);
}

/** `if success then return end` under a flag such as `claimed`, which is given back only for another try. */
export function isClaimKept(model: Model, { guard }: Lock, exit: Return): boolean {
	const flag = guard.subject.kind === Kind.Index ? guard.subject.object : guard.subject;
	if (!hasAnyWord(lastNameOf(flag) ?? "", DONE_WORDS)) return false;
	return conditionsOf(model, exit.parent as Block).entry.some(({ subject, truth }) => {
		const name = subject.parent?.kind === Kind.Local ? subject.parent.variables[0].name : lastNameOf(subject);
		return truth && (name === "pcall" || hasAnyWord(name ?? "", SUCCESS_WORDS));
	});
}
