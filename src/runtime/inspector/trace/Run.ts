// One run of a traced script: the variables that it has offered, and which of its hooks are switched off.
import type { Site } from "../../../protocol/objects";
import { siteAt } from "../inspection/callSite";
import { keepOneStandby } from "../inspection/lifeline";
import type { Owner } from "../leaks/Owner";
import { personOf, traffic } from "../leaks/players";
import { type Frame, type Script, shortName } from "./Script";

/** A hook's place in its script. The letters are those of src/analysis/trace/Removals.ts. */
export interface Line extends Frame {
	readonly run: Run;
	readonly slot: number;
	/** Entries can be removed, or the loop can end. */
	readonly removes: boolean;
	readonly sweeps: boolean;
	readonly limits: boolean;
	readonly expiresOnUse: boolean;
	credit: number;
	creditedAt: number;
}

export interface Variable {
	readonly name: string;
	readonly site: Site;
}

// Each hook spends credit for the work that it does, and is switched off when it has none. Only one is switched on again
// every few frames, so however hot a game's loops are, tracing them costs a fixed amount. An arrival switches on all.
const MOST_CREDIT = 1000;
const CREDIT_PER_SECOND = 60;
const REST_SECONDS = 1;
const SECONDS_BETWEEN_WAKINGS = 0.25;

let resting = new Array<Line>();
let wokenAt = 0;
let changesSeen = 0;

const running = new Map<Instance, Run>();
/** A module that has left the game lasts for as long as its functions do. */
const detached = setmetatable(new Set<Run>(), { __mode: "k" });

/** The character with which a script in a character, a Backpack or a PlayerGui ends. */
function homeOf(instance: Instance): Owner | undefined {
	for (let ancestor = instance.Parent; ancestor !== undefined; ancestor = ancestor.Parent) {
		const holder = ancestor.IsA("Backpack") || ancestor.IsA("PlayerGui") ? ancestor.Parent : undefined;
		const model = holder?.IsA("Player") ? holder.Character : ancestor;
		const person = model?.IsA("Model") ? personOf(model) : undefined;
		if (person) return person;
	}
	return undefined;
}

export class Run {
	/** Weak, so that offering a variable keeps nothing alive. */
	public readonly variables = setmetatable(new Map<Variable, unknown>(), { __mode: "v" });
	public readonly fullName: string;
	public readonly home: Owner | undefined;

	private readonly variablesByName = new Map<string, Variable>();
	private readonly lines = new Map<number, Line>();

	/** `gates` is true at the slot of each hook that is switched off. */
	public constructor(
		instance: Instance,
		private readonly facts: Script,
		public readonly gates: Record<number, boolean>,
	) {
		// The script's own name, because stack frames can confuse scripts that have the same source.
		this.fullName = instance.GetFullName();
		this.home = homeOf(instance);
		running.set(instance, this);
		keepOneStandby();
	}

	public offer(line: number, name: string, value: unknown): void {
		const key = `${name}:${line}`;
		let variable = this.variablesByName.get(key);
		variable ??= { name: qualifiedName(this.fullName, name), site: siteAt(this.fullName, line) };
		this.variablesByName.set(key, variable);
		this.variables.set(variable, value);
	}

	public lineAt(slot: number, line: number, letters: string): Line {
		const known = this.lines.get(slot);
		if (known) return known;
		const has = (letter: string): boolean => letters.find(letter)[0] !== undefined;
		const created: Line = {
			script: this.facts,
			site: siteAt(this.fullName, line),
			run: this,
			slot,
			handsOver: has("h"),
			reliesOnCaller: has("c"),
			removes: has("r"),
			sweeps: has("s"),
			limits: has("l"),
			expiresOnUse: has("e"),
			credit: MOST_CREDIT,
			creditedAt: os.clock(),
		};
		this.lines.set(slot, created);
		return created;
	}
}

/** "Ferry.passengers". A module's own table, and what it returns, are just "Ferry". */
export function qualifiedName(scriptName: string, variable: string): string {
	const short = shortName(scriptName);
	return variable === "" || variable === short ? short : `${short}.${variable}`;
}

export function spend(line: Line, cost: number): void {
	line.credit -= cost;
	if (line.credit > 0 || line.run.gates[line.slot]) return;
	const now = os.clock();
	line.credit = math.min(line.credit + (now - line.creditedAt) * CREDIT_PER_SECOND, MOST_CREDIT);
	line.creditedAt = now;
	if (line.credit > CREDIT_PER_SECOND / 2) return;
	line.run.gates[line.slot] = true;
	resting.push(line);
}

export function wake(line: Line, credit = CREDIT_PER_SECOND): void {
	line.run.gates[line.slot] = false;
	line.credit = credit;
	line.creditedAt = os.clock();
}

export function wakeAllAfterArrival(): void {
	if (changesSeen === traffic.changes) return;
	changesSeen = traffic.changes;
	for (const line of resting) wake(line, MOST_CREDIT);
	resting = [];
}

export function wakeNextHook(): void {
	wakeAllAfterArrival();
	if (resting.isEmpty()) return;
	const now = os.clock();
	if (now < wokenAt + SECONDS_BETWEEN_WAKINGS || now < resting[0].creditedAt + REST_SECONDS) return;
	wokenAt = now;
	wake(resting.shift()!);
}

export function isAnythingTraced(): boolean {
	return !running.isEmpty() || !detached.isEmpty();
}

/** The runs whose variables still count as held, in a fixed order. */
export function livingRuns(): Array<Run> {
	const runs = new Array<Run>();
	for (const [instance, run] of running) {
		if (instance.IsDescendantOf(game) && !(instance.IsA("BaseScript") && instance.Disabled)) {
			runs.push(run);
		} else {
			running.delete(instance);
			if (instance.IsA("ModuleScript") && !run.home) detached.add(run);
		}
	}
	for (const run of detached) runs.push(run);
	return runs.sort((left, right) => left.fullName < right.fullName);
}
