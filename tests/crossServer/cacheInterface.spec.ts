// The methods that a cross-server cache has in common with Cache.
import type { Cache } from "../../src/runtime";
import { contents, recordEvents } from "../cache/cacheTools";
import { expectContains, expectEqual, expectError, expectFields } from "../support/assertions";
import { inCluster, type Member } from "./cluster";

function eventsOf<V>({ world, cache }: Member<V>) {
	return world.run(() => recordEvents(cache as unknown as Cache<string, V>));
}

export = () => {
	it("sets many keys, or none if one cannot be stored", () => {
		inCluster<unknown>({ store: "data" }, ({ start }) => {
			const [a, b] = [start(), start()];
			a.world.run(() => {
				expectError(() => a.cache.SetMany({ fine: 1, bad: game }), 'SetMany: key "bad": value is');
				expectError(() => a.cache.SetMany({ fine: 1, [""]: 2 }), "key must be");
				expectEqual(a.cache.Count(), 0);
				const writes = a.cache.SetMany({ x: false, y: 0 }, 100);
				expectEqual([writes.get("x")!.Wait()[0], writes.get("y")!.Wait()[0]], [true, true]);
				a.cache.Set("lasting", "").Wait();
			});
			expectEqual([b.get("x"), b.get("y")], [false, 0]);
			const timesLeft = b.world.run(() => ["x", "lasting", "none"].map((key) => b.cache.TimeLeft(key)));
			expect(timesLeft[0]).to.be.near(99, 1);
			expectEqual([timesLeft[1], timesLeft[2]], [math.huge, 0]);
		});
	});

	it("gives up a load at its timeout, and warns of one that is stuck", () => {
		inCluster<number>({ loadTimeout: 20 }, ({ start }) => {
			const { world, cache } = start();
			world.run(() => expectError(() => cache.GetOrLoad("k", () => task.wait(100)), "timed out after 20 s"));
			expectContains(world.warnings()[0], 'Loading "k" has taken 15 s');
		});
	});

	it("warns once of each of Kache's habits", () => {
		inCluster<number>({}, ({ start }) => {
			const { world, cache } = start();
			const habitual = cache as unknown as { Get(...values: Array<unknown>): unknown };
			world.run(() => {
				for (const key of ["a", "b"]) {
					(cache as unknown as Record<string, number>)[key] = 1;
					habitual.Get(key, () => 1, true);
				}
			});
			expectEqual(world.warnings().size(), 2);
			expectContains(world.warnings().join(), "only sets a field", "GetOrLoad");
		});
	});

	it("loads without blocking, or only reads if it has no loader", () => {
		inCluster<string>({}, ({ start }) => {
			const [a, b] = [start(), start()];
			const slowly = (key: string, suffix: string) => {
				task.wait(1);
				return key + suffix;
			};
			a.world.run(() => {
				const statuses = [a.cache.Status("k")];
				a.cache.Load("k", slowly, undefined, "!");
				a.cache.Load("broken", () => error("no luck"));
				for (const seconds of [0, 0.5, 2]) {
					task.wait(seconds);
					statuses.push(a.cache.Status("k"));
				}
				expectEqual(statuses, ["empty", "loading", "loading", "loaded"]);
			});
			expectContains(a.world.warnings()[0], 'Loading "broken" failed', "no luck");
			b.world.run(() => b.cache.Load("k"));
			b.world.wait(1);
			expectEqual(b.lookUp("k"), "k! local");
		});
	});

	it("resolves and rejects a promise", () => {
		inCluster<number>({}, ({ start }) => {
			const { world, cache } = start();
			world.run(() => {
				expectEqual(cache.GetOrLoadPromise("k", (_, extra: number) => extra, undefined, 7).expect(), 7);
				const [succeeded, problem] = cache.GetOrLoadPromise("broken", () => error("no luck", 0)).await();
				expectEqual([succeeded, problem], [false, "no luck"]);
				expectError(() => cache.GetOrLoadPromise("k"), "there is no loader");
			});
		});
	});

	it("ranks and counts its local copy", () => {
		inCluster<{ wins: number }>({}, ({ start }) => {
			const { world, cache } = start();
			world.run(() => {
				cache.SetMany({ ada: { wins: 3 }, bo: { wins: 9 }, cy: { wins: 1 } });
				const ends = [cache.Top(1, "wins"), cache.Bottom(1, "wins")];
				expectEqual(ends, [[{ key: "bo", value: { wins: 9 } }], [{ key: "cy", value: { wins: 1 } }]]);
				for (const key of ["ada", "bo", "nobody"]) cache.Get(key);
				expectFields(cache.Stats(), { hits: 2, misses: 1, evictions: 0 });
			});
		});
	});

	it("tells of each change to its local copy once", () => {
		inCluster<number>({ maxSize: 2 }, ({ universe, start }) => {
			const a = start();
			const events = eventsOf(a);
			a.settle(a.set("x", 1));
			a.settle(a.update("x", () => 2));
			a.settle(a.set("x", undefined));
			a.set("brief", 0, 2);
			universe.wait(3);
			for (const key of ["p", "q", "r"]) a.settle(a.set(key, 1));
			a.world.run(() => a.cache.Clear());
			universe.wait(1);
			const expected =
				"set x=1,set x=2,remove x=2,set brief=0,expire brief=0,set p=1,set q=1,set r=1,evict p=1,clear";
			expectEqual(events, expected.split(","));
		});
	});

	it("tells of other servers' writes to the keys it holds, but not of a read that finds no change", () => {
		inCluster<{ text: string }>({}, ({ universe, start }) => {
			const [a, b] = [start(), start()];
			a.settle(a.set("banner", { text: "old" }));
			b.get("banner");
			const heard = new Array<string>();
			b.world.run(() => {
				b.cache.GetEvent("set").Connect((key, { text }) => heard.push(`${key} ${text}`));
				b.cache.GetEvent("remove").Connect((key) => heard.push(`${key} gone`));
			});
			a.set("unheld", { text: "other" });
			a.set("banner", { text: "new" });
			universe.wait(40);
			expectEqual([heard, b.get("banner")], [["banner new"], { text: "new" }]);
			a.set("banner", undefined);
			universe.wait(10);
			expectEqual([heard, b.world.run(() => contents(b.cache))], [["banner new", "banner gone"], {}]);
		});
	});
};
