// Lists of things to clean up. They appear beside signals, counted in tasks.
import { counted } from "../../../../protocol/text";
import type { EntryAccess, Inspectable } from "../../../library/Inspectable";
import { countNow, countOf, type Walk } from "../counts";
import { callMethod, contentsOf, hasMethods, tableField } from "../members";
import type { Recognizer } from "../Recognizer";
import { tableEntries } from "./plainTable";

/** The first name is the original's, the second its roblox-ts port's. */
const TROVE_LISTS = ["_objects", "objects"];
const JANITOR_FLAGS = new Set<unknown>(["CurrentlyCleaning", "SuppressInstanceReDestroy", "UnsafeThreadCleanup"]);

function cleaner(typeName: string, method: string, forEach: Walk, entries?: EntryAccess<object>): Inspectable<object> {
	return {
		typeName,
		stats: (object) => ({ kind: "signal", count: countOf(object, forEach), unit: "tasks" }),
		members: { forEach, describe: (member) => member },
		entries,
		clear: (object) => {
			const before = countNow(object, forEach);
			callMethod(object, method);
			return `Cleaned up ${counted(before - countNow(object, forEach), "task")}`;
		},
	};
}

const maidTasks = (maid: object): ReadonlyMap<unknown, unknown> => contentsOf(maid, "_tasks");

const walkMaid: Walk = (maid, visit) => {
	for (const [, job] of pairs(maidTasks(maid))) visit(job);
};

const walkTrove: Walk = (trove, visit) => {
	for (const [, item] of pairs(contentsOf(trove, ...TROVE_LISTS))) {
		if (typeIs(item, "table")) visit(rawget(item, 1) ?? rawget(item, "obj"));
	}
};

const walkJanitor: Walk = (janitor, visit) => {
	for (const [key] of pairs(janitor as Map<unknown, unknown>)) {
		if (!JANITOR_FLAGS.has(key)) visit(key);
	}
};

const MAID = cleaner("Maid", "DoCleaning", walkMaid, {
	...tableEntries(maidTasks),
	// Assigning nil is how a Maid is told to clean one task.
	remove: (maid, key) => (maid as Map<unknown, unknown>).set(key, undefined),
});
const TROVE = cleaner("Trove", "Clean", walkTrove);
const PORTED_TROVE = cleaner("Trove", "clean", walkTrove);
const JANITOR = cleaner("Janitor", "Cleanup", walkJanitor);

export const recognizeMaid: Recognizer = (object) =>
	tableField(object, "_tasks") && hasMethods(object, "DoCleaning") ? MAID : undefined;

export const recognizeTrove: Recognizer = (object) => {
	if (!tableField(object, ...TROVE_LISTS)) return undefined;
	if (hasMethods(object, "Add", "Clean", "Extend")) return TROVE;
	return hasMethods(object, "add", "clean", "extend") ? PORTED_TROVE : undefined;
};

export const recognizeJanitor: Recognizer = (object) =>
	hasMethods(object, "Add", "Cleanup", "LinkToInstance") ? JANITOR : undefined;
