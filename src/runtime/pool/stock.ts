// Objects joining and leaving a pool. The books are always settled before a user's callback runs, because it may yield,
// throw or use the pool.
import { endHold, type Hold } from "../leaks/holds";
import { callReporting } from "../threads/failures";
import { refuse } from "../util/check";
import { describeValue } from "../util/describeValue";
import { raise } from "../util/raise";
import { KEY } from "../util/rules";
import type { InstanceSource } from "./InstanceSource";

/** A loan made while inspecting. */
export interface Loan {
	readonly stock: Stock;
	readonly item: defined;
	hold?: Hold;
}

/** False is idle. True is lent, with nothing to do on return but shelve it; "attended" is lent, with more to do. */
export type ItemState = boolean | "attended" | Loan;

export interface Stock {
	/** Every object that the pool owns. An entry changes at each Get and Return but stays, so neither allocates. */
	states: Map<defined, ItemState>;
	ownedCount: number;
	/** A stack, keyed from 1. */
	idle: Map<number, defined>;
	idleCount: number;
	/** Whether Get may take its short path. */
	isPlain: boolean;
	isDestroyed: boolean;
	/** How many objects a fixed pool may make, in place of ones that were destroyed or broke. */
	replacementsDue: number;
	/** Objects taken from their holders, whose Return is therefore no mistake. Its keys are weak. */
	readonly recalled: Set<defined>;
	readonly create: () => defined;
	readonly onReturn: ((item: defined) => void) | false;
	readonly destroy: ((item: defined) => void) | undefined;
	readonly source: InstanceSource | false;
}

function dispose(stock: Stock, item: defined): void {
	if (stock.destroy) callReporting(stock.destroy, item);
	if (typeIs(item, "Instance")) callReporting((instance) => instance.Destroy(), item);
}

export function endLoan(state: ItemState | undefined): void {
	if (typeIs(state, "table") && state.hold) endHold(state.hold);
}

function disown(stock: Stock, item: defined): void {
	endLoan(stock.states.get(item));
	stock.states.delete(item);
	stock.ownedCount -= 1;
}

/** Disposes of an object that is off the shelf and no longer fit to lend. */
export function writeOff(stock: Stock, item: defined): void {
	if (!stock.states.has(item)) return;
	disown(stock, item);
	stock.replacementsDue += 1;
	dispose(stock, item);
}

/** Makes an object that is owned, but neither shelved nor lent. */
export function makeItem(call: string, stock: Stock): defined {
	const item = stock.create();
	if (!KEY.accepts(item)) refuse(call, "the result of create", KEY.expected, item);
	if (stock.states.has(item)) raise(`${call}: create gave ${describeValue(item)} that this pool already has`);
	if (stock.isDestroyed) {
		dispose(stock, item);
		raise(`${call}: this pool has been destroyed`);
	}
	if (typeIs(item, "Instance")) stock.isPlain = false;
	stock.recalled.delete(item);
	stock.states.set(item, false);
	stock.ownedCount += 1;
	return item;
}

export function shelve(stock: Stock, item: defined): void {
	const count = stock.idleCount + 1;
	stock.idleCount = count;
	stock.idle.set(count, item);
}

export function unshelve(stock: Stock): defined {
	const item = stock.idle.get(stock.idleCount)!;
	stock.idle.delete(stock.idleCount);
	stock.idleCount -= 1;
	return item;
}

export function addIdle(call: string, stock: Stock, count: number): void {
	for (const _ of $range(1, count)) shelve(stock, makeItem(call, stock));
}

export function discardIdle(stock: Stock, most: number): number {
	const discarded = new Array<defined>();
	while (stock.idleCount > 0 && discarded.size() < most) {
		const item = unshelve(stock);
		disown(stock, item);
		discarded.push(item);
	}
	for (const item of discarded) dispose(stock, item);
	return discarded.size();
}

export function discardAll(stock: Stock): number {
	const { states, ownedCount } = stock;
	stock.states = new Map();
	stock.idle = new Map();
	stock.ownedCount = 0;
	stock.idleCount = 0;
	stock.replacementsDue = 0;
	for (const [item, state] of states) {
		endLoan(state);
		if (state !== false) stock.recalled.add(item);
	}
	for (const [item] of states) dispose(stock, item);
	return ownedCount;
}

export function resizeIdle(call: string, stock: Stock, idle: number): void {
	stock.replacementsDue = 0;
	if (idle > stock.idleCount) addIdle(call, stock, idle - stock.idleCount);
	else discardIdle(stock, stock.idleCount - idle);
}
