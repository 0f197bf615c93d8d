import { expectContains, expectEqual } from "../support/assertions";
import { inGame } from "../support/studio";
import { survivors } from "../support/survivors";

export = () => {
	it("lets an unread entry idle out, and keeps one that is read", () =>
		inGame(({ Cache }) => {
			const loads = new Map<string, number>();
			const loader = (key: string) => loads.set(key, (loads.get(key) ?? 0) + 1).get(key);
			const cache = new Cache<string, number>({ ttl: 1, tti: 3.5, reloadOnExpiry: true, loader });
			for (const key of ["unread", "read"]) cache.GetOrLoad(key);
			for (const _ of $range(1, 8)) {
				task.wait(2.25);
				expect(cache.Get("read")).to.be.ok();
			}
			expectEqual([cache.Has("unread"), loads.get("unread"), cache.Count()], [false, 4, 1]);
		}));

	it("keeps an entry's turn for eviction, whichever way that falls", () => {
		for (const order of [
			["reloading", "lasting"],
			["lasting", "reloading"],
		]) {
			inGame(({ Cache }) => {
				const cache = new Cache<string, number>({
					maxSize: 2,
					reloadOnExpiry: true,
					loader: () => task.wait(0.25),
				});
				for (const key of order) cache.Set(key, 1, key === "reloading" ? 1 : undefined);
				task.wait(4.5);
				cache.Set("new", 1);
				task.wait(0.5);
				expectEqual(
					order.map((key) => cache.Status(key) !== "empty"),
					[false, true],
				);
			});
		}
	});

	it("reloads with the loader and the arguments that gave the entry, also after a Set", () =>
		inGame(({ Cache }) => {
			const loader = (key: string, group?: number, gap?: number, role?: string) =>
				`${key} ${group} ${gap} ${role}`;
			const cache = new Cache<string, string>({ ttl: 1, reloadOnExpiry: true, loader });
			cache.GetOrLoad("Ada", undefined as typeof loader | undefined, undefined, 7, undefined, "admin");
			cache.Load("Bo", () => "own loader");
			cache.Set("Ada", "by hand");
			task.wait(2.5);
			expectEqual([cache.Get("Ada"), cache.Get("Bo")], ["Ada 7 nil admin", "own loader"]);
		}));

	it("tries a failed reload again, ever less often, and counts no entry meanwhile", () =>
		inGame(({ Cache }, world) => {
			const tries = new Array<number>();
			const started = world.now();
			const loader = () => (tries.push(math.floor(world.now() - started)) <= 3 ? error("HTTP 503") : "fresh");
			const cache = new Cache<string, string>({ ttl: 10, reloadOnExpiry: true, loader });
			cache.Set("a", "stale");
			task.wait(12);
			expectEqual([cache.Count(), cache.Status("a"), cache.Get("a"), cache.Clean()], [0, "empty", undefined, 0]);
			task.wait(6);
			expectEqual(
				[tries, cache.Get("a"), cache.Count(), cache.Stats().expirations],
				[[10, 11, 13, 17], "fresh", 1, 1],
			);
			expectContains(world.warnings()[2], "HTTP 503");
		}));

	for (const ending of ["Delete", "Clear", "Destroy", "eviction", "idling", "nil"] as const) {
		it(`stops trying after ${ending}`, () =>
			inGame(({ Cache }) => {
				let tries = 0;
				const loader = () => (++tries > 1 && ending === "nil" ? undefined : error("down"));
				const tti = ending === "idling" ? 2 : undefined;
				const cache = new Cache<string, number>({ maxSize: 1, tti, reloadOnExpiry: true, loader });
				cache.Set("a", 1, 1);
				task.wait(1.5);
				if (ending === "Delete") expectEqual(cache.Delete("a"), false);
				else if (ending === "eviction") cache.Set("b", 1);
				else if (ending === "Clear") cache.Clear();
				else if (ending === "Destroy") cache.Destroy();
				task.wait(20);
				expectEqual([tries, cache.Stats().evictions], [ending === "nil" ? 2 : 1, 0]);
			}));
	}

	it("shares a reload with callers, and gives way to a Set", () =>
		inGame(({ Cache }) => {
			let loads = 0;
			const loader = () => (task.wait(1) > 0 ? ++loads : 0);
			const cache = new Cache<string, number>({ ttl: 5, reloadOnExpiry: true, loader });
			cache.SetMany({ shared: 0, overtaken: 0 });
			task.wait(5.5);
			cache.Set("overtaken", 9);
			expect(cache.GetOrLoad("shared") > 0).to.equal(true);
			task.wait(1);
			expectEqual([loads, cache.Get("overtaken"), cache.Count()], [2, 9, 2]);
		}));

	it("does not keep a dropped cache alive by trying again", () =>
		inGame(({ Cache }) => {
			const { watch, left } = survivors();
			task.spawn(() => {
				const loader = watch("loader", setmetatable({}, {}));
				const cache = new Cache<string, number>({
					reloadOnExpiry: true,
					loader: () => error(tostring(loader)),
				});
				cache.Set("a", 1, 0);
				cache.Clean();
			});
			expectEqual(left(), []);
		}));
};
