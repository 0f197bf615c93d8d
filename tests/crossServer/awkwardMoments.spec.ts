// Calls that arrive at a bad time: in the middle of a request, during a shutdown, or from a failure's own listener.
import { expectContains, expectEqual } from "../support/assertions";
import { type Cluster, inCluster, increment } from "./cluster";

export = () => {
	it("never lets a load replace a value that another server stored unnoticed", () => {
		inCluster<number>({}, ({ universe, cloud, start }) => {
			cloud.faults.losesMessage = 1;
			const [a, b] = [start(), start()];
			expectEqual(a.lookUp("visits"), "nil store");
			expectEqual(b.settle(b.update("visits", () => 41)), "stored");
			a.world.run(() => a.cache.GetOrLoad("visits", () => 0));
			universe.wait(5);
			expectEqual([a.get("visits"), start().get("visits")], [41, 41]);
		});
	});

	it("stores a load that follows a pending Delete, and reports the Delete as itself", () => {
		inCluster<number>({}, ({ start }) => {
			const a = start();
			a.settle(a.set("k", 1));
			a.world.run(() => {
				const deletion = a.cache.Delete("k");
				a.cache.GetOrLoad("k", () => 2);
				const [isStored, value] = deletion.Wait();
				expectEqual([isStored, value === undefined, a.cache.Flush()], [true, true, true]);
			});
			expectEqual(start().get("k"), 2);
		});
	});

	it("stores a write made during shutdown by a cache that was unused until then", () => {
		inCluster<number>({}, ({ start }) => {
			const a = start();
			a.world.run(() => game.BindToClose(() => a.cache.Set("k", 1)));
			a.world.shutDown();
			expectEqual(start().get("k"), 1);
		});
	});

	it("does not pause a Flush that is called while a request is under way", () => {
		inCluster<number>({ writeInterval: 60 }, ({ cloud, start }) => {
			cloud.faults.latency = [1, 1];
			const a = start();
			a.world.run(() => {
				a.cache.Set("k", 1);
				task.wait(0.5);
				a.cache.Set("k", 2);
				expectEqual(a.cache.Flush(10), true);
			});
		});
	});

	it("counts an Update once when only a read could tell that its request landed", () => {
		inCluster<number>({}, ({ universe, cloud, start }) => {
			cloud.faults.latency = [0.05, 0.05];
			cloud.faults.landsThenThrows = 1;
			const a = start();
			const write = a.update("k", increment);
			universe.waitUntil(() => cloud.counts.memoryUnits >= 2);
			expectEqual(a.lookUp("k"), "1 store");
			cloud.faults.isDown = true;
			expectEqual([a.settle(write), a.get("k")], ["stored", 1]);
		});
	});

	it("refuses a write from inside a transform, which would be made each time that it runs", () => {
		inCluster<number>({}, ({ start }) => {
			const { world, cache } = start();
			world.run(() => {
				const alsoCount = () => {
					cache.Update("count", increment);
					return 1;
				};
				const [, reason] = cache.Update("k", alsoCount).Wait();
				cache.Flush();
				expectEqual(cache.Get("count", 0), 0);
				expectContains(reason as string, "CrossServerCache:Update: a transform may run several times");
			});
		});
	});

	it("follows the store back to a record that was restored from a backup", () => {
		inCluster<string>({ store: "data" }, ({ universe, start, raw, writeRaw }) => {
			const a = start();
			a.settle(a.set("k", "good"));
			const backup = raw("k");
			a.settle(a.set("k", "bad"));
			writeRaw("k", backup);
			universe.wait(31);
			expectEqual(a.lookUp("k"), "good store");
		});
	});

	it("lets frames pass while a script retries a write that always fails", () => {
		const framesOfRetries = (cluster: Cluster<number>, backlog: number) => {
			const { world, cache } = cluster.start();
			return world.run(() => {
				for (const _ of $range(1, backlog)) cache.Update("busy", increment);
				const times = new Set<number>();
				for (const _ of $range(1, 3)) {
					expectEqual(cache.Set("k", 1).Wait()[0], false);
					times.add(os.clock());
				}
				return times.size();
			});
		};
		inCluster<number>({}, (cluster) => expectEqual(framesOfRetries(cluster, 0), 3), {
			isStudio: true,
			apiAccess: false,
		});
		inCluster<number>({}, (cluster) => {
			cluster.cloud.faults.isDown = true;
			expectEqual(framesOfRetries(cluster, 10_000), 3);
		});
	});
};
