// A believable playtest, as the plugin would describe it.
import type { Detail, EntryRow, HolderRow } from "../../../src/protocol/details";
import type { LeakGroup } from "../../../src/protocol/leaks";
import type { ObjectSummary, Stats } from "../../../src/protocol/objects";
import type { LeakView, ObjectView, Source, Warning } from "../../../src/ui/WidgetState";

export function listOf<T extends defined>(count: number, make: (index: number) => T) {
	const items = new Array<T>();
	for (const index of $range(0, count - 1)) items.push(make(index));
	return items;
}

export const site = (name: string, line: number) => ({ script: `ServerScriptService.${name}`, line });

const wave = (base: number, swing: number) =>
	listOf(60, (index) => math.round(base + swing * math.sin(index / 6) + (swing / 3) * math.sin(index * 1.3)));

export function sampleObject(id: number, name: string, stats: Stats, more: Partial<ObjectSummary> = {}): ObjectView {
	const typeName = stats.kind.gsub("^.", string.upper)[0];
	const summary: ObjectSummary = {
		id,
		name,
		typeName,
		site: site("Arena", 10 + id),
		stats,
		buttons: stats.kind === "signal" ? ["clean", "clear"] : ["clean", "clear", "resize"],
		facts: [],
		concerns: [],
		history: wave(20, 8),
		...more,
	};
	return { key: `object${id}`, source: "server", summary };
}

export const OBJECTS = [
	sampleObject(
		1,
		"Ranks",
		{
			kind: "cache",
			count: 312,
			maxSize: 500,
			ttl: 60,
			hits: 18_204,
			misses: 1_120,
			evictions: 14,
			expirations: 806,
		},
		{ history: wave(280, 40) },
	),
	sampleObject(
		2,
		"Profiles",
		{ kind: "cache", count: 1_284 },
		{ typeName: "Table", buttons: [], concerns: ["only-grows"], history: listOf(60, (index) => 104 + index * 20) },
	),
	sampleObject(
		3,
		"Shop prices",
		{ kind: "cache", count: 100, maxSize: 100, hits: 40, misses: 900 },
		{
			typeName: "Cross-server cache",
			concerns: ["poor-hit-rate", "degraded"],
			note: "Clean and Clear touch only this server's copy, never the stored data.",
			facts: [{ label: "Pending writes", value: "3" }],
		},
	),
	sampleObject(
		4,
		"Bullets",
		{ kind: "pool", idle: 2, inUse: 30, peak: 41, gets: 5_120, misses: 388, fixed: false },
		{ concerns: ["exhausted"], suggestedSize: 20, history: wave(28, 9) },
	),
	sampleObject(5, "Sparks", { kind: "pool", idle: 44, inUse: 6, peak: 38, gets: 700, misses: 0 }),
	sampleObject(
		6,
		"Hit",
		{
			kind: "signal",
			count: 24,
			unit: "listeners",
			fires: 9_310,
			errors: 2,
			lastError: "Gear:31: attempt to index nil",
		},
		{ firesPerSecond: 13.2, concerns: ["listener-errors"] },
	),
	sampleObject(7, "Swing", { kind: "signal", count: 3, unit: "keys" }, { typeName: "Cooldown", buttons: ["clear"] }),
];

const NAMES = ["Ada", "Brook", "Cleo", "Dev", "Emeka", "Faye"];

export function sampleEntry(index: number): EntryRow {
	const key = `${NAMES[index % NAMES.size()]}_${index}`;
	const age = (index * 17) % 60;
	return { rowId: index + 1, key, value: `{ rank = ${index}, wins = 3 }`, age, expiresIn: 60 - age, ttl: 60 };
}

function sampleHolder(index: number, label: string): HolderRow {
	const owner = index % 4 === 3 ? undefined : `Player ${NAMES[index % NAMES.size()]}`;
	const from = index % 3 === 0 ? site("Stamina", 8) : site("Gear", 27);
	return { rowId: index + 1, label, site: from, owner, age: 400 - index * 11, leaked: index === 1 };
}

