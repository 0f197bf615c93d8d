// A remote silently turns functions into nil and drops or renames keys. Such values are refused before they are sent.
import { LIST } from "../util/check";
import { describeValue, raise } from "../util/errors";
import type { Packed } from "../util/varargs";

export const MAX_VALUES = 200;
/** The engine throws at about 150. */
const MAX_DEPTH = 100;
/** What a size estimate allows for a number, a datatype, a table or a string's header. */
const BYTES_PER_VALUE = 8;
const NEVER_SENT = new Set<string>(["function", "thread", "userdata", "RBXScriptSignal", "RBXScriptConnection"]);

export interface Obstacle {
	/** From the value to its offending part, such as `["items"][3]`. */
	readonly path: string;
	readonly reason: string;
	readonly isSize?: boolean;
}

interface Walk {
	bytesLeft: number;
	readonly enclosing: Set<unknown>;
}

function payloadBytes(value: unknown): number {
	if (typeIs(value, "string")) return value.size();
	return typeIs(value, "buffer") ? buffer.len(value) : 0;
}

function visitTable(value: ReadonlyMap<unknown, unknown>, walk: Walk, depth: number): Obstacle | undefined {
	if (walk.enclosing.has(value)) return { path: "", reason: "is a table that contains itself" };
	if (depth > MAX_DEPTH) return { path: "", reason: `is nested more than ${MAX_DEPTH} tables deep` };
	const isList = LIST.accepts(value);
	walk.enclosing.add(value);
	for (const [key, field] of pairs(value)) {
		if (!isList && !typeIs(key, "string")) {
			const reason = `has ${describeValue(key)} as a key, but must be a list with no gaps or have only string keys`;
			return { path: "", reason };
		}
		walk.bytesLeft -= payloadBytes(key);
		const obstacle = visit(field, walk, depth + 1);
		if (obstacle) return { ...obstacle, path: `[${describeValue(key)}]${obstacle.path}` };
	}
	walk.enclosing.delete(value);
}

function visit(value: unknown, walk: Walk, depth: number): Obstacle | undefined {
	walk.bytesLeft -= BYTES_PER_VALUE + payloadBytes(value);
	if (walk.bytesLeft < 0) return { path: "", reason: "is too large", isSize: true };
	if (typeIs(value, "table")) return visitTable(value as ReadonlyMap<unknown, unknown>, walk, depth);
	if (NEVER_SENT.has(typeOf(value))) return { path: "", reason: `is ${describeValue(value)}` };
}

/** Why a value would not arrive as it was sent, or is over `maxBytes` by our estimate. It stops at the first reason. */
export function findObstacle(value: unknown, maxBytes = math.huge): Obstacle | undefined {
	return visit(value, { bytesLeft: maxBytes, enclosing: new Set() }, 1);
}

/** `noun` is what to call each value, such as "argument". */
export function checkSendable(call: string, noun: string, values: Packed): void {
	if (values.n > MAX_VALUES) raise(`${call}: a message holds at most ${MAX_VALUES} ${noun}s, got ${values.n}`);
	for (const position of $range(1, values.n)) {
		const obstacle = findObstacle(values[position - 1]);
		if (obstacle)
			raise(`${call}: ${noun} ${position}${obstacle.path} cannot cross a remote: it ${obstacle.reason}`);
	}
}
