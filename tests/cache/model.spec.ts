// Random operations on a Cache and on a plain list that follows the documented rules, which must never disagree.
import type { CacheOptions } from "../../src/runtime";
import { expectEqual, expectFields } from "../support/assertions";
import { seededRandom } from "../support/seededRandom";
import { inGame } from "../support/studio";
import { contents } from "./cacheTools";

interface Entry {
	key: number;
	value: number;
	ttlEnd: number;
	usedAt: number;
}

class Model {
	public hits = 0;
	public misses = 0;
	public evictions = 0;
	public maxSize: number;
	/** The value that each key's current load will give. */
	public readonly loads = new Map<number, number>();
	/** Least recently used first. */
	private entries = new Array<Entry>();

	public constructor(private readonly options: CacheOptions<number, number>) {
		this.maxSize = options.maxSize ?? math.huge;
	}

	public deadline(entry: Entry) {
		return math.min(entry.ttlEnd, entry.usedAt + (this.options.tti ?? math.huge));
	}

	public live() {
		return (this.entries = this.entries.filter((entry) => this.deadline(entry) > os.clock()));
	}

	public find(key: number) {
		return this.live().find((entry) => entry.key === key);
	}

	public get(key: number) {
		const entry = this.find(key);
		if (!entry) {
			this.misses += 1;
			return undefined;
		}
		this.hits += 1;
		entry.usedAt = os.clock();
		this.entries.push(this.entries.remove(this.entries.indexOf(entry))!);
		return entry.value;
	}

	public set(key: number, value: number, ttl = this.options.ttl ?? math.huge) {
		this.delete(key);
		this.entries.push({ key, value, ttlEnd: os.clock() + ttl, usedAt: os.clock() });
		this.resize(this.maxSize);
	}

	public delete(key: number) {
		const wasLive = this.find(key) !== undefined;
		this.loads.delete(key);
		this.entries = this.entries.filter((entry) => entry.key !== key);
		return wasLive;
	}

	public resize(maxSize: number) {
		const excess = math.max(this.live().size() - maxSize, 0);
		this.maxSize = maxSize;
		this.evictions += excess;
		for (const _ of $range(1, excess)) this.entries.shift();
		return excess;
	}

	public clear() {
		const count = this.live().size();
		this.entries = [];
		this.loads.clear();
		return count;
	}
}

const TTLS = [0, 0.25, 1, 3, 10, math.huge];

function runSeed(seed: number) {
	inGame(
		({ Cache }, world) => {
			const random = seededRandom(seed);
			const maybe = <T>(value: T) => (random.fraction() < 0.5 ? value : undefined);
			const options = {
				ttl: maybe(4),
				tti: maybe(2),
				maxSize: maybe(random.integer(1, 12)),
				autoClean: maybe(false),
			};
			const cache = new Cache<number, number>(options);
			const model = new Model(options);
			let unanswered = 0;
			let stored = 0;
			let removed = 0;

			function getOrLoad(key: number, value: number, ttl: number | undefined) {
				const expected = model.get(key) ?? model.loads.get(key) ?? value;
				const fails = expected % 5 === 0 && !model.find(key);
				if (expected === value) model.loads.set(key, value);
				unanswered += 1;
				const loader = () => {
					if (value % 3 > 0) task.wait(random.fraction());
					if (model.loads.get(key) === value) {
						model.loads.delete(key);
						if (!fails) model.set(key, value, ttl);
					}
					return fails ? error(`load ${value}`, 0) : value;
				};
				const outcome = [...pcall(() => cache.GetOrLoad(key, loader, ttl))];
				expectEqual(outcome, fails ? [false, `load ${expected}`] : [true, expected]);
				unanswered -= 1;
			}

			for (const step of $range(1, 500)) {
				const key = random.integer(1, 16);
				const ttl = maybe(random.pick(TTLS));
				const roll = random.integer(1, 100);
				if (roll <= 32) {
					// A callback closes Set's short path, which half of the seeds are left to take.
					if (seed % 2 === 0) stored += 1;
					cache.Set(key, step, ttl, seed % 2 === 0 ? () => (removed += 1) : undefined);
					model.set(key, step, ttl);
				} else if (roll <= 58) expectEqual(cache.Get(key), model.get(key));
				else if (roll <= 70) task.spawn(getOrLoad, key, step, ttl);
				else if (roll <= 77) expectEqual(cache.Delete(key), model.delete(key));
				else if (roll <= 88) task.wait(random.fraction() / 2);
				else if (roll <= 92) world.jumpClock(random.pick([0.25, 1, 5]));
				else if (roll <= 96) cache.Clean();
				else if (roll <= 99) {
					const size = random.pick([0, 3, 8, 14, math.huge]);
					expectEqual(cache.Resize(size), model.resize(size));
				} else expectEqual(cache.Clear(), model.clear());

				const entry = model.find(key);
				expectEqual(contents(cache), new Map(model.live().map(({ key, value }) => [key, value])));
				expectEqual(cache.Count(), model.live().size());
				expectEqual(cache.TimeLeft(key), entry ? model.deadline(entry) - os.clock() : 0);
				expectEqual(cache.Status(key), entry ? "loaded" : model.loads.has(key) ? "loading" : "empty");
				expectFields(cache.Stats(), { hits: model.hits, misses: model.misses, evictions: model.evictions });
			}
			task.wait(2);
			cache.Destroy();
			expectEqual([unanswered, removed], [0, stored]);
		},
		{ isStudio: seed % 4 < 2 },
	);
}

export = () => {
	for (const seed of $range(1, 24)) it(`agrees with the model on seed ${seed}`, () => runSeed(seed));
};
