import { contents } from "../cache/cacheTools";
import { expectEqual, expectError } from "../support/assertions";
import { inGame } from "../support/studio";
import { inCluster, increment } from "./cluster";

export = () => {
	it("settles each of several merged Updates by itself", () => {
		inCluster<unknown>({}, ({ start }) => {
			const a = start();
			const transforms = [
				() => 1,
				() => error("boom"),
				() => task.wait(),
				() => undefined,
				() => game,
				increment,
			];
			const writes = a.world.run(() => transforms.map((transform) => a.cache.Update("k", transform as never)));
			expectEqual(writes.map(a.settle), ["stored", "failed", "failed", "cancelled", "failed", "stored"]);
			expectEqual(start().get("k"), 2);
		});
	});

	it("copies values in and out", () => {
		inCluster<{ list: Array<number> }>({}, ({ start }) => {
			const a = start();
			const value = { list: [1] };
			const write = a.set("k", value);
			value.list.push(2);
			a.get("k")!.list.push(3);
			a.settle(write);
			expectEqual([a.get("k"), start().get("k")], [{ list: [1] }, { list: [1] }]);
		});
	});

	it("loads a missing key once for all servers, and lets a later write win", () => {
		inCluster<string>({}, ({ universe, start }) => {
			const [a, b] = [start(), start()];
			let loads = 0;
			const slow = () => {
				loads += 1;
				task.wait(2);
				return "loaded";
			};
			a.world.run(() => ["k", "k", "raced"].forEach((key) => task.spawn(() => a.cache.GetOrLoad(key, slow))));
			universe.wait(1);
			b.set("raced", "newer");
			universe.wait(3);
			expectEqual(
				[b.world.run(() => b.cache.GetOrLoad("k", slow)), loads, a.get("raced")],
				["loaded", 2, "newer"],
			);
		});
	});

	it("keeps a value loaded during an outage away from the store", () => {
		inCluster<string>({}, ({ universe, cloud, start }) => {
			const [a, b] = [start(), start()];
			a.settle(a.set("k", "real"));
			cloud.faults.isDown = true;
			expectEqual([b.world.run(() => b.cache.GetOrLoad("k", () => "guess")), b.get("k")], ["guess", "guess"]);
			cloud.faults.isDown = false;
			universe.wait(20);
			expectEqual(b.lookUp("k"), "real store");
		});
	});

	it("touches only the local copy with Clear and Resize, and stores what is pending at Destroy", () => {
		inCluster<number>({ writeInterval: 60 }, ({ universe, start }) => {
			const a = start();
			for (const key of ["x", "y", "z"]) a.settle(a.set(key, 1));
			a.get("x");
			a.world.run(() => {
				expectEqual([a.cache.Resize(2), contents(a.cache)], [1, { x: 1, z: 1 }]);
				expectEqual([a.cache.Clear(), a.cache.Count(), a.cache.Has("x")], [2, 0, true]);
				a.cache.Set("x", 2);
				a.cache.Destroy();
				expectEqual(a.cache.Get("x", 0), 0);
				expectError(() => a.cache.Set("x", 3), "destroyed");
			});
			universe.wait(1);
			expectEqual(start().get("x"), 2);
		});
	});

	it("works while SubscribeAsync hangs, and ignores messages that it does not understand", () => {
		inCluster<number>({}, ({ universe, cloud, start }) => {
			const [a, b] = [start(), start()];
			cloud.faults.subscribeHangs = true;
			expectEqual(a.settle(a.set("k", 1)), "stored");
			cloud.faults.subscribeHangs = false;
			b.get("k");
			const claim = (versions: unknown) => ({ format: 1, caches: { ["memory:Test"]: versions } });
			for (const message of ["text", { format: 9 }, claim(5), claim({ k: "x" }), claim({ k: 9e15 })]) {
				a.world.run(() => game.GetService("MessagingService").PublishAsync("CacheInspector", message));
			}
			universe.wait(3);
			expectEqual([b.lookUp("k"), b.lookUp("k")], ["1 store", "1 local"]);
		});
	});

	it("refuses at the call what cannot be stored, and touches no cloud service until it is used", () => {
		inGame(({ CrossServerCache }, world) => {
			const cache = new CrossServerCache({ name: "Test" });
			const cyclic = new Map<string, unknown>();
			cyclic.set("self", cyclic);
			const values: Array<[unknown, string]> = [
				[{ at: [new Vector3()] }, 'value["at"][1] is a Vector3'],
				[0 / 0, "NaN"],
				[string.char(255), "not valid UTF-8"],
				[cyclic, "contains itself"],
				[new Map([[2, true]]), "has the key 2"],
				[
					new Map<unknown, boolean>([
						[1, true],
						["a", true],
					]),
					'has the key "a"',
				],
				[setmetatable({}, {}), "metatable"],
				['"'.rep(13_000), "over 25000 bytes"],
			];
			for (const [value, reason] of values)
				expectError(() => cache.Set("k", value), "CrossServerCache:Set: ", reason);
			for (const key of ["", "k".rep(129), string.char(255), 1.5, game as never])
				expectError(() => cache.Get(key), "key must be");
			expectError(() => CrossServerCache.shared("Data", { store: "data" }).Delete("k".rep(51)), "50 bytes");
			expectError(() => cache.Set("k", 1, 4e6), "the most that MemoryStore keeps");
			expectError(() => new CrossServerCache({} as never), "name must be");
			expectError(() => new CrossServerCache({ name: "Test" }), "CrossServerCache.shared");
			expect(CrossServerCache.shared("Test")).to.equal(cache);
			expectEqual(
				world
					.servicesUsed()
					.filter((name) => name.find("Store")[0] !== undefined || name === "MessagingService"),
				[],
			);
		});
	});
};