/** The page of an object's contents that a runtime would send. */
export function sampleDetail({ id, stats }: ObjectSummary, offset: number, limit: number): Detail {
	const total = stats.kind === "pool" ? (stats.inUse ?? 0) : stats.count;
	const count = math.clamp(total - offset, 0, limit);
	const page = { objectId: id, total, offset, entries: [], holders: [], sites: [], sweeps: [] };
	if (stats.kind === "cache" || (stats.kind === "signal" && stats.unit === "keys")) {
		return {
			...page,
			entries: listOf(count, (index) => sampleEntry(offset + index)),
			sweeps: listOf(16, (index) => ({
				age: 62 - index * 4,
				examined: 12,
				expired: (index * 5) % 11,
				seconds: 4e-5,
			})),
			forecast: { spanSeconds: 5, counts: [12, 30, 44, 38, 21, 0, 18, 26, 35, 41, 29, 18] },
		};
	}
	return {
		...page,
		holders: listOf(count, (index) =>
			sampleHolder(offset + index, stats.kind === "pool" ? "Part Bullet" : "Connect"),
		),
		sites: [
			{ site: site("Gear", 27), count: 16 },
			{ site: site("Stamina", 8), count: 8 },
		],
	};
}

function sampleMemory(kilobytes: number, growth: number) {
	return listOf(120, (index) => ({
		age: (119 - index) * 2,
		receivedAt: 0,
		kilobytes: kilobytes + index * growth + (index % 12) * 25,
		joins: index % 17 === 3 ? 1 : 0,
		leaves: index % 29 === 20 ? 1 : 0,
	}));
}

export const SOURCES: Array<Source> = [
	{ id: "server", side: "server", label: "Server", memory: sampleMemory(8_000, 30) },
	{ id: "client", side: "client", label: "Client (Ada)", player: "Ada", memory: sampleMemory(5_200, 0) },
];

export function sampleLeak(id: number, group: Partial<LeakGroup> = {}, more: Partial<LeakView> = {}): LeakView {
	return {
		key: `leak${id}`,
		source: "server",
		side: "server",
		group: {
			id,
			...site("Stamina", 8),
			rule: "leaked-connection",
			count: 6,
			certainty: "certain",
			owners: ["Player Brook", "Cleo's character"],
			age: 42,
			receivedAt: 0,
			...group,
		},
		isNew: false,
		ignored: false,
		...more,
	};
}

export const LEAKS = [
	sampleLeak(1, {}, { isNew: true }),
	sampleLeak(2, { ...site("Profiles", 19), rule: "player-table", count: 2, container: "Profiles" }),
	sampleLeak(3, { ...site("Gear", 27), rule: "unreturned-object", count: 1, container: "Bullets" }),
	sampleLeak(
		4,
		{ ...site("Compass", 14), rule: "endless-loop", certainty: "suspected", owners: [] },
		{ source: "client" },
	),
];

export const HINTS: Array<Warning> = [
	{
		key: "hint1",
		...site("Spawner", 12),
		rule: "parent-first",
		message: "This part is parented before its properties are set. Set Parent last.",
		confirmed: false,
	},
];

export const FINDINGS: Array<Warning> = [
	{
		key: "finding1",
		...site("Stamina", 8),
		rule: "leaked-connection",
		message:
			"This connection is made for each player on RunService.Heartbeat, which outlives them. Keep it, and disconnect it in PlayerRemoving.",
		confirmed: true,
		related: { key: "related1", ...site("Sessions", 41), note: "PlayerRemoving cleans up here, and omits it" },
	},
	{
		key: "finding2",
		...site("Door", 5),
		rule: "stuck-debounce",
		message: "This return leaves busy set, so the handler never runs again. Reset it first.",
		confirmed: false,
	},
];
