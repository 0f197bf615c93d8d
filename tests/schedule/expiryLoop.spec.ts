import { DeadlineHeap } from "../../src/runtime/library/schedule/DeadlineHeap";
import { expectEqual } from "../support/assertions";
import { liveKilobytes } from "../support/collectGarbage";
import { seededRandom } from "../support/seededRandom";
import { inGame, inUniverse } from "../support/studio";

const LIVE = { isStudio: false };

function cacheScript(name: string, ttl: number) {
	const source = `local Inspector = require(game:GetService("ReplicatedStorage").CacheInspector)
		Inspector.Cache.shared("${name}"):Set("key", true, ${ttl})`;
	return { name, source };
}

export = () => {
	it("keeps a heap in order through random moves and removals", () => {
		const random = seededRandom(1);
		const heap = new DeadlineHeap<number>();
		const times = new Map<number, number>();
		for (const _ of $range(1, 5000)) {
			const [item, time] = [random.integer(1, 60), random.fraction()];
			if (random.fraction() < 0.4) {
				heap.remove(item);
				times.delete(item);
			} else {
				heap.queueBy(item, time);
				times.set(item, math.min(times.get(item) ?? time, time));
			}
			let earliest = math.huge;
			for (const [, queued] of times) earliest = math.min(earliest, queued);
			expectEqual([heap.size, heap.firstTime()], [times.size(), earliest]);
		}
	});

	it("sleeps until the next deadline, and holds nothing when none is set", () => {
		inGame(({ Cache }, world) => {
			const cache = new Cache<string, number>();
			cache.Set("lasting", 1);
			expectEqual(world.scheduledCount(), 0);
			cache.Set("brief", 1, 10);
			task.wait(9);
			expectEqual(cache.Stats().lastSweep, undefined);
			task.wait(2);
			expectEqual([cache.Stats().expirations, world.scheduledCount()], [1, 0]);
			expectEqual(world.connectionCount(game.GetService("RunService").Heartbeat), 0);
			cache.Set("brief", 1, 10);
			cache.Destroy();
			expectEqual(world.scheduledCount(), 0);
		}, LIVE);
	});

	it("serves many caches from one timer, earliest first", () => {
		inGame(({ Cache }, world) => {
			const expired = new Array<number>();
			const timerCounts = new Set<number>();
			const caches = [5, 2, 4, 1, 3].map((ttl) => {
				const cache = new Cache<string, number>({ ttl });
				cache.Set("a", ttl, undefined, (_, value) => expired.push(value));
				timerCounts.add(world.scheduledCount());
				return cache;
			});
			world.jumpClock(6);
			task.wait();
			expectEqual([expired, timerCounts.size(), caches.size()], [[1, 2, 3, 4, 5], 1, 5]);
		}, LIVE);
	});

	it("stops for the frame once its budget is spent, and carries on in the next", () => {
		inGame(({ Cache }, world) => {
			const cache = new Cache<number, number>({ ttl: 1 });
			// Each expiry takes 0.4 ms of the 1 ms budget.
			cache.GetEvent("expire").Connect(() => world.jumpClock(0.0004));
			for (const key of $range(1, 7)) cache.Set(key, key);
			world.jumpClock(1);
			const progress = [1, 2, 3].map(() => {
				world.frames(1);
				return cache.Stats().expirations;
			});
			expectEqual(progress, [3, 6, 7]);
		}, LIVE);
	});

	it("does not pile up the alarms of collected caches", () => {
		inGame(({ Cache }) => {
			const churn = () => {
				for (const _ of $range(1, 3000)) new Cache({ ttl: 1e6 }).Set("a", 1);
				return liveKilobytes();
			};
			const settled = math.max(churn(), churn());
			for (const _ of $range(1, 4)) churn();
			expect(churn() - settled < 1000).to.equal(true);
		}, LIVE);
	});

	for (const moduleWorkOwner of ["caller", "module"] as const) {
		for (const stoppedThreads of ["dead", "suspended"] as const) {
			it(`outlives the script that first required it (${moduleWorkOwner} owns the work, threads go ${stoppedThreads})`, () => {
				inUniverse(
					(universe) => {
						const world = universe.startServer();
						const expirations = (name: string) =>
							world.run(() => world.runtime().Cache.shared(name).Stats().expirations);
						const first = world.addScript(cacheScript("First", 2));
						universe.wait(0.5);
						world.addScript(cacheScript("Second", 3));
						universe.wait(0.5);
						first.Destroy();
						universe.wait(5);
						world.addScript(cacheScript("Third", 1));
						universe.wait(2);
						expectEqual(["First", "Second", "Third"].map(expirations), [1, 1, 1]);
					},
					{ ...LIVE, moduleWorkOwner, stoppedThreads },
				);
			});
		}
	}
};
