import { counted } from "../../../../protocol/text";
import type { EntryAccess, Inspectable } from "../../../library/Inspectable";
import { countNow, countOf } from "../counts";
import { callMethod, contentsOf, hasMethods, tableField } from "../members";
import type { Recognizer } from "../Recognizer";
import { walkKeys } from "./plainTable";

const items = (kache: object): ReadonlyMap<unknown, unknown> => contentsOf(kache, "_items");
const walk = walkKeys(items);

const ENTRIES: EntryAccess<object> = {
	keys: items,
	peek: (kache, key) => {
		const item = rawget(items(kache), key);
		if (!typeIs(item, "table")) return undefined;
		const expiry = rawget(item, "expiry");
		return { value: rawget(item, "value"), expiresIn: typeIs(expiry, "number") ? expiry - os.time() : undefined };
	},
};

function dropWith(method: string, adjective: string): (kache: object) => string {
	return (kache) => {
		const before = countNow(kache, walk);
		callMethod(kache, method);
		return `Dropped ${counted(before - countNow(kache, walk), `${adjective}entry`, `${adjective}entries`)}`;
	};
}

const CROSS_SERVER: Inspectable<object> = {
	typeName: "Kache",
	stats: (kache) => {
		const ttl = rawget(kache, "_defaultTTL");
		return { kind: "cache", count: countOf(kache, walk), ttl: typeIs(ttl, "number") && ttl >= 0 ? ttl : undefined };
	},
	note: () =>
		"Clear drops only this server's copy. Removing single entries would delete them from the live DataStore.",
	entries: ENTRIES,
	clear: dropWith("Clear", ""),
};

const LOCAL: Inspectable<object> = {
	...CROSS_SERVER,
	note: undefined,
	entries: { ...ENTRIES, remove: (kache, key) => callMethod(kache, "Unset", key) },
	clean: dropWith("Clean", "expired "),
};

export const recognizeKache: Recognizer = (object) => {
	const isKache =
		tableField(object, "_items") && typeIs(rawget(object, "_defaultTTL"), "number") && hasMethods(object, "Unset");
	if (!isKache) return undefined;
	return rawget(object, "_crossServer") === true ? CROSS_SERVER : LOCAL;
};
