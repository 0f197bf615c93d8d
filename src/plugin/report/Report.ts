// The report as data, which is also its JSON form. Users' tools read it: a field may be added, but never changed.
import type { LeakGroup } from "../../protocol/leaks";
import { heldBy, type ObjectSummary, type Side, type Stats } from "../../protocol/objects";
import { RELEASE } from "../../protocol/version";
import type { LeakView, ObjectView, Session, WidgetState } from "../../ui/WidgetState";

/** These keep the text well under the 200,000 characters that a TextBox takes. */
const MAX_LEAKS = 200;
const MAX_OBJECTS = 100;

interface Reported {
	readonly side: Side;
	/** "Server", "Client (Ada)". */
	readonly source: string;
	readonly sinceBaseline?: number;
}

export type ReportedLeak = Reported & Omit<LeakGroup, "id" | "age">;

export interface ReportedObject extends Reported, Pick<ObjectSummary, "name" | "typeName" | "concerns"> {
	readonly script?: string;
	readonly line?: number;
	readonly stats: Stats;
}

export interface Report {
	readonly format: "cache-inspector-report";
	readonly version: 1;
	readonly release: string;
	readonly phase: Session["phase"];
	readonly sources: ReadonlyArray<string>;
	/** What kept the playtest from being seen in full. */
	readonly problems: ReadonlyArray<string>;
	/** Worst first. */
	readonly leaks: ReadonlyArray<ReportedLeak>;
	readonly ignoredLeaks: number;
	readonly omittedLeaks: number;
	/** Those with a concern first, then the largest. */
	readonly objects: ReadonlyArray<ReportedObject>;
	readonly omittedObjects: number;
}

function mattersMore({ summary: a, key: aKey }: ObjectView, { summary: b, key: bKey }: ObjectView): boolean {
	if (a.concerns.isEmpty() !== b.concerns.isEmpty()) return b.concerns.isEmpty();
	if (heldBy(a.stats) !== heldBy(b.stats)) return heldBy(a.stats) > heldBy(b.stats);
	return a.name !== b.name ? a.name < b.name : aKey < bKey;
}

function reportLeak({ group, side, sinceBaseline }: LeakView, source: string): ReportedLeak {
	const { rule, line, count, certainty, owners, container, path, bytes, inner } = group;
	const holder = { container, path, bytes, inner };
	return { rule, side, script: group.script, line, count, certainty, owners, ...holder, source, sinceBaseline };
}

function reportObject({ summary, sinceBaseline }: ObjectView, side: Side, source: string): ReportedObject {
	const { name, typeName, site, stats, concerns } = summary;
	return { name, typeName, side, source, script: site?.script, line: site?.line, stats, concerns, sinceBaseline };
}

/** Covers the whole playtest, whatever the filter and search. */
export function buildReport(
	{ session, sources }: WidgetState,
	allLeaks: ReadonlyArray<LeakView>,
	objects: ReadonlyArray<ObjectView>,
): Report {
	const byId = new Map(sources.map((source) => [source.id, source] as const));
	const leaks = allLeaks.filter(({ ignored }) => !ignored);
	return {
		format: "cache-inspector-report",
		version: 1,
		release: RELEASE,
		phase: session.phase,
		sources: sources.map(({ label }) => label),
		problems: session.problems.map(({ title }) => title),
		leaks: leaks
			.filter((_, index) => index < MAX_LEAKS)
			.map((leak) => reportLeak(leak, byId.get(leak.source)!.label)),
		ignoredLeaks: allLeaks.size() - leaks.size(),
		omittedLeaks: math.max(leaks.size() - MAX_LEAKS, 0),
		objects: [...objects]
			.sort(mattersMore)
			.filter((_, index) => index < MAX_OBJECTS)
			.map((object) => reportObject(object, byId.get(object.source)!.side, byId.get(object.source)!.label)),
		omittedObjects: math.max(objects.size() - MAX_OBJECTS, 0),
	};
}
