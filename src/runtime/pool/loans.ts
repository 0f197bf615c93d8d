// The long paths of Get and Return.
import type { Registration } from "../inspection/registry";
import { beginHold, type HoldKind } from "../leaks/holds";
import { callReporting } from "../threads/failures";
import { describeValue } from "../util/describeValue";
import { raise } from "../util/raise";
import { isDestroyed } from "./isDestroyed";
import { endLoan, type Loan, makeItem, shelve, type Stock, unshelve, writeOff } from "./stock";

export interface Lender extends Stock {
	readonly reset: ((item: defined) => void) | false;
	readonly isFixed: boolean;
	registration: Registration | undefined;
	gets: number;
	misses: number;
	peak: number;
}

/** Takes back an object that is known to be lent. */
export function takeBack(stock: Stock, item: defined): void {
	const { states, onReturn, source } = stock;
	const state = states.get(item);
	if (state !== "attended") endLoan(state);
	states.set(item, false);
	if (onReturn) {
		if (!callReporting(onReturn, item)) return writeOff(stock, item);
		// The pool may have been cleared meanwhile.
		if (stock.states !== states) return;
	}
	const isSound = source ? source.store(item as Instance) : !(typeIs(item, "Instance") && isDestroyed(item));
	if (isSound && !stock.isDestroyed) shelve(stock, item);
	else writeOff(stock, item);
}

function isLent(loan: Loan): boolean {
	return loan.stock.states.get(loan.item) === loan;
}

const LOAN_HOLD: HoldKind<Loan> = {
	rule: "unreturned-object",
	describe: (loan) => loan.item,
	isAlive: isLent,
	release: (loan) => {
		if (!isLent(loan)) return;
		loan.stock.recalled.add(loan.item);
		takeBack(loan.stock, loan.item);
	},
};

/** `reset` threw, so the object is in no known state and its borrower will never see it. */
export function failReset(stock: Stock, item: defined, problem: unknown): never {
	writeOff(stock, item);
	error(problem, 0);
}

function takeSoundItem(call: string, pool: Lender): defined | undefined {
	while (pool.idleCount > 0) {
		const item = unshelve(pool);
		if (!typeIs(item, "Instance") || !isDestroyed(item)) return item;
		writeOff(pool, item);
	}
	pool.misses += 1;
	if (pool.isFixed) {
		if (pool.replacementsDue === 0) return undefined;
		pool.replacementsDue -= 1;
		const [succeeded, result] = pcall(makeItem, call, pool);
		if (succeeded) return result;
		pool.replacementsDue += 1;
		error(result, 0);
	}
	return makeItem(call, pool);
}

/** Gives nil if the pool is fixed and empty. */
export function lend(call: string, pool: Lender, owner: Instance | undefined): defined | undefined {
	pool.gets += 1;
	const item = takeSoundItem(call, pool);
	if (item === undefined) return undefined;

	if (pool.registration) {
		const loan: Loan = { stock: pool, item };
		pool.states.set(item, loan);
		loan.hold = beginHold(LOAN_HOLD, loan, owner, pool.registration);
		pool.peak = math.max(pool.peak, pool.ownedCount - pool.idleCount);
	} else {
		pool.states.set(item, pool.isPlain || "attended");
	}
	if (pool.reset) {
		const [succeeded, problem] = pcall(pool.reset, item);
		if (!succeeded) failReset(pool, item, problem);
	}
	return item;
}

/** Throws for an object that is not lent, unless the pool itself took it from its holder. */
export function checkReturnable(call: string, stock: Stock, item: defined): void {
	const state = stock.states.get(item);
	if (state || stock.recalled.has(item)) return;
	const shown = describeValue(item);
	if (state === false) raise(`${call}: ${shown} is already in the pool; was it returned twice?`);
	raise(`${call}: ${shown} was not lent by this pool`);
}
