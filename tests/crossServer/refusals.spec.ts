// A store that works, but turns some requests away: it is full, a key is too busy, or the place has no access.
import { contains, expectContains, expectEqual } from "../support/assertions";
import { type Cluster, inCluster, type Member } from "./cluster";

const QUOTA = math.floor((64 + 1.2) * 1024);
const OPTIONS = { ttl: 3600 };
const SLOW = { frameRate: 8 };

/** Takes up every byte that is left, behind the cache's back. */
function fillUp({ world }: Member<string>) {
	world.run(() => {
		const map = game.GetService("MemoryStoreService").GetHashMap("Filler");
		const fits = (key: string, bytes: number) => pcall(() => map.SetAsync(key, "x".rep(bytes), 3600))[0];
		fits("last", 0);
		for (let index = 0, bytes = math.floor(QUOTA / 3); bytes > 16; index++) {
			if (!fits(`${index}`, bytes)) bytes = math.floor(bytes / 2);
		}
		for (let bytes = 1; fits("last", bytes);) bytes++;
	});
}

function secondsTaken({ world }: Member<string>, work: () => unknown) {
	const now = () => world.run(() => os.clock());
	const started = now();
	work();
	return now() - started;
}

/** A server that has stored "old" and "large", and then found the store full. */
function startFull({ start }: Cluster<string>, isStudio = false) {
	const a = start({ isStudio });
	a.settle(a.set("old", "1"));
	a.settle(a.set("large", "x".rep(1000)));
	fillUp(a);
	return a;
}

function setMany(member: Member<string>, count: number) {
	return table.create(count, 0).map((_, index) => member.set(`new${index}`, "x".rep(2000)));
}

