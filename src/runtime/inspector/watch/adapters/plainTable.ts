import { counted } from "../../../../protocol/text";
import type { EntryAccess, Inspectable } from "../../../library/Inspectable";
import { countNow, countOf, type Walk } from "../counts";

type Table = ReadonlyMap<unknown, unknown>;

const FIELDS_EXAMINED = 100;

export function isCollectable(value: unknown): boolean {
	return ["table", "userdata", "function", "thread", "buffer"].includes(type(value));
}

export function weakModeOf(contents: object): string | undefined {
	const metatable = getmetatable(contents);
	const mode = typeIs(metatable, "table") ? rawget(metatable, "__mode") : undefined;
	return typeIs(mode, "string") ? mode : undefined;
}

function isWeakEntry(contents: Table, key: unknown, value: unknown): boolean {
	const mode = weakModeOf(contents);
	if (mode === undefined) return false;
	return (
		(mode.find("k")[0] !== undefined && isCollectable(key)) ||
		(mode.find("v")[0] !== undefined && isCollectable(value))
	);
}

/** Reads the table that `contents` finds in an object as entries that never expire. */
export function tableEntries(contents: (object: object) => Table): EntryAccess<object> {
	return {
		keys: contents,
		peek: (object, key) => {
			const entries = contents(object);
			const value = rawget(entries, key);
			return value === undefined ? undefined : { value, isWeak: isWeakEntry(entries, key, value) };
		},
	};
}

export function walkKeys(contents: (object: object) => Table): Walk {
	return (object, visit) => {
		for (const [key] of pairs(contents(object))) visit(key);
	};
}

const itself = (object: object): Table => object as Table;
const walk = walkKeys(itself);

const UNKNOWN_OBJECT: Inspectable<object> = {
	typeName: "Table",
	stats: (object) => ({ kind: "cache", count: countOf(object, walk) }),
	note: () => "No adapter knows this kind of object, so these are its own fields. Inspector.addAdapter adds one.",
	entries: tableEntries(itself),
};

const PLAIN_TABLE: Inspectable<object> = {
	...UNKNOWN_OBJECT,
	note: undefined,
	entries: { ...tableEntries(itself), remove: (object, key) => rawset(object, key, undefined) },
	clear: (object) => {
		const count = countNow(object, walk);
		table.clear(object as Map<unknown, unknown>);
		countNow(object, walk);
		return `Dropped ${counted(count, "entry", "entries")}`;
	},
};

const FROZEN_TABLE: Inspectable<object> = { ...UNKNOWN_OBJECT, note: undefined };

/** A table of methods, or one that makes its own closures, is an object too. */
function hasOwnMethods(object: object): boolean {
	let examined = 0;
	for (const [key, value] of pairs(object as Table)) {
		if (typeIs(key, "string") && typeIs(value, "function")) return true;
		if (++examined === FIELDS_EXAMINED) break;
	}
	return false;
}

/** Any table fits. An object cannot be cleared or have a row deleted, since its fields are its workings. */
export function inspectAsTable(object: object): Inspectable<object> {
	if (table.isfrozen(object)) return FROZEN_TABLE;
	const metatable = getmetatable(object);
	const hasClass = typeIs(metatable, "table") ? rawget(metatable, "__index") !== undefined : metatable !== undefined;
	return hasClass || hasOwnMethods(object) ? UNKNOWN_OBJECT : PLAIN_TABLE;
}
