// Fills the widget with what a walk comes across, and reports the tables that only grow.
import type { Inspectable } from "../../library/Inspectable";
import { readStats } from "../inspection/readStats";
import { isRegistered, type Registration } from "../inspection/registry";
import { trendOf } from "../inspection/Trend";
import type { Hold } from "../leaks/holds";
import { blame } from "../trace/blame";
import { capturesOf } from "../trace/captures";
import { resources } from "../trace/Resource";
import { qualifiedName } from "../trace/Run";
import { scriptNamed } from "../trace/Script";
import { type Book, books } from "../trace/tracedTables";
import { inspectAsTable, tableEntries, walkKeys, weakModeOf } from "../watch/adapters/plainTable";
import { countOf } from "../watch/counts";
import { recognize, registrationOf, showFound } from "../watch/watch";
import { type Graph, type Root, type Step, Via } from "./Graph";
import { describePath } from "./paths";
import type { Reassigned } from "./Survey";
import type { Verdicts } from "./Verdicts";

const MOST_SHOWN = 500;
const DEEPEST_NAME = 6;
/** A table inside another may be a passing copy. */
const SECONDS_TO_LAST = 4;
const FIELDS_COMPARED = 200;
const GROWTH = { rises: 5, seconds: 25, secondsIfRemovable: 180, recentSeconds: 15 };

/** A reassigned variable, shown as whichever table it has. */
interface Followed {
	readonly name: string;
	/** Weak. */
	readonly latest: { reader?: Callback; value?: object };
	registration?: Registration;
}

const NOTHING = table.freeze(new Map<unknown, unknown>());

function contentsOf(object: object): ReadonlyMap<unknown, unknown> {
	const { name, latest } = object as Followed;
	const captures = latest.reader && capturesOf(latest.reader);
	const value = captures
		? captures.values[captures.variables.findIndex((variable) => variable.name === name) + 1]
		: latest.value;
	return typeIs(value, "table") ? (value as Map<unknown, unknown>) : NOTHING;
}

const FOLLOWED: Inspectable<object> = {
	typeName: "Table",
	stats: (object) => ({ kind: "cache", count: countOf(object, walkKeys(contentsOf)) }),
	entries: tableEntries(contentsOf),
};

const fingerprints = setmetatable(new Map<object, number>(), { __mode: "k" });
let followed = new Map<string, Followed>();

/** A figure that changes with a small table's data, and not with its methods. */
function fingerprintOf(object: object): number {
	let [sum, examined] = [0, 0];
	for (const [, value] of pairs(object as Map<unknown, unknown>)) {
		if (typeIs(value, "function") || ++examined > FIELDS_COMPARED) return 0;
		sum +=
			typeIs(value, "number") && math.abs(value) < math.huge
				? 1 + value
				: typeIs(value, "string")
					? value.size() + 1
					: 1;
	}
	return sum;
}

function hasChanged(object: object): boolean {
	const [before, now] = [fingerprints.get(object), fingerprintOf(object)];
	fingerprints.set(object, now);
	return before !== undefined && before !== now;
}

/** The variable that a path starts from. A shared connection's own variables are as good as the top level's. */
function rootOf([first]: ReadonlyArray<Step>): Root | undefined {
	if (first.via === Via.Root) return first.label;
	const hold = first.via === Via.Resource ? (first.value as Hold) : undefined;
	const site = hold && !hold.owner ? resources.get(hold)?.origin.line.site : undefined;
	return site && { name: qualifiedName(site.script, ""), site };
}

function nameOf(root: Root, steps: ReadonlyArray<Step>): string {
	const named = describePath([
		{ value: false, via: Via.Root, label: root },
		...steps.filter((_, index) => index > 0),
	]);
	return named.gsub(" > ", ".")[0];
}

function refuse(): boolean {
	error("only the game knows which entries it still needs. Clear the table from the Caches tab", 0);
}

/** Whether a path goes only through fields and variables, and through no object that is shown as a whole. */
function isNamedData(steps: ReadonlyArray<Step>): boolean {
	return steps.every(({ via, label }, index) => {
		if (via !== Via.Value) return via !== Via.Key;
		const holder = steps[index - 1].value as object;
		const isWhole = (registrationOf(holder)?.inspectable.typeName ?? "Table") !== "Table";
		return typeIs(label, "string") && !books.get(holder)?.isChanging && !isWhole;
	});
}

