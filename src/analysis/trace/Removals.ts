// What the script means to do about the entries of a table, and about the Instances it makes. A playtest is too short
// to see a cache fill up or an entry expire, so that is read from the code that removes them.
import { hasAnyWord, wordSet } from "../knowledge/wordSet";
import { functionAround, lastNameOf, nameOfFunction, resolve, unwrap } from "../syntax/nodes";
import {
	type Call,
	type Chunk,
	type Expression,
	type FunctionNode,
	Kind,
	type Node,
	type Variable,
} from "../syntax/tree";
import {
	compares,
	conditionsOf,
	cutsOffTail,
	dependsOnSize,
	dependsOnTime,
	hasRemainder,
	isLength,
	isLong,
	isLongDelay,
	loopsAround,
	wrapsAround,
} from "./limits";
import { WAITS } from "./loopEndings";
import { calledName, containsOwn, globalCalled } from "./treeQueries";
import type { Variables } from "./Variables";

/** The letters that a hook is given. */
export const enum Intent {
	/** Some code removes entries. */
	Removes = "r",
	/** Some code goes through the table, or empties it, so an entry may go without being looked up. */
	Sweeps = "s",
	/** Entries go when there are too many, or after a time. */
	Limits = "l",
	/** An entry that is looked up too late goes. */
	ExpiresOnUse = "e",
}

const CONSTRUCTOR_WORDS = wordSet("new constructor init create");
const DESTRUCTOR_WORDS = wordSet("destroy dispose");
const MOST_CALLERS = 4;

/** Tables are told apart by their last name, which is all that `self.cache` and `Service.cache` have in common. */
function nameOf(container: Expression): string {
	const value = resolve(container);
	if (value.kind === Kind.Index) return `${lastNameOf(value.object)}[]`;
	return lastNameOf(value.kind === Kind.Member ? value : container) ?? "";
}

export class Removals {
	private readonly removals = new Map<string | Variable, Array<Node>>();
	private readonly intents = new Map<string | Variable, string>();
	/** The calls of each name, and the calls that are given it. */
	private readonly uses = new Map<string | Variable, Array<Node>>();
	/** The names of the positions that go round. */
	private readonly cursors = new Set<string>();
	private readonly waits = new Map<FunctionNode, Array<Call>>();

	public constructor(chunk: Chunk, variables: Variables, pause: () => void) {
		const add = (lists: Map<string | Variable, Array<Node>>, key: string | Variable, node: Node): void => {
			if (!lists.has(key)) lists.set(key, []);
			lists.get(key)!.push(node);
		};
		for (const call of chunk.calls) {
			pause();
			const [called, receiver] = [globalCalled(call), unwrap(call.callee)];
			const empties = (called === "table.remove" || called === "table.clear") && !call.args.isEmpty();
			if (empties) add(this.removals, nameOf(call.args[0]), call);
			if (call.method === "Destroy" && receiver.kind === Kind.Name) add(this.removals, receiver.variable, call);
			for (const part of [call, ...call.args]) {
				if (part === call || part.kind === Kind.Name) add(this.uses, lastNameOf(part) ?? "", part);
			}
		}
		for (const statement of chunk.assignments) {
			pause();
			statement.targets.forEach((target, index) => {
				const value = statement.values[index] as Expression | undefined;
				if (value && target.kind !== Kind.Index && statement.form === "plain" && wrapsAround(target, value))
					this.cursors.add(lastNameOf(target)!);
				if (target.kind === Kind.Index) {
					if (value?.kind === Kind.Nil) add(this.removals, nameOf(target.object), target);
				} else if (value?.kind === Kind.Table && value.fields.isEmpty()) {
					const home = functionAround(statement)!;
					const isOnlyValue = target.kind === Kind.Member && variables.definitionsOfMember(target.name) === 1;
					const isFirstValue =
						home === chunk.main || hasAnyWord(nameOfFunction(home) ?? "", CONSTRUCTOR_WORDS);
					if (!isFirstValue && !isOnlyValue) add(this.removals, nameOf(target), statement);
				}
			});
		}
	}

	/** For a write to `container`. A ring buffer, and a write that looks at the length first, need no removal. */
	public ofTable(container: Expression, write: Node, key: Expression | undefined): string {
		const name = nameOf(container);
		const isOwnLength = (node: Node): boolean =>
			isLength(node) && node.kind === Kind.Unary && nameOf(node.operand) === name;
		const isRing = key !== undefined && (hasRemainder(resolve(key)) || this.cursors.has(lastNameOf(key) ?? ""));
		const isCapped = conditionsOf(write).some((condition) =>
			compares(condition, (node) => containsOwn(node, isOwnLength)),
		);
		return this.intentOf(name) + (isRing || isCapped ? Intent.Limits : "");
	}

	/** Whether the variable that is given a new Instance destroys it after a time. */
	public expires({ parent }: Call): boolean {
		return parent?.kind === Kind.Local && this.intentOf(parent.variables[0]).find(Intent.Limits)[0] !== undefined;
	}

	private intentOf(key: string | Variable): string {
		const known = this.intents.get(key);
		if (known !== undefined) return known;
		const letters = new Set<string>();
		for (const removal of this.removals.get(key) ?? []) {
			const isWholesale =
				removal.kind === Kind.Assign || (removal.kind === Kind.Call && globalCalled(removal) === "table.clear");
			const isSweep = isWholesale || (removal.kind === Kind.Index && !loopsAround(removal).isEmpty());
			letters.add(Intent.Removes);
			// Emptying a table as its holder is destroyed lets no entry go any sooner.
			const isFinal = hasAnyWord(nameOfFunction(functionAround(removal)!) ?? "", DESTRUCTOR_WORDS);
			if (isSweep && !isFinal) letters.add(Intent.Sweeps);
			const limit = this.limitAt(removal, true);
			if (limit !== undefined)
				letters.add(limit === Intent.ExpiresOnUse && !loopsAround(removal).isEmpty() ? Intent.Limits : limit);
		}
		const intent = [...letters].sort().join("");
		this.intents.set(key, intent);
		return intent;
	}

	/** A function that removes is part of a limit if that is mostly why it is called. */
	private limitAt(node: Node, followsCallers: boolean): Intent | undefined {
		if (dependsOnSize(node) || (followsCallers && cutsOffTail(node)) || this.comesLate(node)) return Intent.Limits;
		if (dependsOnTime(node)) return Intent.ExpiresOnUse;
		const name = followsCallers ? nameOfFunction(functionAround(node)!) : undefined;
		const callers = (name === undefined ? undefined : this.uses.get(name)) ?? [];
		if (callers.isEmpty() || callers.size() > MOST_CALLERS) return undefined;
		const limits = callers.mapFiltered((caller) =>
			caller.kind === Kind.Name && isLongDelay(caller.parent!) ? Intent.Limits : this.limitAt(caller, false),
		);
		return limits.size() > 0 && limits.size() * 2 >= callers.size() ? limits[0] : undefined;
	}

	/** Whether a node runs only after a long wait, or in a function that is handed to a long delay. */
	private comesLate(node: Node): boolean {
		const home = functionAround(node)!;
		const handedTo = home.parent;
		if (handedTo?.kind === Kind.Call && (isLongDelay(handedTo) || isLongDelay(handedTo.callee))) return true;
		if (!this.waits.has(home)) {
			this.waits.set(
				home,
				home.calls.filter((call) => WAITS.has(calledName(call)) && isLong(call.args[0])),
			);
		}
		const latest = loopsAround(node).pop()?.finish ?? node.start;
		return this.waits.get(home)!.some(({ start }) => start < latest);
	}
}
