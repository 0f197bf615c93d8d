// The shapes of what a runtime answers.
import type { Detail, EntryRow, Forecast, HolderRow, Sweep } from "./details";
import type { LeakGroup } from "./leaks";
import type { CacheStats, Fact, ObjectSummary, PoolStats, SignalStats, Site, Stats } from "./objects";
import type { Census, MemorySample, Outcome, Reply, RuntimeInfo, Update } from "./requests";
import { finite, flag, listOf, oneOf, optional, record, Shape, tagged, text, whole } from "./shapes";

const site = record<Site>({ script: text, line: whole });
const rule = oneOf(
	"leaked-connection",
	"player-table",
	"endless-loop",
	"unreturned-object",
	"leaked-instance",
	"growing-table",
);
const figure = optional(finite);

const stats = tagged<Stats, "kind">("kind", {
	cache: record<CacheStats>({
		kind: oneOf("cache"),
		count: finite,
		maxSize: figure,
		ttl: figure,
		tti: figure,
		hits: figure,
		misses: figure,
		evictions: figure,
		expirations: figure,
		loading: figure,
		stuckLoads: figure,
	}),
	pool: record<PoolStats>({
		kind: oneOf("pool"),
		idle: finite,
		inUse: figure,
		peak: figure,
		gets: figure,
		misses: figure,
		fixed: optional(flag),
	}),
	signal: record<SignalStats>({
		kind: oneOf("signal"),
		count: finite,
		unit: text,
		fires: figure,
		errors: figure,
		lastError: optional(text),
	}),
});

const summary = record<ObjectSummary>({
	id: whole,
	name: text,
	typeName: text,
	site: optional(site),
	stats,
	buttons: listOf(oneOf("clean", "clear", "resize")),
	rows: optional(oneOf("none", "readOnly")),
	facts: listOf(record<Fact>({ label: text, value: text })),
	note: optional(text),
	concerns: listOf(
		oneOf("only-grows", "poor-hit-rate", "exhausted", "oversized", "listener-errors", "degraded", "stuck-load"),
	),
	history: listOf(finite),
	firesPerSecond: figure,
	suggestedSize: optional(whole),
});

const leakGroup = record<LeakGroup>({
	id: whole,
	script: text,
	line: whole,
	rule,
	count: whole,
	certainty: oneOf("certain", "suspected"),
	owners: listOf(text),
	container: optional(text),
	path: optional(text),
	bytes: optional(whole),
	inner: optional(site),
	age: finite,
});

const detail = record<Detail>({
	objectId: whole,
	total: whole,
	offset: whole,
	progress: figure,
	entries: listOf(
		record<EntryRow>({ rowId: whole, key: text, value: text, age: figure, expiresIn: figure, ttl: figure }),
	),
	holders: listOf(
		record<HolderRow>({
			rowId: whole,
			label: text,
			site: optional(site),
			owner: optional(text),
			age: figure,
			leaked: flag,
		}),
	),
	sites: listOf(record<Detail["sites"][number]>({ site, count: whole })),
	expanded: optional(listOf(text)),
	sweeps: listOf(record<Sweep>({ age: finite, examined: whole, expired: whole, seconds: finite })),
	forecast: optional(record<Forecast>({ spanSeconds: finite, counts: listOf(whole) })),
});

export const runtimeInfoShape: Shape<RuntimeInfo> = record<RuntimeInfo>({
	runtimeId: text,
	side: oneOf("server", "client"),
	release: text,
	player: optional(text),
	actor: optional(text),
});

export const replyShape: Shape<Reply> = tagged<Reply, "type">("type", {
	update: record<Update>({
		type: oneOf("update"),
		revision: whole,
		reset: flag,
		more: flag,
		changed: listOf(summary),
		removed: listOf(whole),
		leaks: optional(listOf(leakGroup)),
		memory: listOf(record<MemorySample>({ age: finite, kilobytes: finite, joins: whole, leaves: whole })),
		detail: optional(detail),
		ownersUndestroyed: flag,
	}),
	outcome: record<Outcome>({ type: oneOf("outcome"), ok: flag, message: text }),
	census: record<Census>({
		type: oneOf("census"),
		kilobytes: finite,
		sites: listOf(record<Census["sites"][number]>({ script: text, line: whole, rule, count: whole })),
		objects: listOf(record<Census["objects"][number]>({ id: whole, name: text, count: finite })),
	}),
});
