// The long paths of Get and Return.
import { INSPECTING } from "../inspection/inspecting";
import { beginHold, type HoldKind } from "../leaks/holds";
import { callReporting } from "../threads/failures";
import { runDetached } from "../threads/runDetached";
import { describeValue } from "../util/describeValue";
import { isParallel } from "../util/phase";
import { raise } from "../util/raise";
import { isDestroyed } from "./isDestroyed";
import { endLoan, type Loan, type Stock } from "./Stock";

function isRuined(item: defined): boolean {
	return typeIs(item, "Instance") && isDestroyed(item);
}

function shelve(stock: Stock, item: defined): void {
	const { source } = stock;
	const isSound = source ? source.store(item as Instance) : !isRuined(item);
	if (isSound && !stock.isDestroyed) {
		stock.shelf.push(item);
	} else if (source && isParallel()) {
		// Nothing can be moved or destroyed in an Actor's parallel phase, so the failure says nothing about the Instance.
		runDetached(() => {
			task.synchronize();
			if (stock.states.has(item)) shelve(stock, item);
		});
	} else {
		stock.writeOff(item);
	}
}

/** Takes back an object that is known to be lent. */
export function takeBack(stock: Stock, item: defined): void {
	const { states } = stock;
	const onReturn = stock.options.onReturn;
	if (INSPECTING) endLoan(states.get(item));
	states.set(item, false);
	if (onReturn) {
		if (!callReporting(onReturn, item)) return stock.writeOff(item);
		// The pool may have been cleared meanwhile.
		if (!states.has(item)) return;
	}
	shelve(stock, item);
}

const LOAN_HOLD: HoldKind<Loan> = {
	rule: "unreturned-object",
	describe: (loan) => loan.item,
	isAlive: (loan) => loan.stock.states.get(loan.item) === loan,
	release: (loan) => {
		const { stock, item } = loan;
		if (stock.states.get(item) !== loan) return;
		stock.recalled.add(item);
		takeBack(stock, item);
	},
};

function makeReplacement(call: string, stock: Stock): defined {
	stock.replacementsDue -= 1;
	const [succeeded, result] = pcall(() => stock.make(call));
	if (succeeded) return result;
	stock.replacementsDue += 1;
	error(result, 0);
}

function takeSoundItem(call: string, stock: Stock): defined | undefined {
	while (stock.shelf.size() > 0) {
		const item = stock.shelf.pop();
		if (!isRuined(item)) return item;
		stock.writeOff(item);
	}
	stock.misses += 1;
	if (!stock.isFixed) return stock.make(call);
	return stock.replacementsDue > 0 ? makeReplacement(call, stock) : undefined;
}

/** Gives nil if the pool is fixed and empty. */
export function lend(call: string, stock: Stock, owner: Instance | undefined): defined | undefined {
	stock.gets += 1;
	const item = takeSoundItem(call, stock);
	if (item === undefined) return undefined;

	if (stock.registration) {
		const loan: Loan = { stock, item };
		stock.states.set(item, loan);
		loan.hold = beginHold(LOAN_HOLD, loan, owner, stock.registration);
		stock.peak = math.max(stock.peak, stock.inUseCount());
	} else {
		stock.states.set(item, stock.isPlain || "attended");
	}
	const reset = stock.options.reset;
	if (!reset) return item;
	const [succeeded, problem] = pcall(reset, item);
	if (succeeded) return item;
	// The object is in no known state, and its borrower will never see it.
	stock.writeOff(item);
	error(problem, 0);
}

/** What an empty fixed pool gives. A fallback may also hand on one of the pool's own objects, which is no stand-in. */
export function lendStandIn(stock: Stock): defined | undefined {
	const item = stock.options.fallback?.();
	if (item !== undefined && !stock.states.has(item)) stock.standIns.lend(item);
	return item;
}

/** Takes back a stand-in, or an object that the pool has already taken from its holder. */
export function takeBackUnlent(stock: Stock, item: defined): void {
	checkReturnable("Pool:Return", stock, item);
	if (!stock.standIns.has(item)) stock.recalled.delete(item);
	else if (stock.standIns.takeBack(item)) stock.dispose(item);
}

/** Throws for an object that no holder has reason to return. */
export function checkReturnable(call: string, stock: Stock, item: defined): void {
	const state = stock.states.get(item);
	if (state || stock.recalled.has(item) || stock.standIns.has(item)) return;
	const shown = describeValue(item);
	if (state === false) raise(`${call}: ${shown} is already in the pool; was it returned twice?`);
	raise(`${call}: ${shown} was not lent by this pool`);
}
