// The long paths of Get and Return.
import { type HoldKind, inspector } from "../studioLink";
import { isParallel, runDetached } from "../threads/runtimeThreads";
import { callReporting, describeValue, raise } from "../util/errors";
import { isDestroyed } from "./isDestroyed";
import { endLoan, type Entry, type Loan, type Stock } from "./Stock";

function isRuined(item: defined): boolean {
	return typeIs(item, "Instance") && isDestroyed(item);
}

function shelve(stock: Stock, entry: Entry): void {
	const { source } = stock;
	const isSound = source ? source.store(entry.item as Instance) : !isRuined(entry.item);
	if (isSound && !stock.isDestroyed) {
		stock.shelf.push(entry);
	} else if (source && isParallel()) {
		// Nothing can be moved or destroyed in an Actor's parallel phase, so the failure says nothing about the Instance.
		runDetached(() => {
			task.synchronize();
			if (entry.state !== undefined) shelve(stock, entry);
		});
	} else {
		stock.writeOff(entry);
	}
}

/** Takes back an object that is known to be lent. */
export function takeBack(stock: Stock, entry: Entry): void {
	const onReturn = stock.options.onReturn;
	if (inspector) endLoan(entry);
	entry.state = false;
	if (onReturn) {
		if (!callReporting(onReturn, entry.item)) return stock.writeOff(entry);
		// The pool may have been cleared meanwhile.
		if (entry.state === undefined) return;
	}
	shelve(stock, entry);
}

const LOAN_HOLD: HoldKind<Loan> = {
	rule: "unreturned-object",
	describe: (loan) => loan.entry.item,
	isAlive: (loan) => loan.entry.state === loan,
	release: (loan) => {
		const { stock, entry } = loan;
		if (entry.state !== loan) return;
		stock.recalled.add(entry.item);
		takeBack(stock, entry);
	},
};

function makeReplacement(call: string, stock: Stock): Entry {
	stock.replacementsDue -= 1;
	const [succeeded, result] = pcall(() => stock.make(call));
	if (succeeded) return result;
	stock.replacementsDue += 1;
	error(result, 0);
}

function takeSoundEntry(call: string, stock: Stock): Entry | undefined {
	while (stock.shelf.size() > 0) {
		const entry = stock.shelf.pop();
		if (!isRuined(entry.item)) return entry;
		stock.writeOff(entry);
	}
	stock.misses += 1;
	if (!stock.isFixed) return stock.make(call);
	return stock.replacementsDue > 0 ? makeReplacement(call, stock) : undefined;
}

/** Gives nil if the pool is fixed and empty. */
export function lend(call: string, stock: Stock, owner: Instance | undefined): defined | undefined {
	stock.gets += 1;
	const entry = takeSoundEntry(call, stock);
	if (!entry) return undefined;
	const item = entry.item;
	stock.source?.moves?.cancel(item as BasePart);

	if (stock.registration) {
		const loan: Loan = { stock, entry };
		entry.state = loan;
		loan.hold = inspector!.beginHold(LOAN_HOLD, loan, owner, stock.registration);
		stock.peak = math.max(stock.peak, stock.inUseCount());
	} else {
		entry.state = stock.isPlain || "attended";
	}
	const reset = stock.options.reset;
	if (!reset) return item;
	const [succeeded, problem] = pcall(reset, item);
	if (succeeded) return item;
	// The object is in no known state, and its borrower will never see it.
	stock.writeOff(entry);
	error(problem, 0);
}

/** What an empty fixed pool gives. A fallback may also hand on one of the pool's own objects, which is no stand-in. */
export function lendStandIn(stock: Stock): defined | undefined {
	const item = stock.options.fallback?.();
	if (item !== undefined && !stock.entries.has(item)) stock.standIns.lend(item);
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
	const state = stock.entries.get(item)?.state;
	if (state || stock.recalled.has(item) || stock.standIns.has(item)) return;
	const shown = describeValue(item);
	if (state === false) raise(`${call}: ${shown} is already in the pool; was it returned twice?`);
	raise(`${call}: ${shown} was not lent by this pool`);
}
