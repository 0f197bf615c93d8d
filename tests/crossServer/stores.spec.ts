// What holds on both stores.
import { expectContains, expectEqual, expectFields } from "../support/assertions";
import { inCluster, increment, STORES } from "./cluster";

export = () => {
	for (const store of STORES) {
		describe(`on the ${store} store`, () => {
			it("shows a write here at once, and on other servers within seconds", () => {
				inCluster<unknown>({ store }, ({ universe, start }) => {
					const [a, b] = [start(), start()];
					expectEqual([b.lookUp("k"), b.lookUp("k")], ["nil store", "nil local"]);
					const write = a.set("k", false);
					expectEqual([write.Status, a.lookUp("k")], ["pending", "false local"]);
					expectEqual(
						a.world.run(() => [...write.Wait()]),
						[true, false],
					);
					universe.wait(5);
					expectEqual([b.lookUp("k"), b.lookUp("k")], ["false store", "false local"]);
					b.settle(b.set("k", undefined));
					universe.wait(5);
					expectEqual(a.lookUp("k"), "nil store");
				});
			});

			it("is stale for no longer than maxStaleness when every message is lost", () => {
				inCluster<number>({ store, maxStaleness: 10 }, ({ universe, cloud, start }) => {
					cloud.faults.losesMessage = 1;
					const [a, b] = [start(), start()];
					a.settle(a.set("k", 1));
					const readAt = universe.now();
					b.get("k");
					a.settle(a.set("k", 2));
					universe.wait(readAt + 9.5 - universe.now());
					expectEqual(b.lookUp("k"), "1 local");
					universe.wait(0.5);
					expectEqual(b.lookUp("k"), "2 store");
				});
			});

			it("expires a value on every server at the same time", () => {
				inCluster<number>({ store, ttl: 5 }, ({ universe, start }) => {
					const [a, b] = [start(), start()];
					a.set("k", 1);
					universe.wait(4);
					expectEqual([a.get("k"), b.get("k")], [1, 1]);
					universe.wait(1);
					expectEqual([a.get("k") ?? "gone", b.lookUp("k")], ["gone", "nil store"]);
				});
			});

			it("merges a key's writes and shares its reads", () => {
				inCluster<number>({ store }, ({ universe, cloud, start }) => {
					const [a, b] = [start(), start()];
					const requests = () => cloud.counts.memoryUnits + cloud.counts.dataReads + cloud.counts.dataWrites;
					const [first, last] = a.world.run(() => {
						const write = a.cache.Set("k", 1);
						for (const value of $range(2, 100)) a.cache.Set("k", value);
						for (const _ of $range(1, 99)) a.cache.Update("k", increment);
						return [write, a.cache.Update("k", increment)];
					});
					expectEqual(
						[a.get("k"), a.settle(first), a.world.run(() => last.Wait()[1]), requests()],
						[200, "stored", 200, 2],
					);
					const seen = new Array<number>();
					b.world.run(() => [1, 2, 3].forEach(() => task.spawn(() => seen.push(b.cache.Get("k", 0)))));
					universe.wait(1);
					expectEqual([seen, requests()], [[200, 200, 200], 3]);
				});
			});

			for (const newer of [2, undefined]) {
				it(`does not let a delayed write replace a newer ${newer === undefined ? "delete" : "value"}`, () => {
					inCluster<number>({ store, writeInterval: 20 }, ({ universe, start }) => {
						const [slow, quick] = [start(), start()];
						slow.settle(slow.set("k", 0));
						const older = slow.set("k", 1);
						universe.wait(1);
						expectEqual(
							[quick.settle(quick.set("k", newer)), slow.settle(older)],
							["stored", "superseded"],
						);
						expectEqual(slow.get("k"), newer);
						expectEqual(start().get("k"), newer);
					});
				});
			}

			it("orders a write after one it has seen, even from a clock that runs ahead", () => {
				inCluster<number>({ store }, ({ start }) => {
					const [ahead, behind] = [start({ clockSkew: 60 }), start()];
					ahead.settle(ahead.set("k", 1));
					expectEqual(
						[behind.get("k"), behind.settle(behind.set("k", 2)), start().get("k")],
						[1, "stored", 2],
					);
				});
			});

			for (const fault of ["landsThenThrows", "throwsThenLands", "hangs"] as const) {
				it(`applies an Update once when its request ${fault}`, () => {
					inCluster<number>({ store, maxStaleness: 0 }, ({ universe, cloud, start }) => {
						const [a, b] = [start(), start()];
						cloud.faults[fault] = 1;
						const write = a.update("k", increment);
						universe.wait(0.25);
						cloud.faults[fault] = 0;
						expectEqual(a.get("k"), 1);
						expectEqual([b.settle(b.update("k", increment)), a.settle(write)], ["stored", "stored"]);
						universe.wait(90);
						expectEqual([a.get("k"), b.get("k")], [2, 2]);
					});
				});
			}

			it("says unknown, and does not apply it again, when a thrown write's receipt is gone", () => {
				inCluster<number>({ store }, ({ universe, cloud, start, raw, writeRaw }) => {
					const a = start();
					cloud.faults.latency = [0, 0];
					cloud.faults.landsThenThrows = 1;
					const write = a.update("k", increment);
					universe.frames(5);
					cloud.faults.landsThenThrows = 0;
					const record = raw("k") as { version: number };
					writeRaw("k", { ...record, receipts: {}, forgotten: record.version });
					expectEqual([a.settle(write), a.get("k")], ["unknown", 1]);
				});
			});

			it("stores pending writes as the server shuts down", () => {
				inCluster<number>({ store, writeInterval: 100 }, ({ cloud, start }) => {
					const a = start({}, 1);
					a.settle(a.set("k", 1));
					a.set("k", 2);
					a.world.run(() => game.GetService("Players").PlayerRemoving.Connect(() => a.cache.Set("left", 3)));
					cloud.faults.fails = 0.5;
					a.world.shutDown();
					cloud.faults.fails = 0;
					const b = start();
					expectEqual([b.get("k"), b.get("left")], [2, 3]);
				});
			});

			it("keeps working through an outage, backs off, and catches up", () => {
				inCluster<number>({ store, maxStaleness: 5 }, ({ universe, cloud, start }) => {
					const a = start();
					a.settle(a.set("old", 1));
					cloud.faults.isDown = true;
					const requests = () => cloud.counts.memoryUnits + cloud.counts.dataReads;
					const write = a.update("count", increment);
					for (const _ of $range(1, 60)) {
						universe.wait(1);
						expectEqual([a.get("old"), a.get("count")], [1, 1]);
					}
					expectEqual([a.lookUp("old"), write.Status], ["1 fallback", "pending"]);
					expectFields(a.cache.Health(), { isDegraded: true, pendingWrites: 1 });
					expectEqual(
						a.world.run(() => [...write.Wait(0.1)]),
						[false, "the write is still pending"],
					);
					expect(requests() < 40).to.equal(true);
					cloud.faults.isDown = false;
					universe.wait(30);
					expectEqual([write.Status, a.lookUp("old"), start().get("count")], ["stored", "1 store", 1]);
					expectFields(a.cache.Health(), { isDegraded: false, pendingWrites: 0 });
				});
			});

			it("reports a write that it gives up, after five minutes or at shutdown", () => {
				inCluster<number>(
					{ store },
					({ cloud, start }) => {
						const a = start();
						const failures = new Array<string>();
						a.world.run(() =>
							a.cache.Failed.Connect((action, key, reason) =>
								failures.push(`${action} ${key}: ${reason}`),
							),
						);
						cloud.faults.isDown = true;
						expectEqual(a.settle(a.set("k", 1)), "failed");
						expectContains(failures[0], "write k: ", "Internal");
						expectContains(a.world.warnings()[0], '[Test] Could not write "k"');
						const last = a.set("k", 2);
						a.world.shutDown();
						expectEqual([last.Status, failures[1]], ["failed", "write k: the server shut down"]);
					},
					{ frameRate: 4 },
				);
			});

			it("works locally, and warns once for reads and once for writes, with Studio's API access off", () => {
				inCluster<number>({ store }, ({ universe, start }) => {
					const a = start({ isStudio: true, apiAccess: false });
					a.set("k", 1);
					for (const _ of $range(1, 3)) {
						const write = a.update("k", increment);
						expectContains(
							a.world.run(() => write.Wait()[1] as string),
							"Studio has no access",
						);
						universe.wait(40);
					}
					expectEqual(
						[a.lookUp("k"), a.cache.Health().isDegraded, a.world.warnings().size()],
						["4 fallback", true, 2],
					);
				});
			});

			it("stays within its budget under a flood of writes", () => {
				inCluster<number>(
					{ store },
					({ cloud, start }) => {
						const a = start({}, 2);
						const isFlushed = a.world.run(() => {
							for (const key of $range(1, 130)) a.cache.Set(key, key);
							return a.cache.Flush();
						});
						expectEqual([isFlushed, cloud.counts.throttled, cloud.counts.overReceiveLimit], [true, 0, 0]);
					},
					{ frameRate: 4 },
				);
			});

			it("loads a record of format 1, and writes the same fields", () => {
				inCluster<unknown>({ store }, ({ start, raw, writeRaw }) => {
					const fixture = host.serde.decode(
						"json",
						host.fs.readFile("tests/crossServer/fixtures/recordFormat1.json"),
					);
					writeRaw("k", fixture);
					const a = start();
					expectEqual(a.get("k"), { title: "Double coins", multipliers: [2, 1.5], isOpen: false });
					expectEqual(a.settle(a.set("k", 1, 60)), "stored");
					const types = (record: unknown) => {
						const fields = new Map<string, string>();
						for (const [name, field] of record as Map<string, unknown>)
							fields.set(name, name === "value" ? "" : typeOf(field));
						return fields;
					};
					expectEqual(types(raw("k")), types(fixture));
					expectFields(raw("k"), { format: 1, receipts: { ["9F2C41D07B3E"]: [12, 1799999990123] } });
				});
			});

			it("neither reads nor overwrites a newer format or a stranger's data", () => {
				inCluster<number>({ store }, ({ start, raw, writeRaw }) => {
					const a = start();
					for (const [key, stored] of pairs({
						newer: { format: 2 },
						foreign: "text",
						broken: { format: 1 },
					})) {
						writeRaw(key, stored);
						expectEqual(
							[a.settle(a.set(key, 1)), a.lookUp(key), raw(key)],
							["failed", "nil fallback", stored],
						);
					}
					expectContains(a.world.warnings().join(), "Could not write");
				});
			});
		});
	}
};
