import { expectContains, expectEqual, expectError } from "../support/assertions";
import { inGame } from "../support/studio";

/** A loader that takes a second, and gives "KEY 1" on its first call, "KEY 2" on its second... */
function slowLoader() {
	const loader = {
		calls: 0,
		load: (key: string) => {
			const call = ++loader.calls;
			task.wait(1);
			return `${key} ${call}`;
		},
	};
	return loader;
}

export = () => {
	it("shares one load among concurrent callers, and stores it", () => {
		inGame(({ Cache }) => {
			const loader = slowLoader();
			const cache = new Cache<string, string>({ loader: loader.load, ttl: 60 });
			const results = new Array<string>();
			expectEqual(cache.Status("a"), "empty");
			for (const _ of $range(1, 3)) task.spawn(() => results.push(cache.GetOrLoad("a", undefined, 5)));
			expectEqual(cache.Status("a"), "loading");
			task.wait(1);
			expectEqual(results, ["a 1", "a 1", "a 1"]);
			expectEqual(
				[cache.Status("a"), cache.TimeLeft("a"), cache.GetOrLoad("a"), loader.calls],
				["loaded", 5, "a 1", 1],
			);
		});
	});

	it("does not yield for a loader that does not, and caches false but not nil", () => {
		inGame(({ Cache }, world) => {
			const cache = new Cache<string, boolean>();
			const started = world.now();
			expectEqual(
				cache.GetOrLoad("no", () => false),
				false,
			);
			expectEqual(
				cache.GetOrLoad("no", () => true),
				false,
			);
			expectEqual(
				cache.GetOrLoad("none", () => undefined),
				undefined,
			);
			expectEqual([cache.Status("none"), world.now()], ["empty", started]);
		});
	});

	it("passes extra arguments on, across nils", () => {
		inGame(({ Cache }) => {
			const join = (key: string, a: number, b?: number, c?: number, d?: number) => `${key} ${a} ${b} ${c} ${d}`;
			expectEqual(new Cache().GetOrLoad("k", join, undefined, 1, undefined, 3, undefined), "k 1 nil 3 nil");
		});
	});

	it("gives a failure to every waiter, and tries again next time", () => {
		inGame(({ Cache }, world) => {
			const cache = new Cache<string, number>();
			const problem = { code: 500 };
			const fail = (): number => {
				task.wait(1);
				throw problem;
			};
			const heard = new Array<boolean>();
			for (const _ of $range(1, 2))
				task.spawn(() => heard.push(pcall(() => cache.GetOrLoad("a", fail))[1] === problem));
			task.wait(2);
			expectEqual(heard, [true, true]);
			expectError(() => cache.GetOrLoad("a", () => error("at once")), "at once");
			expectEqual(
				cache.GetOrLoad("a", () => 7),
				7,
			);
			expectEqual(world.warnings(), []);
		});
	});

	it("loads without blocking, and warns of a failure that nobody waits for", () => {
		inGame(({ Cache }, world) => {
			const loader = slowLoader();
			const cache = new Cache<string, string>({ name: "Ranks", loader: loader.load });
			cache.Load("a");
			cache.Load("a");
			cache.Load("b", () => error("no such rank"));
			expectEqual(cache.Has("a"), false);
			task.wait(2);
			cache.Load("a");
			expectEqual([cache.Get("a"), loader.calls], ["a 1", 1]);
			expectContains(world.warnings()[0], '[Ranks] Loading "b" failed', "no such rank");
		});
	});

	it("resolves and rejects a promise", () => {
		inGame(({ Cache }) => {
			const cache = new Cache<string, string>({ loader: slowLoader().load });
			const promise = cache.GetOrLoadPromise("a");
			expectEqual(cache.Status("a"), "loading");
			expectEqual([promise.expect(), cache.GetOrLoadPromise("a").expect()], ["a 1", "a 1"]);
			expectEqual([...cache.GetOrLoadPromise("b", () => error("gone", 0)).await()], [false, "gone"]);
		});
	});

	for (const overtaker of ["Set", "Delete", "Clear", "Destroy"] as const) {
		it(`does not store a load overtaken by ${overtaker}, but still answers its caller`, () => {
			inGame(({ Cache }) => {
				const cache = new Cache<string, string>({ loader: slowLoader().load });
				let answer: string | undefined;
				task.spawn(() => (answer = cache.GetOrLoad("a")));
				if (overtaker === "Set") cache.Set("a", "newer");
				else if (overtaker === "Delete") cache.Delete("a");
				else if (overtaker === "Clear") cache.Clear();
				else cache.Destroy();
				task.wait(2);
				expectEqual(answer, "a 1");
				expectEqual(cache.Get("a"), overtaker === "Set" ? "newer" : undefined);
			});
		});
	}

	it("starts a new load after a Delete, which the old one cannot disturb", () => {
		inGame(({ Cache }) => {
			const cache = new Cache<string, string>({ loader: slowLoader().load });
			cache.Load("a");
			task.wait(0.5);
			cache.Delete("a");
			expectEqual([cache.GetOrLoad("a"), cache.Get("a")], ["a 2", "a 2"]);
		});
	});

	it("finishes for the others when the first caller is cancelled", () => {
		inGame(({ Cache }) => {
			const cache = new Cache<string, string>({ loader: slowLoader().load });
			task.cancel(task.spawn(() => cache.GetOrLoad("a")));
			expectEqual(cache.GetOrLoad("a"), "a 1");
		});
	});

	it("fails a load whose own thread is cancelled, and loads afresh next time", () => {
		inGame(({ Cache, Signal }, world) => {
			const cache = new Cache<string, number>();
			const ready = new Signal<[number]>();
			const problems = new Array<string>();
			for (const key of ["waited", "retried"]) {
				task.spawn(() => problems.push(expectError(() => cache.GetOrLoad(key, () => ready.Wait()[0]))));
			}
			ready.Destroy();
			expectEqual([cache.Status("retried"), cache.GetOrLoad("retried", () => 1)], ["empty", 1]);
			task.wait(2);
			expectEqual(problems, table.create(2, "the loader's thread was cancelled"));
			expectEqual(world.scheduledCount(), 0);
		});
	});

	it("refuses a loader that asks for its own key", () => {
		inGame(({ Cache }) => {
			const cache = new Cache<string, number>();
			const circular = (key: string): number => cache.GetOrLoad(key, circular);
			expectError(() => cache.GetOrLoad("a", circular), "asked for that same key");
			expectEqual(cache.Status("a"), "empty");
		});
	});

	it("reloads an entry whose TTL ran out, with that TTL, but not an idle or deleted one", () => {
		inGame(({ Cache }, world) => {
			const cache = new Cache<string, string>({ loader: slowLoader().load, reloadOnExpiry: true, tti: 5 });
			cache.Set("spent", "old", 3);
			cache.Set("idle", "old");
			cache.Set("deleted", "old", 1);
			world.jumpClock(2);
			cache.Delete("deleted");
			cache.Get("spent");
			task.wait(3.5);
			expectEqual([cache.Get("spent"), cache.TimeLeft("spent")], ["spent 1", 1.5]);
			expectEqual([cache.Status("idle"), cache.Status("deleted")], ["empty", "empty"]);
		});
	});
};
