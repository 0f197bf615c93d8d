// Loads that fail late, or would never end.
import { expectContains, expectEqual, expectError } from "../support/assertions";
import { inGame, type World } from "../support/studio";
import { Viewer } from "../support/Viewer";

const promiseLibrary = (world: World) =>
	world.require<PromiseConstructor>("ReplicatedStorage.CacheInspector.include.Promise");

export = () => {
	it("shares a loader's Promise, and drops it before any caller hears that it failed", () =>
		inGame(({ Cache }, world) => {
			const Promises = promiseLibrary(world);
			const answers = [
				Promises.reject("at once"),
				Promises.delay(1).andThen(() => Promises.reject("late")),
				Promises.resolve(7),
			];
			const cache = new Cache<string, Promise<unknown>>({ loader: () => answers.shift() });
			expectEqual([...cache.GetOrLoadPromise("a").await(), cache.Status("a")], [false, "at once", "empty"]);
			const pending = cache.GetOrLoad("a");
			expect(cache.GetOrLoad("a")).to.equal(pending);
			expectEqual(pending.catch(() => cache.GetOrLoad("a")).expect(), 7);
			expectEqual([cache.GetOrLoadPromise("a").expect(), world.warnings()], [7, []]);
		}));

	it("drops a Promise that is cancelled, but not for one caller's sake, nor the value that replaced it", () =>
		inGame(({ Cache }, world) => {
			const Promises = promiseLibrary(world);
			const cache = new Cache<string, unknown>({ loader: () => Promises.delay(5) });
			cache.GetOrLoadPromise("a").cancel();
			expectEqual(cache.Status("a"), "loaded");
			(cache.Get("a") as Promise<number>).cancel();
			expectEqual(cache.Status("a"), "empty");
			const replaced = cache.GetOrLoad("a") as Promise<number>;
			cache.Set("a", "newer");
			replaced.cancel();
			expectEqual(cache.Get("a"), "newer");
		}));

	it("goes on reloading after a reload's Promise is rejected", () =>
		inGame(({ Cache }, world) => {
			const Promises = promiseLibrary(world);
			let calls = 0;
			const loader = () => (++calls === 2 ? Promises.reject("down") : Promises.resolve(calls));
			const cache = new Cache<string, Promise<unknown>>({ ttl: 5, reloadOnExpiry: true, loader });
			cache.Load("a");
			task.wait(7);
			expectEqual(cache.Get("a")!.expect(), 3);
			expectContains(world.warnings()[0], 'Loading "a" failed: down');
		}));

	for (const pause of [false, true]) {
		it(`fails loaders that need each other, across caches, ${pause ? "after a wait" : "at once"}`, () =>
			inGame(({ Cache }) => {
				const [guilds, players] = [new Cache<string, number>(), new Cache<string, number>()];
				const needs: Record<string, string> = { guild: "leader", leader: "rank", rank: "guild" };
				const load = (key: string): number =>
					(key === "guild" ? guilds : players).GetOrLoad(key, () => {
						if (pause) task.wait(1);
						return load(needs[key]);
					});
				const problems = new Array<string>();
				for (const key of ["guild", "rank"]) task.spawn(() => problems.push(expectError(() => load(key))));
				task.wait(4);
				expectEqual([problems.size(), guilds.Status("guild"), players.Status("rank")], [2, "empty", "empty"]);
				for (const problem of problems) expectContains(problem, "wait for each other", '"leader" needs "rank"');
			}));
	}

	it("lets two loaders wait for a third", () =>
		inGame(({ Cache }) => {
			const cache = new Cache<string, number>();
			const base = () => cache.GetOrLoad("base", () => task.wait(1));
			cache.Load("left", base);
			expectEqual(
				cache.GetOrLoad("top", () => cache.GetOrLoad("right", base) + cache.GetOrLoad("left", base)),
				2,
			);
		}));

	it("fails a load at its timeout, drops its late answer and loads afresh", () =>
		inGame(({ Cache }, world) => {
			expectError(() => new Cache({ loadTimeout: 0 }), "loadTimeout must be", "got 0");
			const cache = new Cache<string, number>({ loadTimeout: 2.5 });
			const started = world.now();
			expectError(() => cache.GetOrLoad("a", () => task.wait(4)), '"a" timed out after 2.5 s');
			expectEqual([world.now() - started, cache.Status("a")], [2.5, "empty"]);
			expectEqual(
				cache.GetOrLoad("a", () => task.wait(2)),
				2,
			);
			task.wait(5);
			expectEqual([cache.Get("a"), world.scheduledCount(), world.warnings()], [2, 0, []]);
		}));

	it("times out a Promise that never settles", () =>
		inGame(({ Cache }, world) => {
			const loader = () => new (promiseLibrary(world))(() => {});
			const cache = new Cache<string, Promise<unknown>>({ loadTimeout: 2, loader });
			const outcome = [...cache.GetOrLoadPromise("a").await(), cache.Status("a")];
			expectEqual(outcome, [false, 'the loader for "a" timed out after 2 s', "empty"]);
		}));

	it("warns once of a load that does not answer, and flags it in the widget", () =>
		inGame(
			({ Cache }, world) => {
				new Cache<string, number>({ name: "Ranks" }).Load("Ada", () => coroutine.yield()[0] as number);
				task.wait(14);
				expectEqual(world.warnings(), []);
				task.wait(30);
				expectEqual(world.warnings().size(), 1);
				expectContains(world.warnings()[0], '[Ranks] Loading "Ada" has taken 15 s', "loadTimeout");
				expectEqual(new Viewer(world).summary("Ranks").concerns, ["stuck-load"]);
			},
			{ frameRate: 8 },
		));
};
