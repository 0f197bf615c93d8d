import type { Census } from "../../protocol/requests";
import type { Growth, HeldInstances } from "../../ui/WidgetState";
import type { Holding } from "../links/relayMessages";
import type { Measurement, Reading } from "./takeReading";

const MAX_LISTED = 50;
const MAX_CLASSES = 4;

export interface Respawns {
	readonly total: number;
	readonly byPlayer: ReadonlyMap<string, number>;
}

export interface Comparison {
	readonly grew: Array<Growth>;
	readonly held: Array<Omit<HeldInstances, "warnings">>;
	readonly blindSpots: Array<string>;
}

/** A pair of readings of one side, with the number of respawns between them that it took part in. */
interface Span<T> {
	readonly source: string;
	readonly before: T;
	readonly after: T;
	readonly respawns: number;
	/** Less growth than this is taken for chance. */
	readonly threshold: number;
}

const SITE_LABELS = {
	"leaked-connection": "Connections",
	"player-table": "Table entries",
	"endless-loop": "Threads",
	"unreturned-object": "Lent objects",
	"leaked-instance": "Instances",
	"growing-table": "Table entries",
} as const;

function censusGrowth({ source, before, after, respawns, threshold }: Span<Census>): Array<Growth> {
	const siteKey = ({ rule, script: name, line }: Census["sites"][number]): string => `${rule} ${name}:${line}`;
	const atSites = new Map(before.sites.map((site) => [siteKey(site), site.count] as const));
	const inObjects = new Map(before.objects.map(({ id, count }) => [id, count] as const));
	const grew = new Array<Growth>();
	for (const site of after.sites) {
		const gain = site.count - (atSites.get(siteKey(site)) ?? 0);
		const place = { script: site.script, line: site.line };
		if (gain >= threshold)
			grew.push({ source, label: SITE_LABELS[site.rule], site: place, perRespawn: gain / respawns });
	}
	for (const { id, name, count } of after.objects) {
		const gain = count - (inObjects.get(id) ?? 0);
		if (gain >= threshold) grew.push({ source, label: name, perRespawn: gain / respawns });
	}
	return grew;
}

function describeClasses({ classes }: Holding): string {
	return [...classes]
		.sort((a, b) => (a.count !== b.count ? a.count > b.count : a.name < b.name))
		.filter((_, index) => index < MAX_CLASSES)
		.map(({ name, count }) => `${count} ${name}`)
		.join(", ");
}

function holdingGrowth(span: Span<ReadonlyArray<Holding>>): Comparison["held"] {
	const atStart = new Map(span.before.map((holding) => [holding.script, holding.count] as const));
	return span.after.mapFiltered((holding) => {
		const gain = holding.count - (atStart.get(holding.script) ?? 0);
		if (gain < span.threshold) return undefined;
		const { script: name, count } = holding;
		return {
			source: span.source,
			script: name,
			count,
			perRespawn: gain / span.respawns,
			classes: describeClasses(holding),
		};
	});
}

function worstFirst<T extends { readonly perRespawn: number }>(list: Array<T>, name: (item: T) => string): Array<T> {
	list.sort((a, b) => (a.perRespawn !== b.perRespawn ? a.perRespawn > b.perRespawn : name(a) < name(b)));
	return list.filter((_, index) => index < MAX_LISTED);
}

/** What grew between two readings. The server's growth is shared among all respawns, and a client's among its own. */
export function compareReadings(first: Reading, last: Reading, respawns: Respawns, threshold: number): Comparison {
	const blindSpots = new Array<string>();

	function spans<T>(
		subject: string,
		starts: Map<string, Measurement<T>>,
		ends: Map<string, Measurement<T>>,
	): Array<Span<T>> {
		const found = new Array<Span<T>>();
		for (const [id, { label, player, result: before }] of starts) {
			const after = ends.get(id)?.result;
			const count = player === undefined ? respawns.total : (respawns.byPlayer.get(player) ?? 0);
			const blind = (reason: string): number =>
				blindSpots.push(`${label}: ${subject} could not be counted. ${reason}`);
			if (!before.ok) blind(before.reason);
			else if (!after) blind("It left during the drill.");
			else if (!after.ok) blind(after.reason);
			else if (count === 0) blind("Its character never respawned.");
			else found.push({ source: label, before: before.value, after: after.value, respawns: count, threshold });
		}
		return found;
	}

	const grew = new Array<Growth>();
	const held: Comparison["held"] = [];
	for (const span of spans("connections and entries", first.censuses, last.censuses)) {
		for (const growth of censusGrowth(span)) grew.push(growth);
	}
	for (const span of spans("unparented Instances", first.holdings, last.holdings)) {
		for (const holder of holdingGrowth(span)) held.push(holder);
	}
	for (const [, { label, player }] of first.holdings) {
		let hasRuntime = false;
		for (const [, census] of first.censuses) hasRuntime ||= census.player === player;
		if (!hasRuntime) blindSpots.push(`${label} has no runtime, so its connections and entries were not counted.`);
	}
	return {
		grew: worstFirst(grew, ({ source, label, site }) => `${source} ${site?.script} ${site?.line} ${label}`),
		held: worstFirst(held, (holder) => `${holder.source} ${holder.script}`),
		blindSpots: blindSpots.sort(),
	};
}
