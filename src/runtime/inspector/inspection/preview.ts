// Short accounts of a game's values. Tables are only ever walked with `pairs`, never indexed, measured, compared or
// converted, so none of their metamethods can run.
import { isRuntimeObject } from "./isRuntimeObject";
import { plainText } from "./plainText";

type Table = ReadonlyMap<unknown, unknown>;

const LINE_BYTES = 120;
const FIELDS_IN_A_LINE = 5;
const FIELDS_PER_TABLE = 30;
const MAX_LINES = 100;
const MAX_DEPTH = 5;
const EXPANDED_BYTES = 300;

export function describeInstance(instance: Instance): string {
	// Game scripts may hold Instances that they are not allowed to read.
	const [readable, text] = pcall(() => {
		const { ClassName, Name } = instance;
		return Name === ClassName ? Name : `${ClassName} ${Name}`;
	});
	return readable ? plainText(text) : "Instance";
}

function describeFunction(callback: Callback): string {
	const [source, line] = debug.info(callback, "sl");
	return line > 0 ? `function at ${source}:${line}` : "function";
}

/** The fields of the runtime's own objects mean nothing to a user. */
function showsFields(value: unknown): value is Table {
	return typeIs(value, "table") && next(value as Table)[0] !== undefined && !isRuntimeObject(value);
}

function describeTable(value: object): string {
	if (!isRuntimeObject(value)) return next(value as Table)[0] === undefined ? "{}" : "{…}";
	const isConnected = rawget(value, "Connected");
	if (!typeIs(isConnected, "boolean")) return "Inspector object";
	return `connection (${isConnected ? "connected" : "disconnected"})`;
}

function brief(value: unknown, maxBytes: number): string {
	if (typeIs(value, "string")) return `"${plainText(value, maxBytes)}"`;
	if (typeIs(value, "table")) return describeTable(value);
	if (typeIs(value, "number")) return value === value ? tostring(value) : "NaN";
	if (typeIs(value, "Instance")) return describeInstance(value);
	if (typeIs(value, "function")) return plainText(describeFunction(value), maxBytes);
	if (typeIs(value, "buffer")) return `buffer of ${buffer.len(value)} bytes`;
	if (typeIs(value, "thread")) return `thread (${coroutine.status(value)})`;
	if (value === undefined || typeIs(value, "boolean")) return tostring(value);
	const typeName = typeOf(value);
	// Only `newproxy` makes a bare userdata, and its `__tostring` is the game's.
	return typeName === "userdata" ? typeName : plainText(`${typeName}(${tostring(value)})`, maxBytes);
}

function fieldName(key: unknown): string {
	const isName = typeIs(key, "string") && key.size() <= LINE_BYTES && key.find("^[%a_][%w_]*$")[0] !== undefined;
	return isName ? key : `[${brief(key, LINE_BYTES)}]`;
}

/** One short line. */
export function preview(value: unknown): string {
	if (!showsFields(value)) return brief(value, LINE_BYTES);
	const fields = new Array<string>();
	for (const [key, field] of pairs(value)) {
		if (fields.size() === FIELDS_IN_A_LINE) {
			fields.push("…");
			break;
		}
		const shown = brief(field, LINE_BYTES);
		fields.push(key === fields.size() + 1 ? shown : `${fieldName(key)} = ${shown}`);
	}
	return plainText(`{ ${fields.join(", ")} }`, LINE_BYTES);
}

/** Like `preview`, but a string stands without quotes, as keys and labels do. */
export function previewLabel(value: unknown): string {
	return typeIs(value, "string") && value !== "" ? plainText(value, LINE_BYTES) : preview(value);
}

interface Field {
	readonly key: unknown;
	readonly name: string;
	readonly value: unknown;
}

function comesBefore(left: Field, right: Field): boolean {
	if (typeIs(left.key, "number")) return !typeIs(right.key, "number") || left.key < right.key;
	return !typeIs(right.key, "number") && left.name < right.name;
}

function addFields(lines: Array<string>, owner: Table, ancestors: Set<unknown>, depth: number): void {
	const indent = "  ".rep(depth);
	const fields = new Array<Field>();
	let hasMore = false;
	for (const [key, value] of pairs(owner)) {
		hasMore = fields.size() === FIELDS_PER_TABLE;
		if (hasMore) break;
		fields.push({ key, name: fieldName(key), value });
	}
	ancestors.add(owner);
	for (const { name, value } of fields.sort(comesBefore)) {
		if (lines.size() > MAX_LINES) break;
		if (ancestors.has(value)) {
			lines.push(`${indent}${name} = (cycle)`);
		} else if (depth < MAX_DEPTH && showsFields(value)) {
			lines.push(`${indent}${name}:`);
			addFields(lines, value, ancestors, depth + 1);
		} else {
			lines.push(`${indent}${name} = ${brief(value, LINE_BYTES)}`);
		}
	}
	ancestors.delete(owner);
	if (hasMore) lines.push(`${indent}…`);
}

/** A value as a bounded number of indented lines. */
export function previewLines(value: unknown): Array<string> {
	if (!showsFields(value)) return [brief(value, EXPANDED_BYTES)];
	const lines = new Array<string>();
	addFields(lines, value, new Set(), 0);
	return lines.size() > MAX_LINES ? [...lines.move(0, MAX_LINES - 1, 0, []), "…"] : lines;
}

/** What went wrong, from whatever was thrown. */
export function describeError(problem: unknown): string {
	return typeIs(problem, "string") ? plainText(problem, EXPANDED_BYTES) : preview(problem);
}