export = () => {
	describe("a full MemoryStore", () => {
		for (const [backlog, after] of [
			[40, 200],
			[400, 0],
		]) {
			it(`takes a Delete and a smaller value at once, ${after} s behind ${backlog} refused writes`, () => {
				const run = (cluster: Cluster<string>) => {
					const a = startFull(cluster);
					setMany(a, backlog);
					cluster.universe.wait(after);
					const seconds = secondsTaken(a, () => {
						const writes = [a.set("old", undefined), a.set("large", "small")];
						expectEqual(writes.map(a.settle), ["stored", "stored"]);
					});
					// Two turns of an allowance of 15 a minute, if it has been used up.
					expect(seconds <= 9).to.equal(true);
				};
				inCluster(OPTIONS, run, SLOW);
			});
		}

		it("is no outage for another cache, nor for reads", () => {
			const run = (cluster: Cluster<string>) => {
				const a = startFull(cluster);
				const other = a.world.run(() => a.world.runtime().CrossServerCache.shared<string>("Other", OPTIONS));
				setMany(a, 40);
				cluster.universe.wait(60);
				expectEqual(
					a.world.run(() => [other.Lookup("k")[1], other.Health().isDegraded, a.cache.Health().isDegraded]),
					["store", false, true],
				);
				expectEqual(a.world.warnings().size(), 1);
				expectContains(a.world.warnings()[0], "[Test] MemoryStore is full");
			};
			inCluster(OPTIONS, run, SLOW);
		});

		it("lets a Delete replace the key's own refused write, even one that was in doubt", () => {
			for (const isInDoubt of [false, true]) {
				const run = (cluster: Cluster<string>) => {
					const a = startFull(cluster);
					const { faults, counts } = cluster.cloud;
					faults.throwsThenLands = isInDoubt ? 1 : 0;
					const [refused, units] = [a.set("old", "x".rep(2000)), counts.memoryUnits];
					cluster.universe.waitUntil(() => counts.memoryUnits >= units + 4, 10);
					faults.throwsThenLands = 0;
					cluster.universe.wait(40);
					expect(secondsTaken(a, () => a.settle(a.set("old", undefined))) < 2).to.equal(true);
					expectEqual([refused.Status, cluster.start().get("old")], [isInDoubt ? "unknown" : "stored"]);
				};
				inCluster(OPTIONS, run, SLOW);
			}
		});

		it("takes a Delete from a server that has no receipt in the record", () => {
			inCluster<string>(OPTIONS, (cluster) => {
				startFull(cluster);
				const b = cluster.start();
				expect(secondsTaken(b, () => b.settle(b.set("old", undefined))) < 2).to.equal(true);
				expectEqual(cluster.start().lookUp("old"), "nil store");
			});
		});

		it("stores refused writes once there is room, and else says that they failed and why", () => {
			const run = (cluster: Cluster<string>) => {
				const a = startFull(cluster);
				const [small, large] = [a.set("small", "fits"), a.set("huge", "x".rep(20_000))];
				cluster.universe.wait(30);
				a.set("large", undefined);
				expectEqual([a.settle(small), a.settle(large)], ["stored", "failed"]);
				expectContains(a.cache.Health().lastError, "TotalMemoryOverLimit");
				expectEqual(a.cache.Health().isDegraded, false);
			};
			inCluster(OPTIONS, run, SLOW);
		});
	});

	it("keeps a key that gets too many requests from being an outage, and leaves it alone for a while", () => {
		inCluster<string>(OPTIONS, ({ cloud, universe, start, raw }) => {
			cloud.faults.requestsPerKey = 3;
			for (const _ of $range(1, 3)) raw("hot");
			const a = start();
			for (const _ of $range(1, 10)) expectEqual(a.lookUp("hot"), "nil fallback");
			expectEqual(cloud.counts.throttled, 1);
			const hot = a.set("hot", "1");
			universe.wait(30);
			expect(secondsTaken(a, () => a.settle(a.set("cold", "1"))) < 1).to.equal(true);
			expectEqual([a.lookUp("other"), a.settle(hot)], ["nil store", "stored"]);
		});
	});

	it("stops trying in a place that was never published", () => {
		inCluster<string>(OPTIONS, ({ cloud, start }) => {
			cloud.faults.isUnpublished = true;
			const a = start({ isStudio: true });
			expect(secondsTaken(a, () => a.settle(a.set("k", "1"))) < 1).to.equal(true);
			expectContains(a.cache.Health().lastError, "Studio has no access", "UnpublishedPlace");
		});
	});

	describe("a shutdown", () => {
		for (const isStudio of [false, true]) {
			it(`waits for the reads and loads that a last write depends on, ${isStudio ? "in Studio" : "live"}`, () => {
				inCluster<string>(OPTIONS, ({ start }) => {
					const first = start();
					first.settle(first.set("visits", "1"));
					const { world, cache } = start({ isStudio }, 1);
					const slowly = () => {
						task.wait(0.5);
						return "2";
					};
					world.run(() =>
						game.GetService("Players").PlayerRemoving.Connect(() => {
							cache.Set("visits", `${cache.Get("visits")}${cache.GetOrLoad("bonus", slowly)}`);
						}),
					);
					world.shutDown();
					expectEqual(start().get("visits"), "12");
				});
			});
		}

		const troubles: Record<string, (cluster: Cluster<string>, member: Member<string>) => unknown> = {
			"a write that is refused": (_, a) => a.set("new", "x".rep(2000)),
			"a write that fails with words it does not know": ({ cloud }, a) => {
				cloud.faults.isDown = true;
				a.set("old", "2");
			},
			"a loader that never answers": ({ universe }, { world, cache }) => {
				world.run(() => cache.Load("k", () => `${task.wait(1000)}`));
				universe.wait(10);
			},
			"a script that never stops reading": (_, { world, cache }) =>
				world.run(() =>
					task.spawn(() => {
						for (let key = 1; ; key++) cache.Get(key);
					}),
				),
		};
		for (const [name, cause] of pairs(troubles)) {
			it(`does not keep Studio waiting for ${name}`, () => {
				inCluster<string>(OPTIONS, (cluster) => {
					const [a, clock] = [startFull(cluster, true), cluster.start()];
					cause(cluster, a);
					cluster.universe.wait(10);
					const { pendingWrites } = a.cache.Health();
					expect(secondsTaken(clock, () => a.world.shutDown()) < 4).to.equal(true);
					expectEqual(a.cache.Health().errors, pendingWrites);
				});
			});
		}
	});

	it("warns once of a value that stays in MemoryStore for want of a ttl", () => {
		const warningsAfter = (options: Parameters<typeof inCluster<string>>[0], ttl?: number) =>
			inCluster<string, number>(options, ({ start }) => {
				const a = start();
				for (const key of ["a", "b"]) a.settle(a.set(key, "1", ttl));
				a.settle(a.set("a", undefined));
				return a.world
					.warnings()
					.filter((warning) => contains(warning, "[Test] With no ttl"))
					.size();
			});
		expectEqual(warningsAfter({}), 1);
		const quiet = [warningsAfter({}, 60), warningsAfter({ ttl: math.huge }), warningsAfter({ store: "data" })];
		expectEqual(quiet, [0, 0, 0]);
	});
};
