import type { ObjectKind, Stats } from "../../../protocol/objects";
import { counted } from "../../../protocol/text";
import type { Adapter } from "../../api/Adapter";
import type { Inspectable } from "../../library/Inspectable";
import { COUNT } from "../../library/util/check";
import { plainText } from "../inspection/plainText";
import { describeError, preview } from "../inspection/preview";
import { tableEntries } from "./adapters/plainTable";
import type { Recognizer } from "./Recognizer";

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

export function addAdapter(adapter: Adapter<object>): void {
	const copy = { ...adapter };
	const inspectable = toInspectable(copy);
	userRecognizers.unshift((object) => {
		const { value } = read(copy.matches, object);
		return value !== undefined && value !== false ? inspectable : undefined;
	});
}
