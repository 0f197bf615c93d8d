// The simulator's cloud services keep the engine's documented limits.
import { expectContains, expectEqual, expectError } from "../support/assertions";
import { cloudOf } from "../support/cloud";
import { inEmptyGame, inUniverse } from "../support/studio";

const dataStore = () => game.GetService("DataStoreService").GetDataStore("Players");
const hashMap = () => game.GetService("MemoryStoreService").GetHashMap("Map");

/** Makes `count` calls at once, and gives the errors that they throw within a second. */
function flood(count: number, call: (index: number) => unknown) {
	const problems = new Array<string>();
	for (const index of $range(1, count))
		task.spawn(() => xpcall(call, (problem) => problems.push(`${problem}`), index));
	task.wait(1);
	return problems;
}

export = () => {
	describe("DataStoreService", () => {
		it("gets, sets, updates, increments and removes", () => {
			inEmptyGame(() => {
				const store = dataStore();
				store.SetAsync("a", { coins: 1 }, [7]);
				const [value, info] = store.GetAsync("a");
				expectEqual([value, info.GetUserIds(), typeOf(info.UpdatedTime)], [{ coins: 1 }, [7], "number"]);
				expectEqual(store.UpdateAsync("a", (() => 5) as Callback)[0], 5);
				expectEqual(store.UpdateAsync("a", (() => undefined) as Callback)[0], undefined);
				expectEqual([store.IncrementAsync("a", 2)[0], store.RemoveAsync("a")[0]], [7, 7]);
				expectEqual(store.GetAsync("a")[0], undefined);
			});
		});

		it("pages through an ordered store", () => {
			inEmptyGame(() => {
				const store = game.GetService("DataStoreService").GetOrderedDataStore("Wins");
				for (const wins of [2, 3, 1]) store.SetAsync(`p${wins}`, wins);
				const pages = store.GetSortedAsync(false, 2);
				expectEqual([pages.GetCurrentPage().map(({ key }) => key), pages.IsFinished], [["p3", "p2"], false]);
				pages.AdvanceToNextPageAsync();
				expectEqual([pages.GetCurrentPage(), pages.IsFinished], [[{ key: "p1", value: 1 }], true]);
				expectError(() => store.SetAsync("a", 1.5), "103");
			});
		});

		it("serves its own copy for four seconds", () => {
			inUniverse((universe) => {
				const [a, b] = [universe.startServer({ runtime: false }), universe.startServer({ runtime: false })];
				const read = () => a.run(() => dataStore().GetAsync("k")[0] ?? 0);
				read();
				b.run(() => dataStore().SetAsync("k", 1));
				expectEqual(read(), 0);
				universe.wait(4);
				expectEqual(read(), 1);
			});
		});

		it("refuses bad keys and values, and only logs a failed transform", () => {
			inEmptyGame((world) => {
				expectError(() => dataStore().GetAsync(""), "101");
				expectError(() => dataStore().GetAsync("k".rep(51)), "102");
				for (const value of [{ part: game }, string.char(255)])
					expectError(() => dataStore().SetAsync("k", value), "104");
				expectEqual(dataStore().UpdateAsync("k", (() => task.wait()) as Callback)[0], undefined);
				expectContains(world.takeErrors()[0], "must not yield");
			});
		});

		it("queues thirty requests past the budget and drops the rest", () => {
			inEmptyGame(() => {
				const problems = flood(95, (index) => dataStore().GetAsync(`${index}`));
				expectEqual(problems.size(), 5);
				expectContains(problems[0], "301");
				const service = game.GetService("DataStoreService");
				expectEqual(service.GetRequestBudgetForRequestType(Enum.DataStoreRequestType.StandardRead), 0);
			});
		});

		it("can store a write that throws, and refuses without API access", () => {
			inEmptyGame((world) => {
				cloudOf(world).faults.landsThenThrows = 1;
				expectError(() => dataStore().SetAsync("k", 1), "502");
				expectEqual(dataStore().GetAsync("k")[0], 1);
			});
			inEmptyGame(() => expectError(() => dataStore().GetAsync("k"), "403"), { apiAccess: false });
		});
	});

	describe("MemoryStoreService", () => {
		it("expires items, and runs a transform again after a conflict", () => {
			inEmptyGame((world) => {
				expectEqual(
					flood(3, () => hashMap().UpdateAsync("k", (count?: number) => (count ?? 0) + 1, 3)),
					[],
				);
				expectEqual([hashMap().GetAsync("k"), cloudOf(world).counts.conflicts > 0], [3, true]);
				task.wait(3);
				expectEqual(hashMap().GetAsync("k"), undefined);
			});
		});

		it("enforces sizes and quotas", () => {
			inEmptyGame(() => {
				expectError(() => hashMap().SetAsync("k", "x".rep(33_000), 60), "ItemValueSizeTooLarge");
				expectError(() => hashMap().SetAsync("k", 1, 3_888_001), "InvalidExpirationTime");
				expectContains(
					flood(3, (index) => hashMap().SetAsync(`${index}`, "x".rep(30_000), 60))[0],
					"TotalMemoryOverLimit",
				);
				expectEqual(flood(1120, () => hashMap().GetAsync("k")).size(), 3);
			});
		});
	});

	describe("MessagingService", () => {
		it("delivers up to the topic's limit, and refuses a large message", () => {
			inEmptyGame(() => {
				const service = game.GetService("MessagingService");
				const received = new Array<defined>();
				service.SubscribeAsync("Topic", ({ Data }) => received.push(Data as defined));
				expectEqual(
					flood(130, () => service.PublishAsync("Topic", { n: 1 })),
					[],
				);
				task.wait(2);
				expectEqual([received.size(), received[0]], [120, { n: 1 }]);
				expectError(() => service.PublishAsync("Topic", "x".rep(1025)), "1 kB");
			});
		});
	});
};
