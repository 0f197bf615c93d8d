// The built Cache, interpreted, on the real clock, with inspection off unless a row says otherwise. Contenders take
// turns and each one's fastest round counts. Keys are strings, visited in a seeded random order.
//
// - Hits: 1,000 entries, against a bare method that looks a key up in a table of records and compares the record's
//   deadline with a cached `os.clock`. The LRU cache has a TTL too, so it also reads the clock.
// - Size: 100,000 entries against 10,000, with a TTL and a size limit. Get and an overwriting Set are timed twice. The
//   "1,000 keys" rows visit that many, spread over the whole cache, and so measure the cache's own work. The "every key"
//   rows draw from all keys, so the larger cache no longer fits the processor's caches; a bare table's slowdown under the
//   same visits is given beside them, and has no part in the ratio.
// - Mass expiry: the longest sweep of any frame against the sum of all, as the cache itself records them. The best of
//   three runs counts, since the operating system can pause any one frame.
// - Allocation: the growth of the heap over hits, once warm.
import type { Cache, CacheOptions } from "../src/runtime";
import { liveKilobytes } from "../tests/support/collectGarbage";
import { seededRandom } from "../tests/support/seededRandom";
import { inUniverse, type Universe, type World } from "../tests/support/studio";
import { bytesPerCall } from "./support/bytesPerCall";
import { atMost, fastestRounds, type Result } from "./support/measure";

const OPERATIONS = 2000;
const ROUNDS = 200;
const EVERY_KEY_VISITS = 100_000;
const HOUR = 3600;
const clock = host.realClock;

interface Subject {
	Get(key: string): number | undefined;
	Set(key: string, value: number): void;
}

class BareCache implements Subject {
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

function makeKeys(count: number, prefix = "key") {
	const keys = new Array<string>();
	for (const index of $range(1, count)) keys.push(`${prefix}${index}`);
	return keys;
}

function sample(keys: ReadonlyArray<string>, count: number) {
	const random = seededRandom(count);
	return makeKeys(count).map(() => random.pick(keys));
}

function filled(world: World, keys: ReadonlyArray<string>, options: CacheOptions<string, number>) {
	const cache = new (world.runtime().Cache)<string, number>(options);
	for (const key of keys) cache.Set(key, 1);
	return cache;
}

const reading = (cache: Subject, keys: ReadonlyArray<string>) => () => {
	for (const key of keys) cache.Get(key);
};

const writing = (cache: Subject, keys: ReadonlyArray<string>) => () => {
	for (const key of keys) cache.Set(key, 2);
};

function evicting(cache: Cache<string, number>) {
	let added = 0;
	return () => {
		for (const _ of $range(1, OPERATIONS)) cache.Set(`new${added++}`, 1);
	};
}

function nanoseconds(seconds: number) {
	return `${math.round((seconds / OPERATIONS) * 1e9)} ns`;
}

function compare(name: string, target: number, ours: () => void, baseline: () => void) {
	// Each runs twice in a row, so that one round of the pair finds the processor's caches warm.
	const [ourFirst, ourSecond, baseFirst, baseSecond] = fastestRounds([ours, ours, baseline, baseline], ROUNDS);
	const [ourTime, baseTime] = [math.min(ourFirst, ourSecond), math.min(baseFirst, baseSecond)];
	return atMost(name, ourTime / baseTime, target, `${nanoseconds(ourTime)} against ${nanoseconds(baseTime)}`);
}

function hits(live: World) {
	const keys = makeKeys(1000);
	const visits = sample(keys, OPERATIONS);
	const bare = reading(new BareCache(keys), visits);
	const [withTtl, withLru] = [filled(live, keys, { ttl: HOUR }), filled(live, keys, { ttl: HOUR, maxSize: 1000 })];
	return [
		compare("Cache hit with TTL against a bare method", 1.2, reading(withTtl, visits), bare),
		compare("Cache hit with LRU against a bare method", 1.7, reading(withLru, visits), bare),
	];
}

function sizes(live: World) {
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
function awkwardLimit(live: World) {
	const [awkward, plain] = [8191, 10_000].map((maxSize) => evicting(filled(live, makeKeys(maxSize), { maxSize })));
	return [compare("Cache Set that evicts, a limit of 8,191 against 10,000", 1.5, awkward, plain)];
}

function everyKey(live: World) {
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
		const detail = "%d ns against %d ns; a bare table's ratio is %.2f".format(
			(large / EVERY_KEY_VISITS) * 1e9,
			(small / EVERY_KEY_VISITS) * 1e9,
			bareLarge / bareSmall,
		);
		return atMost(`Cache ${label} of every key, 100,000 entries against 10,000`, large / small, 1.5, detail);
	});
}

function massExpiry(live: World) {
	const keys = makeKeys(100_000);
	const runs = [1, 2, 3].map(() => {
		const cache = filled(live, [], {});
		const deadline = clock() + 1.5;
		for (const key of keys) cache.Set(key, 1, math.max(deadline - clock(), 0));
		// Frames are virtual and the clock is real, so the wait for the deadline has to be a real one.
		while (clock() < deadline + 0.01);
		const sweeps = new Map<number, number>();
		while (cache.Stats().expirations < keys.size()) {
			task.wait();
			const { lastSweep } = cache.Stats();
			if (lastSweep) sweeps.set(lastSweep.at, lastSweep.seconds);
		}
		let [total, worst] = [0, 0];
		for (const [, seconds] of sweeps) [total, worst] = [total + seconds, math.max(worst, seconds)];
		const detail = "worst frame %.1f ms of %.0f ms over %d frames".format(
			worst * 1000,
			total * 1000,
			sweeps.size(),
		);
		return atMost("100,000 entries expiring together, worst frame's share", worst / total, 0.05, detail);
	});
	return [runs.sort((left, right) => left.ratio < right.ratio)[0]];
}

function memory(live: World) {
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

function inspection(live: World, studio: World) {
	const keys = makeKeys(1000);
	const visits = sample(keys, OPERATIONS);
	const [on, off] = [studio, live].map((world) => {
		const userId = tostring(world.join().UserId);
		return world.run(() => {
			const [expiring, lasting] = [filled(world, keys, { ttl: HOUR }), filled(world, [userId], {})];
			const setLasting = writing(lasting, table.create(OPERATIONS, userId));
			return { get: reading(expiring, visits), set: writing(expiring, visits), setLasting };
		});
	});
	return [
		compare("Cache Get, inspection on against off", 1.1, on.get, off.get),
		compare("Cache Set, inspection on against off", 1.1, on.set, off.set),
		compare("Cache Set of a player's lasting entry, inspection on against off", 1.1, on.setLasting, off.setLasting),
	];
}

function measure(universe: Universe) {
	const [live, studio] = [universe.startServer({ isStudio: false }), universe.startServer()];
	const results = new Array<Result>();
	for (const group of [hits, inspection, sizes, awkwardLimit, everyKey, massExpiry, memory]) {
		for (const result of live.run(() => group(live, studio))) results.push(result);
	}
	return results;
}

export = () => inUniverse(measure, { clock: "real" });
