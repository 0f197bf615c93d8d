// Which keys and values the stores can hold. The engine would change or drop many of the rest without a word.
import { describeValue } from "../util/errors";

const MAX_DEPTH = 64;
const LARGEST_EXACT_INTEGER = 2 ** 53;

function isValidText(text: string): boolean {
	return typeIs(utf8.len(text)[0], "number");
}

/** The key as the stores know it, so that 12 and "12" are one key. Gives nil for a key that they cannot hold. */
export function storableKey(key: unknown, maxBytes: number): string | undefined {
	if (typeIs(key, "number"))
		return key % 1 === 0 && math.abs(key) <= LARGEST_EXACT_INTEGER ? "%d".format(key) : undefined;
	return typeIs(key, "string") && key !== "" && key.size() <= maxBytes && isValidText(key) ? key : undefined;
}

export function copyValue<T>(value: T): T {
	if (!typeIs(value, "table")) return value;
	const copy = new Map<unknown, unknown>();
	for (const [key, field] of value as unknown as Map<unknown, unknown>) copy.set(key, copyValue(field));
	return copy as T;
}

export function isSameValue(left: unknown, right: unknown): boolean {
	if (!typeIs(left, "table") || !typeIs(right, "table")) return left === right;
	const [leftFields, rightFields] = [left as Map<unknown, unknown>, right as Map<unknown, unknown>];
	for (const [key, field] of leftFields) {
		if (!isSameValue(field, rightFields.get(key))) return false;
	}
	return leftFields.size() === rightFields.size();
}

export function encodedSize(value: unknown): number {
	return game.GetService("HttpService").JSONEncode(value).size();
}

/** The room that a key's value takes in its record, roughly. */
export function roomFor(value: unknown): number {
	return value === undefined ? 0 : encodedSize([value]);
}

interface Walk {
	readonly ancestors: Set<object>;
	/** Counts down by the least that each part adds to the JSON, so that a huge value is refused early. */
	bytesLeft: number;
}

interface Fault {
	path: string;
	readonly problem: string;
}

function fault(problem: string): Fault {
	return { path: "", problem };
}

function findTableFault(fields: Map<unknown, unknown>, walk: Walk, depth: number): Fault | undefined {
	if (getmetatable(fields) !== undefined) return fault("has a metatable, which would be lost");
	if (walk.ancestors.has(fields)) return fault("contains itself");
	if (depth > MAX_DEPTH) return fault(`is nested more than ${MAX_DEPTH} tables deep`);
	walk.ancestors.add(fields);
	const isList = fields.has(1);
	let count = 0;
	for (const [key, field] of fields) {
		count += 1;
		if (isList ? !typeIs(key, "number") || !fields.has(count) : !typeIs(key, "string") || !isValidText(key)) {
			return fault(
				`must be a list with no gaps or have only UTF-8 string keys, but has the key ${describeValue(key)}`,
			);
		}
		const found = findFault(field, walk, depth + 1);
		if (found) found.path = `[${describeValue(key)}]${found.path}`;
		if (found || walk.bytesLeft < 0) return found;
	}
	walk.ancestors.delete(fields);
}

function findFault(value: unknown, walk: Walk, depth: number): Fault | undefined {
	walk.bytesLeft -= typeIs(value, "string") ? value.size() : 1;
	if (typeIs(value, "boolean")) return undefined;
	if (typeIs(value, "string")) return isValidText(value) ? undefined : fault("is not valid UTF-8");
	if (typeIs(value, "number") && math.abs(value) < math.huge) return undefined;
	if (typeIs(value, "table")) return findTableFault(value as Map<unknown, unknown>, walk, depth);
	return fault(`is ${describeValue(value)}; only booleans, finite numbers, strings and tables of them can be stored`);
}

/** Why a value cannot be stored, or nil if it can. */
export function whyNotStorable(value: unknown, maxBytes: number): string | undefined {
	const walk: Walk = { ancestors: new Set(), bytesLeft: maxBytes };
	const found = findFault(value, walk, 1);
	if (found) return `value${found.path} ${found.problem}`;
	if (typeIs(value, "number") || typeIs(value, "boolean")) return undefined;
	if (walk.bytesLeft < 0 || encodedSize(value) > maxBytes) return `value is over ${maxBytes} bytes as JSON`;
}