export class Discovery {
	private readonly classes = new Map<unknown, Inspectable<object> | false>();
	private readonly found = new Array<{ readonly node: number; readonly inspectable?: Inspectable<object> }>();
	private readonly shown = new Array<{ readonly registration: Registration; readonly object: object }>();

	/** Cheap, as it is called for many tables. */
	public consider(graph: Graph, node: number, object: object, book: Book | undefined): void {
		if (this.found.size() >= MOST_SHOWN * 4) return;
		const [metatable, isRoot] = [getmetatable(object), graph.viaAt(node) === Via.Root];
		let inspectable = isRoot ? undefined : metatable !== undefined && this.classes.get(metatable);
		inspectable ??= rawget(object, "__index") === undefined && (recognize(object) ?? false);
		if (metatable !== undefined) this.classes.set(metatable, inspectable);
		const isChanging = book?.isChanging && (isRoot || os.clock() > book.firstAt + SECONDS_TO_LAST);
		if (inspectable) this.found.push({ node, inspectable });
		else if (isChanging || (isRoot && hasChanged(object))) this.found.push({ node });
	}

	public show(graph: Graph, reassigned: ReadonlyMap<string, Reassigned>, spend: (units: number) => void): void {
		const variableTables = this.follow(reassigned);
		for (const { node, inspectable } of this.found) {
			spend(20);
			const steps = graph.pathTo(node);
			const [object, root] = [graph.valueAt(node) as object, rootOf(steps)];
			if (!root || steps.size() > DEEPEST_NAME || scriptNamed(root.site.script).isLibrary) continue;
			if (
				this.shown.size() >= MOST_SHOWN ||
				(!inspectable && (variableTables.has(object) || !isNamedData(steps)))
			)
				continue;
			const registration =
				registrationOf(object) ??
				showFound(root.site, nameOf(root, steps), object, inspectable ?? inspectAsTable(object));
			this.shown.push({ registration, object });
		}
	}

	/** A table that holds people is judged by whether they leave it. */
	public judgeGrowth(verdicts: Verdicts): void {
		const now = os.clock();
		for (const { registration, object } of this.shown) {
			const [book, stats] = [books.get(object), readStats(registration)];
			if (!book || book.stamps || stats?.kind !== "cache" || weakModeOf(object) !== undefined) continue;
			const { line, trail } = book.writer;
			const { rises, roseAt, fellAt } = trendOf(registration, stats);
			const patience = line.removes ? GROWTH.secondsIfRemovable : GROWTH.seconds;
			if (line.limits || line.expiresOnUse || now - roseAt > GROWTH.recentSeconds) continue;
			verdicts.isWatching ||= !line.removes;
			if (rises < GROWTH.rises || now - fellAt < patience) continue;
			const { name } = registration;
			verdicts.add({
				finding: {
					rule: "growing-table",
					...blame(trail, [], false),
					owner: undefined,
					path: name,
					container: name,
					count: stats.count,
					isProven: false,
					release: refuse,
				},
				holder: registration,
			});
		}
	}

	private follow(reassigned: ReadonlyMap<string, Reassigned>): Set<unknown> {
		const earlier = followed;
		const tables = new Set<unknown>();
		followed = new Map();
		for (const [id, { root, value, variable, reader }] of reassigned) {
			if (!typeIs(value, "table") || getmetatable(value) !== undefined || scriptNamed(root.site.script).isLibrary)
				continue;
			const known = earlier.get(id);
			const entry: Followed = known ?? { name: variable.name, latest: setmetatable({}, { __mode: "v" }) };
			const isChanging = (known !== undefined && known.latest.value !== value) || books.get(value)?.isChanging;
			entry.latest.reader = reader;
			entry.latest.value = value;
			followed.set(id, entry);
			if (isChanging) entry.registration ??= showFound(root.site, root.name, entry, FOLLOWED);
			if (!entry.registration || !isRegistered(entry.registration)) continue;
			tables.add(value);
			this.shown.push({ registration: entry.registration, object: value });
		}
		return tables;
	}
}
