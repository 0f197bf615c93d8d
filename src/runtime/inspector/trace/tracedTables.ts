// Which line put each entry in its table. Only an entry that has to do with somebody is remembered by itself.
import { holdOn } from "../leaks/holds";
import type { Owner } from "../leaks/Owner";
import { noteWriteAt } from "../watch/watch";
import { type Origin, originAt, ownerAt } from "./Origin";
import { ownerNamedBy, ownerWithin } from "./people";
import { type Line, spend } from "./Run";
import { excuseInstance } from "./tracedInstances";

export interface Stamp extends Origin {
	/** Whether the key itself stands for `uses`. */
	isKeyed?: true;
}

/** What is known of the writes to one table. */
export interface Book {
	readonly firstAt: number;
	/** Stands in for an entry that has no stamp. */
	writer: Origin;
	/** Set once it is long-lived, or has been written for somebody. Constant data never is. */
	isChanging?: true;
	/** Set once it has been written at two times, or for people by two threads: it was not made in one go. */
	isLongLived?: true;
	/** By key where that stands for somebody or is an object, and otherwise by value, since a list's items move. */
	stamps?: Map<unknown, Stamp>;
}

const WEAK_KEYS = { __mode: "k" } as const;
const SECONDS_TO_BUILD = 0.5;
const MOST_STAMPS_OF_A_SUBJECT = 24;
const COSTS = { write: 1, search: 5, stamp: 12 };

export const books = setmetatable(new Map<object, Book>(), WEAK_KEYS);
/** The same stamps, across all tables and oldest first: state that is copied on each change leaves its book behind. */
export const stampsBySubject = setmetatable(new Map<unknown, Array<Stamp>>(), WEAK_KEYS);
/** The table that each of those was written to, and the value written. */
export const stampedTables = setmetatable(new Map<Stamp, object>(), { __mode: "kv" });
export const stampedValues = setmetatable(new Map<Stamp, unknown>(), { __mode: "kv" });

const stampingThreads = setmetatable(new Map<Book, thread>(), { __mode: "kv" });

export function isObject(value: unknown): value is object {
	return typeIs(value, "table") || typeIs(value, "function");
}

function bookOf(container: object, line: Line, now: number): Book {
	const book = books.get(container);
	if (!book) {
		const writer = { line, trail: [line], at: now, runsFor: undefined, uses: undefined };
		books.set(container, { firstAt: now, writer });
		spend(line, COSTS.write * 2);
	} else if (!book.isLongLived && now > book.firstAt + SECONDS_TO_BUILD) {
		book.isChanging = book.isLongLived = true;
		book.writer = originAt(line, undefined);
	}
	return books.get(container)!;
}

/** The write that made an entry stays to blame, unless one after its owner left may have brought it back. */
function isCurrent(stamp: Stamp | undefined): boolean {
	const goneAt = stamp?.uses?.goneAt;
	return stamp !== undefined && (goneAt === undefined || stamp.at >= goneAt);
}

function remember(stamp: Stamp, container: object, subject: unknown, value: unknown): void {
	const stamps = stampsBySubject.get(subject) ?? [];
	if (stamps.size() >= MOST_STAMPS_OF_A_SUBJECT) stamps.pop();
	stamps.push(stamp);
	stampsBySubject.set(subject, stamps);
	stampedTables.set(stamp, container);
	if (isObject(value)) stampedValues.set(stamp, value);
}

/** Whether an Instance that was made for somebody is going into a pool, for somebody else. */
function isPutBack(instance: Instance, isItem: boolean): boolean {
	const hold = holdOn(instance);
	return (
		hold !== undefined &&
		(hold.owner?.goneAt !== undefined || (isItem && os.clock() > hold.since + SECONDS_TO_BUILD))
	);
}

/** `container[key]` has just been written. */
export function noteEntry(
	line: Line,
	near: unknown,
	outer: Owner | undefined,
	container: unknown,
	key: unknown,
	isItem: boolean,
): void {
	spend(line, COSTS.write);
	if (!typeIs(container, "table")) return;
	const book = bookOf(container, line, os.clock());
	const value = key === undefined ? undefined : rawget(container, key);
	if (value === undefined || isCurrent(book.stamps?.get(key) ?? book.stamps?.get(value))) return;
	if (typeIs(value, "Instance") && (line.limits || isPutBack(value, isItem))) excuseInstance(value);

	spend(line, COSTS.search);
	const runsFor = ownerAt(line, near, outer);
	const keyOwner = isItem ? undefined : ownerNamedBy(key, runsFor);
	const subject = isObject(key) ? key : value;
	const isNamed = isItem || typeIs(value, "Instance");
	const uses =
		keyOwner ??
		(isNamed ? ownerNamedBy(value, runsFor) : undefined) ??
		(isObject(subject) ? ownerWithin(subject) : undefined);
	if (!uses && !(runsFor && (typeIs(key, "function") || typeIs(value, "function")))) return;

	spend(line, COSTS.stamp);
	const stamp: Stamp = originAt(line, runsFor, uses);
	if (book.stamps && stampingThreads.get(book) !== coroutine.running()) book.isLongLived = true;
	stampingThreads.set(book, coroutine.running());
	book.stamps ??= setmetatable(new Map(), WEAK_KEYS);
	book.stamps.set(keyOwner ? key : subject, stamp);
	if (!book.isChanging) book.writer = stamp;
	book.isChanging = true;
	if (uses) remember(stamp, container, keyOwner ? key : subject, value);
	if (!keyOwner) return;
	stamp.isKeyed = true;
	noteWriteAt(line.site, container, key, keyOwner);
}
