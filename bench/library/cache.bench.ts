// The built Cache, interpreted, on the real clock, with inspection off. Contenders take
// turns and each one's fastest round counts. Keys are strings, visited in a seeded random order.
//
// - Hits: 1,000 entries, against a bare method that looks a key up in a table of records and compares the record's
//   deadline with a cached `os.clock`. The LRU cache has a TTL too, so it also reads the clock.
// - Sets: 600 entries, against a plain linked-list LRU with a TTL. That allocates as it evicts, so those rounds are averaged.
// - Size: 100,000 entries against 10,000, with a TTL and a size limit. The "1,000 keys" rows visit that many, spread over
//   the whole cache, and so measure the cache's own work. The "every key" rows draw from all keys, so the larger cache no
//   longer fits the processor's caches; they are judged against a bare table's slowdown under the same visits.
// - Allocation: the growth of the heap over hits, once warm.
import type { Cache } from "../../src/runtime";
import { liveKilobytes } from "../../tests/support/collectGarbage";
import type { Inspector } from "../../tests/support/studio";
import { bareRuntime } from "../support/bareVm";
import { bytesPerCall } from "../support/bytesPerCall";
import {
	compare,
	filled,
	HOUR,
	makeKeys,
	nanoseconds,
	OPERATIONS,
	reading,
	sample,
	writing,
} from "../support/cacheWork";
import { atLeast, atMost, fastestRounds, type Result, typicalRounds } from "../support/measure";
import { PlainLru } from "../support/PlainLru";

const EVERY_KEY_VISITS = 100_000;
const SET_ROUNDS = 400;
/** Well under a power of two, near which a plain table rehashes so often that the plain LRU would be ten times as slow. */
const SET_ENTRIES = 600;
const clock = host.realClock;

class BareCache {
	private readonly entries = new Map<string, { value: number; deadline: number }>();

	public constructor(keys: ReadonlyArray<string>) {
		for (const key of keys) this.entries.set(key, { value: 1, deadline: clock() + HOUR });
	}

	public Get(key: string) {
		const entry = this.entries.get(key);
		if (entry && entry.deadline > clock()) return entry.value;
	}

	public Set(key: string, value: number) {
		const entry = this.entries.get(key)!;
		entry.value = value;
		entry.deadline = clock() + HOUR;
	}
}

function evicting(cache: Cache<string, number>) {
	let added = 0;
	return () => {
		for (const _ of $range(1, OPERATIONS)) cache.Set(`new${added++}`, 1);
	};
}

function hits(live: Inspector) {
	const keys = makeKeys(1000);
	const visits = sample(keys, OPERATIONS);
	const bare = reading(new BareCache(keys), visits);
	const [withTtl, withLru] = [filled(live, keys, { ttl: HOUR }), filled(live, keys, { ttl: HOUR, maxSize: 1000 })];
	return [
		compare("Cache hit with TTL against a bare method", 1.2, reading(withTtl, visits), bare),
		compare("Cache hit with LRU against a bare method", 1.7, reading(withLru, visits), bare),
	];
}

function sets(live: Inspector) {
	const keys = makeKeys(SET_ENTRIES);
	const [ours, plain] = [filled(live, keys, { ttl: HOUR, maxSize: SET_ENTRIES }), new PlainLru(SET_ENTRIES, HOUR)];
	writing(plain, keys)();
	const row = (what: string, [ourTime, plainTime]: Array<number>) => {
		const detail = `ours ${nanoseconds(ourTime)}, plain ${nanoseconds(plainTime)}`;
		return atLeast(`Cache Set ${what}, times as fast as a plain LRU`, plainTime / ourTime, 0.8, detail);
	};
	const visits = sample(keys, OPERATIONS);
	// Going round more keys as fit, each has been evicted by the time it comes again.
	const absent = makeKeys(OPERATIONS).map((key) => `other ${key}`);
	return [
		row("of a present key", fastestRounds([writing(ours, visits), writing(plain, visits)], SET_ROUNDS)),
		row("that evicts", typicalRounds([writing(ours, absent), writing(plain, absent)], SET_ROUNDS)),
	];
}

