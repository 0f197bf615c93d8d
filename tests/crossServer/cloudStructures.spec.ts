// What profile libraries, leaderboards and matchmakers use of the simulator's cloud services.
import { expectEqual, expectError } from "../support/assertions";
import { collectGarbage } from "../support/collectGarbage";
import { inEmptyGame } from "../support/studio";

const stores = () => game.GetService("DataStoreService");
const memory = () => game.GetService("MemoryStoreService");
const { Ascending, Descending } = Enum.SortDirection;

/** One property of each row, page by page. */
function pagesOf(pages: Pages, property: string) {
	const all = new Array<Array<defined>>();
	while (true) {
		all.push((pages.GetCurrentPage() as Array<Record<string, defined>>).map((row) => row[property]));
		if (pages.IsFinished) return all;
		pages.AdvanceToNextPageAsync();
	}
}

export = () => {
	it("keeps no table that a script gave it or got from it", () => {
		inEmptyGame(() => {
			const given = setmetatable(new Set<object>(), { __mode: "k" });
			const watch = <T extends object>(value: T) => {
				given.add(value);
				return value;
			};
			const store = stores().GetDataStore("Profiles");
			const options = new Instance("DataStoreSetOptions");
			const exchange = () => {
				options.SetMetadata(watch({ tags: watch(["a"]) }));
				store.SetAsync("set", watch({ coins: 1 }), watch([1]), options);
				store.IncrementAsync("count", 1, watch([2]));
				store.UpdateAsync("update", () => $tuple(watch({ coins: 2 }), watch([3]), watch({ rank: watch([1]) })));
				stores()
					.GetOrderedDataStore("Wins")
					.SetAsync("a", 1, ...([watch([4])] as unknown as []));
				memory()
					.GetHashMap("Map")
					.SetAsync("k", watch({ a: 1 }), 60);
				memory()
					.GetSortedMap("Map")
					.UpdateAsync("k", () => watch({ a: 1 }), 60);
				memory()
					.GetQueue("Line")
					.AddAsync(watch({ a: 1 }), 60);
				game.GetService("MessagingService").PublishAsync("Topic", watch({ a: 1 }));
				const [value, info] = store.GetAsync<object>("set");
				for (const got of [value!, info.GetUserIds(), info.GetMetadata(), options.GetMetadata()]) watch(got);
			};
			task.spawn(exchange);
			task.wait(3);
			collectGarbage();
			expectEqual(given.size(), 0);
			const [, info] = store.GetAsync("update");
			expectEqual([info.GetUserIds(), info.GetMetadata()], [[3], { rank: [1] }]);
			expectEqual(store.GetAsync("set")[1].GetMetadata(), { tags: ["a"] });
		});
	});

	it("draws nothing from the game's random numbers", () => {
		inEmptyGame(() => {
			math.randomseed(5);
			const expected = math.random();
			math.randomseed(5);
			stores().GetDataStore("Profiles").SetAsync("k", 1);
			expectEqual(math.random(), expected);
		});
	});

	describe("a data store", () => {
		it("refuses bad user ids and metadata, and clears those left out", () => {
			inEmptyGame(() => {
				const store = stores().GetDataStore("Profiles");
				const options = new Instance("DataStoreSetOptions");
				options.SetMetadata({ note: "x".rep(251) });
				expectError(() => store.SetAsync("k", 1, [], options), "511");
				expectError(() => store.SetAsync("k", 1, ["Ada" as never]), "513");
				expectError(() => store.IncrementAsync("k", 1, [], options as never), "DataStoreIncrementOptions");
				store.SetAsync("k", 1, [7]);
				expectEqual(store.UpdateAsync("k", (() => 2) as Callback)[1].GetUserIds(), []);
			});
		});

		it("keeps scopes apart, unless it is opened with AllScopes", () => {
			inEmptyGame(() => {
				const options = new Instance("DataStoreOptions");
				options.SetExperimentalFeatures({ v2: true });
				stores().GetDataStore("Pets", undefined, options).SetAsync("a", 1);
				stores().GetDataStore("Pets", "gold").SetAsync("a", 2);
				options.AllScopes = true;
				expectError(() => stores().GetDataStore("Pets", "gold", options), "AllScopes");
				const all = stores().GetDataStore("Pets", "", options);
				expectEqual(pagesOf(all.ListKeysAsync(), "KeyName"), [["global/a", "gold/a"]]);
				expectEqual(all.GetAsync("gold/a")[0], 2);
				expectError(() => all.GetAsync("a"), "scope/key");
			});
		});

		it("lists keys and stores by prefix, from a cursor", () => {
			inEmptyGame(() => {
				const store = stores().GetDataStore("Profiles");
				stores().SetRateLimitForRequestType(Enum.DataStoreRequestType.StandardList, 100, 0);
				for (const key of ["p3", "p1", "p2", "q"]) store.SetAsync(key, 1);
				stores().GetDataStore("Empty").GetAsync("k");
				store.RemoveAsync("p2");
				expectEqual(pagesOf(store.ListKeysAsync("p", 2), "KeyName"), [["p1", "p2"], ["p3"]]);
				const { Cursor } = store.ListKeysAsync("p", 1);
				expectEqual(pagesOf(store.ListKeysAsync("p", 0, Cursor, true), "KeyName"), [["p3"]]);
				expectEqual(pagesOf(stores().ListDataStoresAsync(), "DataStoreName"), [["Profiles"]]);
			});
		});

		it("keeps a version an hour, and what a removal hid", () => {
			inEmptyGame(
				() => {
					const store = stores().GetDataStore("Profiles");
					const [overwritten, first] = [store.SetAsync("k", 0), store.SetAsync("k", 1)];
					const between = DateTime.now().UnixTimestampMillis;
					task.wait(3600);
					const second = store.SetAsync("k", 2);
					store.RemoveAsync("k");
					const deleted = pagesOf(store.ListVersionsAsync("k", Descending), "IsDeleted");
					expectEqual(deleted, [[true, false, false]]);
					expectEqual(pagesOf(store.ListVersionsAsync("k", Ascending, 0, between), "Version"), [[first]]);
					expectEqual(store.GetVersionAsync("k", overwritten)[0], undefined);
					expectEqual(store.GetVersionAsync("k", second)[0], 2);
					expectEqual(store.GetVersionAtTimeAsync("k", between), 1);
					expectError(() => store.GetVersionAsync("k", "latest"), "not valid");
					store.RemoveVersionAsync("k", second);
					expectEqual(store.GetVersionAsync("k", second)[0], undefined);
				},
				{ frameRate: 1 },
			);
		});

		it("ranks within bounds, reads a batch, and has the ordered stores' smaller budget", () => {
			inEmptyGame(() => {
				const wins = stores().GetOrderedDataStore("Wins");
				const budget = (name: "OrderedWrite" | "UpdateAsync") => stores().GetRequestBudgetForRequestType(name);
				expectEqual([budget("OrderedWrite"), budget("UpdateAsync")], [30, 60]);
				for (const count of [4, 2, 3, 1]) wins.SetAsync(`p${count}`, count);
				stores().GetOrderedDataStore("Wins", "weekly").SetAsync("other", 3);
				expectEqual(pagesOf(wins.GetSortedAsync(true, 2, 2, 4), "key"), [["p2", "p3"], ["p4"]]);
				expectError(() => wins.GetSortedAsync(true, 2, 4, 2), "107");
				expectEqual(wins.BatchGetAsync(["p1", "none"]), { p1: { value: 1 } });
			});
		});
	});

	describe("a memory store", () => {
		it("orders a sorted map by number, then text, then key", () => {
			inEmptyGame(() => {
				const map = memory().GetSortedMap("Board");
				map.SetAsync("a", 1, 60);
				map.SetAsync("b", 1, 60, "text");
				for (const key of ["d", "c"]) map.SetAsync(key, 1, 60, 10);
				map.UpdateAsync("e", (() => $tuple(5, 2)) as Callback, 60);
				const keys = (...range: Parameters<typeof map.GetRangeAsync>) =>
					map.GetRangeAsync(...range).map(({ key }) => key);
				expectEqual(keys(Ascending, 10), ["e", "c", "d", "b", "a"]);
				expectEqual(keys(Descending, 2, undefined, { key: "d", sortKey: 10 }), ["c", "e"]);
				expectEqual(keys(Ascending, 10, { sortKey: 10 } as never), ["b", "a"]);
				expectEqual([[...map.GetAsync("e")], map.GetSizeAsync()], [[5, 2], 5]);
				expectError(() => keys(Ascending, 201), "InvalidRequest");
			});
		});

		it("lists a hash map", () => {
			inEmptyGame(() => {
				const map = memory().GetHashMap("Servers");
				for (const index of $range(1, 3)) map.SetAsync(`s${index}`, index, 60);
				expectEqual(pagesOf(map.ListItemsAsync(2), "value"), [[1, 2], [3]]);
			});
		});

		it("hides what was read from a queue until it is removed or its time is up", () => {
			inEmptyGame(() => {
				const queue = memory().GetQueue("Lobby", 5);
				for (const name of ["first", "second"]) queue.AddAsync(name, 60);
				queue.AddAsync("urgent", 60, 1);
				expectEqual(queue.ReadAsync(4, true, 0)[0], []);
				const [items, id] = queue.ReadAsync(2, false, 0);
				expectEqual([items, queue.GetSizeAsync(), queue.GetSizeAsync(true)], [["urgent", "first"], 3, 1]);
				queue.RemoveAsync(id);
				const [, lateId] = queue.ReadAsync(1);
				task.wait(5);
				queue.RemoveAsync(lateId);
				task.delay(3, () => queue.AddAsync("third", 60));
				expectEqual(queue.ReadAsync(2, true)[0], ["second", "third"]);
			});
		});
	});
};
