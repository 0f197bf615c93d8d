// A function that has itself called again is a loop with no thread. Whatever schedules it, it is going for as long as
// its line keeps running for the same owner.
import { currentFrame } from "../leaks/arrivals";
import { type Hold, type HoldKind, isAlive } from "../leaks/holds";
import type { Owner } from "../leaks/Owner";
import type { Captures } from "./captures";
import { originAt } from "./Origin";
import { ownerWithin } from "./people";
import { addResource, type Resource, resources } from "./Resource";
import { type Line, spend } from "./Run";

const COST_OF_A_TURN = 10;
/** How long the second turn is waited for, and how late each later one may be. A hook that is resting misses some. */
const FIRST_PATIENCE_SECONDS = 120;
const SLACK_SECONDS = 3;

interface Chain {
	endsAt: number;
	/** Of its last turn. */
	frame: number;
}

const CHAIN: HoldKind<Chain> = {
	rule: "endless-loop",
	describe: () => "repeating call",
	isAlive: ({ endsAt }) => os.clock() < endsAt,
	release: () => error("a function that schedules itself cannot be stopped from outside", 0),
	keepsSubject: true,
};

/** By owner, and then by the function that repeats or by its line. */
const chains = setmetatable(new Map<Owner, Map<object, Hold>>(), { __mode: "k" });

/** `repeating` tells apart the callers of one helper, each of whom has a closure of their own. */
export function noteAgain(
	line: Line,
	runsFor: Owner | undefined,
	repeating: Callback | undefined,
	captures: Captures,
): void {
	const uses = ownerWithin(undefined, captures);
	// A Promise library calls itself on behalf of whatever the user is repeating.
	const owner = uses ?? (line.script.isLibrary ? undefined : runsFor);
	if (!owner) return spend(line, COST_OF_A_TURN);
	const owned = chains.get(owner) ?? setmetatable(new Map<object, Hold>(), { __mode: "kv" });
	chains.set(owner, owned);
	const [key, now] = [repeating ?? line, os.clock()];
	const hold = owned.get(key);
	if (!hold || !isAlive(hold)) {
		spend(line, COST_OF_A_TURN);
		const resource: Resource = {
			kind: "chain",
			origin: originAt(line, runsFor, uses),
			label: "next call",
			captures,
		};
		owned.set(key, addResource(CHAIN, { endsAt: now + FIRST_PATIENCE_SECONDS, frame: currentFrame() }, resource));
		return;
	}
	const resource = resources.get(hold)!;
	const chain = hold.keptSubject as Chain;
	if (chain.frame === currentFrame()) return spend(line, COST_OF_A_TURN);
	chain.frame = currentFrame();
	const endsAt = now + (now - (resource.turnedAt ?? hold.since)) * 2 + SLACK_SECONDS;
	chain.endsAt = resource.turnedAt === undefined ? endsAt : math.max(chain.endsAt, endsAt);
	resource.turnedAt = now;
	resource.captures = captures;
}