function sizes(live: Inspector) {
	const [large, small] = [100_000, 10_000].map((size) => {
		const keys = makeKeys(size);
		const cache = filled(live, keys, { ttl: HOUR, maxSize: size });
		const visits = sample(sample(keys, 1000), OPERATIONS);
		const sweeping = () => {
			for (const _ of $range(1, OPERATIONS)) cache.Clean();
		};
		return { get: reading(cache, visits), set: writing(cache, visits), sweeping, evicting: evicting(cache) };
	});
	return [
		compare("Cache Get of 1,000 keys, 100,000 entries against 10,000", 1.5, large.get, small.get),
		compare("Cache Set of 1,000 keys, 100,000 entries against 10,000", 1.5, large.set, small.set),
		compare("Cache idle sweep, 100,000 entries against 10,000", 1.5, large.sweeping, small.sweeping),
		compare("Cache Set that evicts, 100,000 entries against 10,000", 1.5, large.evicting, small.evicting),
	];
}

/** Luau's tables are at their slowest to trade keys just under a power of two. */
function awkwardLimit(live: Inspector) {
	const [awkward, plain] = [8191, 10_000].map((maxSize) => evicting(filled(live, makeKeys(maxSize), { maxSize })));
	return [compare("Cache Set that evicts, a limit of 8,191 against 10,000", 1.5, awkward, plain)];
}

function everyKey(live: Inspector) {
	const subjects = [100_000, 10_000].map((size) => {
		const keys = makeKeys(size);
		const cache = filled(live, keys, { ttl: HOUR, maxSize: size });
		return { cache, bare: new BareCache(keys), visits: sample(keys, EVERY_KEY_VISITS) };
	});
	const operations = [
		{ label: "Get", visiting: reading },
		{ label: "Set", visiting: writing },
	];
	return operations.map(({ label, visiting }) => {
		const ours = subjects.map(({ cache, visits }) => visiting(cache, visits));
		const bares = subjects.map(({ bare, visits }) => visiting(bare, visits));
		const [large, small, bareLarge, bareSmall] = fastestRounds([...ours, ...bares], 15);
		const times = [large, small, bareLarge, bareSmall].map((seconds) =>
			math.round((seconds / EVERY_KEY_VISITS) * 1e9),
		);
		const detail = `ours ${times[0]} ns against ${times[1]} ns, a bare table ${times[2]} ns against ${times[3]} ns`;
		const name = `Cache ${label} of every key, slowdown from 10,000 to 100,000 entries over a bare table's`;
		return atMost(name, large / small / (bareLarge / bareSmall), 1, detail);
	});
}

function memory(live: Inspector) {
	const keys = makeKeys(100_000);
	const variants = [
		{ label: "TTL", options: { ttl: HOUR } },
		{ label: "LRU", options: { ttl: HOUR, maxSize: keys.size() } },
	];
	let visited = 0;
	const nextKey = () => keys[visited++ % keys.size()];
	const results = variants.map(({ label, options }) => {
		const empty = liveKilobytes();
		const cache = filled(live, keys, options);
		const bytesPerEntry = math.round(((liveKilobytes() - empty) * 1024) / keys.size());
		const bytes = bytesPerCall(() => cache.Get(nextKey()));
		return atMost(
			`Bytes allocated by a cache hit with ${label}`,
			bytes,
			0,
			`${bytesPerEntry} bytes per entry, keys and values apart`,
		);
	});
	const loading = filled(live, keys, { ttl: HOUR, loader: () => 1 });
	const bytes = bytesPerCall(() => loading.GetOrLoad(nextKey()));
	return [...results, atMost("Bytes allocated by a GetOrLoad that hits", bytes, 0, "with the cache's loader")];
}

export = (): Array<Result> => {
	const live = bareRuntime();
	const results = new Array<Result>();
	for (const group of [hits, sets, sizes, awkwardLimit, everyKey, memory]) {
		for (const result of group(live)) results.push(result);
	}
	return results;
};
