import type { ObjectKind, Stats } from "../../../protocol/objects";
import { counted } from "../../../protocol/text";
import type { Inspectable } from "../inspection/Inspectable";
import { INSPECTING } from "../inspection/inspecting";
import { plainText } from "../inspection/plainText";
import { describeError, preview } from "../inspection/preview";
import { check } from "../../library/util/check";
import { checkOptions, type OptionRules } from "../../library/util/checkOptions";
import { COUNT, FUNCTION, NAME, oneOf } from "../../library/util/rules";
import { tableEntries } from "./adapters/plainTable";
import type { Recognizer } from "./Recognizer";

/** Teaches `watch` another library. `matches`, `count` and `entries` run often: they must not yield or change anything. */
export interface Adapter<T extends object> {
	/** The library's name, as the widget shows it. */
	readonly name: string;
	/** The tab that its objects appear in. */
	readonly kind: ObjectKind;
	readonly matches: (object: object) => boolean;
	/** A cache's entries, a pool's idle objects or a signal's listeners. */
	readonly count: (object: T) => number;
	/** The live table of keys and values, to browse and to search for departed players. */
	readonly entries?: (object: T) => ReadonlyMap<unknown, unknown>;
	/** The buttons. Each that is left out is not offered. */
	readonly remove?: (object: T, key: never) => void;
	readonly clean?: (object: T) => void;
	readonly clear?: (object: T) => void;
	readonly resize?: (object: T, size: number) => void;
}

const RULES: OptionRules<Adapter<object>> = {
	name: NAME,
	kind: oneOf("cache", "pool", "signal"),
	matches: FUNCTION,
	count: FUNCTION,
	entries: FUNCTION,
	remove: FUNCTION,
	clean: FUNCTION,
	clear: FUNCTION,
	resize: FUNCTION,
};
const REQUIRED = ["name", "kind", "matches", "count"] as const;

/** The newest first. */
export const userRecognizers = new Array<Recognizer>();

/** Calls one of the adapter's readers so that neither an error nor a yield can stop the inspector. */
function read(reader: (object: object) => unknown, object: object): { value?: unknown; problem?: string } {
	const thread = coroutine.create(reader);
	const [succeeded, result] = coroutine.resume(thread, object);
	if (!succeeded) return { problem: describeError(result) };
	return coroutine.status(thread) === "dead" ? { value: result } : { problem: "it yielded" };
}

function statsOf(kind: ObjectKind, count: number): Stats {
	if (kind === "pool") return { kind, idle: count };
	return kind === "cache" ? { kind, count } : { kind, count, unit: "listeners" };
}

function toInspectable(adapter: Adapter<object>): Inspectable<object> {
	const { entries, clean, clear, resize } = adapter;
	const countOf = (object: object): number => {
		const { value } = read(adapter.count, object);
		return COUNT.accepts(value) ? (value as number) : 0;
	};
	const problemWith = (object: object): string | undefined => {
		const { value, problem } = read(adapter.count, object);
		if (!COUNT.accepts(value)) return `The adapter's count failed: ${problem ?? `it gave ${preview(value)}`}`;
		const contents = entries && read(entries, object);
		if (!contents || typeIs(contents.value, "table")) return undefined;
		return `The adapter's entries failed: ${contents.problem ?? `it gave ${preview(contents.value)}`}`;
	};
	const contentsOf = (object: object): ReadonlyMap<unknown, unknown> => {
		const { value } = read(entries!, object);
		return typeIs(value, "table") ? (value as Map<unknown, unknown>) : new Map();
	};
	const dropWith = (action: (object: object) => void) => (object: object) => {
		const before = countOf(object);
		action(object);
		return `Removed ${counted(before - countOf(object), "item")}`;
	};
	return {
		typeName: plainText(adapter.name),
		stats: (object) => statsOf(adapter.kind, countOf(object)),
		hasUnseenListeners: true,
		hasNoRows: !entries,
		note: problemWith,
		isDegraded: (object) => problemWith(object) !== undefined,
		entries: entries && {
			...tableEntries(contentsOf),
			remove: adapter.remove as (object: object, key: unknown) => void,
		},
		clean: clean && dropWith(clean),
		clear: clear && dropWith(clear),
		resize:
			resize &&
			((object, size) => {
				resize(object, size);
				return `Set the size to ${size}`;
			}),
	};
}

/** Adds an adapter for later calls of `watch`. It is tried before the built-in ones. Outside Studio it is only checked. */
export function addAdapter<T extends object>(adapter: Adapter<T>): void {
	const checked = checkOptions("Inspector.addAdapter", adapter as Adapter<object>, RULES);
	for (const name of REQUIRED) check("Inspector.addAdapter", name, checked[name], RULES[name]);
	if (!INSPECTING) return;
	const copy = { ...checked } as Adapter<object>;
	const inspectable = toInspectable(copy);
	userRecognizers.unshift((object) => {
		const { value } = read(copy.matches, object);
		return value !== undefined && value !== false ? inspectable : undefined;
	});
}
