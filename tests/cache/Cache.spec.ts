import { expectContains, expectEqual, expectError, expectFields } from "../support/assertions";
import { runLuau } from "../support/runLuau";
import { inGame } from "../support/studio";
import { Viewer } from "../support/Viewer";
import { contents, recordEvents } from "./cacheTools";

export = () => {
	describe("storing", () => {
		it("keeps any key and value, false included", () => {
			inGame(({ Cache }) => {
				const cache = new Cache<unknown, unknown>();
				for (const key of ["", 0, false, {}, game.Workspace]) {
					cache.Set(key, false);
					expectEqual([cache.Get(key, "missing"), cache.Has(key)], [false, true]);
				}
				expectEqual(cache.Count(), 5);
				expectEqual(cache.Get("other", "missing"), "missing");
				expectEqual(cache.Get("other", false), false);
			});
		});

		it("deletes by Delete or by setting nil", () => {
			inGame(({ Cache }) => {
				const cache = new Cache<string, number>();
				cache.SetMany({ a: 1, b: 2, c: 3 });
				cache.Set("a", undefined);
				expectEqual([cache.Delete("b"), cache.Delete("b")], [true, false]);
				expectEqual(contents(cache), { c: 3 });
			});
		});

		it("shares a cache by name until it is destroyed", () => {
			inGame(({ Cache }) => {
				const first = Cache.shared("Ranks", { ttl: 5 });
				expect(Cache.shared("Ranks", { ttl: 1 })).to.equal(first);
				expect(new Cache({ name: "Ranks" })).never.to.equal(first);
				first.Set("a", 1);
				expectEqual(first.TimeLeft("a"), 5);
				first.Destroy();
				expect(Cache.shared("Ranks")).never.to.equal(first);
			});
		});

		it("treats a key named Get as a key in its view", () => {
			inGame(({ Cache }) => {
				const cache = new Cache<string, number>();
				const view = cache.View();
				expectEqual(view.Get, undefined);
				view.Get = 1;
				view.core = 2;
				view.core = undefined;
				expectEqual([view.Get, cache.Get("Get"), cache.Count()], [1, 1, 1]);
			});
		});

		it("stays right for a caller who kept hold of Get across Resize and Clear", () => {
			inGame(({ Cache }) => {
				const cache = new Cache<string, number>();
				const get = rawget(cache, "Get") as (cache: unknown, key: string) => unknown;
				cache.Resize(2);
				cache.Set("a", 1);
				expectEqual(get(cache, "a"), 1);
				cache.Clear();
				expectEqual(get(cache, "a"), undefined);
				expectFields(cache.Stats(), { hits: 1, misses: 1 });
			});
		});
	});

	describe("expiry", () => {
		it("uses the entry's TTL before the cache's", () => {
			inGame(({ Cache }) => {
				const cache = new Cache<string, number>({ ttl: 2 });
				cache.Set("default", 1);
				cache.Set("short", 2, 1);
				cache.Set("lasting", 3, math.huge);
				cache.Set("instant", 4, 0);
				expectEqual(contents(cache), { default: 1, short: 2, lasting: 3 });
				task.wait(1);
				expectEqual(contents(cache), { default: 1, lasting: 3 });
				task.wait(1);
				expectEqual(contents(cache), { lasting: 3 });
				expectEqual([cache.TimeLeft("lasting"), cache.TimeLeft("short")], [math.huge, 0]);
			});
		});

		it("never counts or returns an expired entry, even before any sweep", () => {
			inGame(({ Cache }, world) => {
				const cache = new Cache<string, number>({ ttl: 1 });
				cache.SetMany({ a: 1, b: 2 });
				world.jumpClock(1);
				expectEqual(
					[cache.Count(), cache.Has("a"), cache.Get("a", -1), cache.Delete("b")],
					[0, false, -1, false],
				);
			});
		});

		it("sweeps a small cache in the background, in deadline order", () => {
			inGame(({ Cache }, world) => {
				const cache = new Cache<string, number>();
				cache.Set("extended", 4, 1);
				cache.Set("third", 3, 3);
				cache.Set("shortened", 1, 9);
				cache.Set("second", 2, 2);
				cache.Set("extended", 4, 4);
				cache.Set("shortened", 1, 1.5);
				const events = recordEvents(cache);
				world.jumpClock(10);
				task.wait();
				expectEqual(events, ["expire shortened=1", "expire second=2", "expire third=3", "expire extended=4"]);
				expectFields(cache.Stats(), { expirations: 4, lastSweep: { at: os.clock(), examined: 5, expired: 4 } });
			});
		});

		it("leaves expired entries to Clean when autoClean is off, whatever the TTL", () => {
			inGame(({ Cache }) => {
				const cache = new Cache<string, number>({ ttl: 1, autoClean: false });
				cache.SetMany({ a: 1, b: 2 });
				cache.Set("c", 3, 60);
				task.wait(5);
				expectEqual([cache.Stats().expirations, cache.Count(), cache.Clean(), cache.Clean()], [0, 1, 2, 0]);
			});
		});

		it("restarts the idle time on Get but not on Has, up to the TTL", () => {
			inGame(({ Cache }) => {
				const cache = new Cache<string, number>({ tti: 2, ttl: 4 });
				cache.SetMany({ read: 1, checked: 2 });
				const seen = new Array<number>();
				for (const _ of $range(1, 4)) {
					task.wait(1);
					cache.Get("read");
					cache.Has("checked");
					seen.push(cache.Count());
				}
				expectEqual(seen, [2, 1, 1, 0]);
			});
		});

		it("ends a sweep whose listener keeps storing expired entries", () => {
			inGame(({ Cache }) => {
				const cache = new Cache<string, number>({ ttl: 0 });
				cache.GetEvent("expire").Connect((key, value) => cache.Set(key, value + 1));
				cache.Set("a", 1);
				expectEqual(cache.Clean(), 1);
				task.wait();
				cache.Destroy();
			});
		});
	});

	describe("the size limit", () => {
		it("evicts the least recently read or written", () => {
			inGame(({ Cache }) => {
				const cache = new Cache<string, number>({ maxSize: 3 });
				for (const key of ["a", "b", "c"]) cache.Set(key, 1);
				cache.Get("a");
				cache.Set("b", 2);
				cache.Has("c");
				const events = recordEvents(cache);
				cache.Set("d", 3);
				expectEqual(events, ["evict c=1", "set d=3"]);
				expectFields(cache.Stats(), { hits: 1, misses: 0, evictions: 1 });
			});
		});

		it("drops an expired entry before it evicts a live one", () => {
			inGame(({ Cache }, world) => {
				const cache = new Cache<string, number>({ maxSize: 2 });
				cache.Set("old", 1);
				cache.Set("brief", 2, 1);
				world.jumpClock(1);
				cache.Set("new", 3);
				expectEqual(contents(cache), { old: 1, ["new"]: 3 });
			});
		});

		it("shows nothing of the padding that a limit just under a power of two needs", () => {
			inGame(({ Cache }, world) => {
				const cache = new Cache<number, number>({ name: "Padded", maxSize: 255 });
				for (const key of $range(1, 600)) cache.Set(key, key);
				const listed = new Viewer(world).detail("Padded").total;
				expectEqual(
					[cache.Count(), contents(cache).size(), listed, cache.Bottom(1)[0].key],
					[255, 255, 255, 346],
				);
				expectEqual([cache.Resize(5), contents(cache).size()], [250, 5]);
			});
		});

		it("knows the order of use when a limit comes later", () => {
			inGame(({ Cache }) => {
				const cache = new Cache<string, number>();
				for (const key of ["a", "b", "c", "d"]) cache.Set(key, 1);
				cache.Get("a");
				expectEqual(cache.Resize(2), 2);
				expectEqual(contents(cache), { a: 1, d: 1 });
				cache.Resize(math.huge);
				cache.SetMany({ e: 1, f: 1 });
				expectEqual([cache.Count(), cache.Resize(0), cache.Stats().hits], [4, 4, 1]);
			});
		});
	});

	describe("events and callbacks", () => {
		it("reports each kind of change, to Connect and to Wait", () => {
			inGame(({ Cache }) => {
				const cache = new Cache<string, number>();
				const events = recordEvents(cache);
				cache.Set("a", 1);
				cache.Delete("a");
				cache.Clear();
				cache.Set("b", 2, 1);
				expectEqual([...cache.GetEvent("expire").Wait()], ["b", 2]);
				expectEqual(events, ["set a=1", "remove a=1", "clear", "set b=2", "expire b=2"]);
			});
		});

		it("gives a connection that stops its listener", () => {
			inGame(({ Cache }) => {
				const cache = new Cache<string, number>();
				let calls = 0;
				const connection = cache.GetEvent("set").Connect(() => calls++);
				cache.Set("a", 1);
				connection.Disconnect();
				cache.Set("a", 2);
				expectEqual(calls, 1);
			});
		});

		it("calls an entry's callback once, with the reason", () => {
			inGame(({ Cache }) => {
				const cache = new Cache<string, number>({ maxSize: 1 });
				const reasons = new Array<string>();
				const note = (key: string, value: number, reason: string) => reasons.push(`${key}=${value} ${reason}`);
				cache.Set("a", 1, undefined, note);
				cache.Set("a", 2, undefined, note);
				cache.Set("b", 3, undefined, note);
				cache.Delete("b");
				cache.Set("plain", 0);
				cache.Set("c", 4, 1, note);
				task.wait(2);
				cache.Set("d", 5, undefined, note);
				cache.Clear();
				expectEqual(reasons, ["a=1 replaced", "a=2 evicted", "b=3 deleted", "c=4 expired", "d=5 cleared"]);
			});
		});

		it("is not held up by a callback that throws or yields", () => {
			inGame(({ Cache }, world) => {
				const cache = new Cache<string, number>();
				cache.Set("a", 1, 1, () => error("boom"));
				cache.Set("b", 2, 1, () => task.wait(60));
				cache.Set("c", 3, 1);
				task.wait(2);
				expectEqual(cache.Stats().expirations, 3);
				expectContains(world.takeErrors()[0], "boom");
			});
		});

		it("prints what happens in debug mode", () => {
			inGame(({ Cache }, world) => {
				const cache = new Cache<string, number>({ name: "Ranks", debug: true });
				cache.Set("a", 1);
				expectEqual([cache.Get("a"), cache.Get("b", 7)], [1, 7]);
				cache.Clear();
				expectEqual(world.output(), [
					'[Ranks] set "a" = 1',
					'[Ranks] hit "a"',
					'[Ranks] miss "b"',
					"[Ranks] clear",
				]);
			});
		});
	});

	describe("queries", () => {
		it("ranks by value, by field and by function", () => {
			inGame(({ Cache }) => {
				const points = new Cache<string, number>();
				points.SetMany({ a: 5, b: 9, c: 0, d: -2 });
				expectEqual(points.Top(2), [
					{ key: "b", value: 9 },
					{ key: "a", value: 5 },
				]);
				expectEqual(
					points.Bottom(9).map(({ key }) => key),
					["d", "c", "a", "b"],
				);
				expectEqual(points.Top(0), []);
				expectEqual(points.Top(1, (value) => -math.abs(value))[0].key, "c");

				const players = new Cache<string, { wins?: number }>();
				players.SetMany({ a: { wins: 1 }, b: {}, c: { wins: 4 } });
				expectEqual(
					players.Top(5, "wins").map(({ key }) => key),
					["c", "a"],
				);
				expectError(() => players.Top(1), "Cache:Top", "must be a number or nil, got a table");
				expectEqual(players.Stats().hits, 0);
			});
		});

		it("iterates safely while the loop writes and yields", () => {
			inGame(({ Cache }) => {
				const cache = new Cache<number, number>();
				for (const key of $range(1, 10)) cache.Set(key, key);
				let visits = 0;
				for (const [key] of cache.Entries()) {
					visits += 1;
					cache.Delete(11 - key);
					cache.Set(100 + key, 0);
					task.wait();
				}
				expectEqual(visits, 5);
			});
		});
	});

	describe("misuse", () => {
		it("refuses bad arguments and changes nothing", () => {
			inGame(({ Cache }) => {
				const cache = new Cache<unknown, number>({ maxSize: 5 });
				cache.Set("a", 1);
				const NAN = 0 / 0;
				for (const key of [NAN, "nil"]) {
					const bad = key === "nil" ? undefined : key;
					expectError(() => cache.Set(bad, 1), "Cache:Set: key");
					expectError(() => cache.Get(bad), "Cache:Get: key");
					expectError(() => cache.Has(bad), "Cache:Has: key");
					expectError(() => cache.Delete(bad), "Cache:Delete: key");
					expectError(() => cache.GetOrLoad(bad, () => 1), "Cache:GetOrLoad: key");
				}
				for (const bad of [-1, NAN, "5" as never]) {
					expectError(() => cache.Set("a", 2, bad), "Cache:Set: ttl");
					expectError(() => cache.SetMany({ a: 2 }, bad), "Cache:SetMany: ttl");
					expectError(() => cache.Resize(bad), "Cache:Resize: maxSize");
					expectError(() => new Cache({ ttl: bad }), "Cache.new: ttl");
					expectError(() => new Cache({ tti: bad }), "Cache.new: tti");
					expectError(() => new Cache({ maxSize: bad }), "Cache.new: maxSize");
				}
				expectError(() => cache.Resize(1.5), "got 1.5");
				expectError(() => new Cache({ maxsize: 1 } as never), 'no option "maxsize"');
				expectError(() => new Cache({ reloadOnExpiry: true }), "needs the loader");
				expectError(() => cache.GetEvent("evicted" as never), '"evict"');
				expectError(() => cache.GetOrLoad("b"), "there is no loader");
				expectEqual(contents(cache), { a: 1 });
			});
		});

		it("reads as empty after Destroy, and refuses to store", () => {
			inGame(({ Cache }) => {
				const cache = new Cache<string, number>();
				cache.Set("a", 1, 5);
				const connection = cache.GetEvent("set").Connect(() => {});
				cache.Destroy();
				cache.Destroy();
				expectEqual(
					[cache.Get("a", 0), cache.Count(), cache.Delete("a"), cache.Clean(), cache.Clear()],
					[0, 0, false, 0, 0],
				);
				expectEqual(connection.Connected, false);
				expectError(() => cache.Set("a", 1), "Cache:Set: this cache has been destroyed");
				expectError(() => cache.Load("a", () => 1), "destroyed");
			});
		});
	});

	it("evicts in order of use on Set's short path, whatever is kept hold of", () =>
		inGame(
			({ Cache }) => {
				const cache = new Cache<number, number>({ maxSize: 3, ttl: 10 });
				const set = rawget(cache, "Set") as (object: unknown, key: unknown, value: number) => void;
				for (const key of [1, 2, 3, 4, 2, 5, 6]) cache.Set(key, key);
				expectEqual(
					[[2, 5, 6].every((key) => cache.Get(key) === key), cache.Count(), cache.Stats().evictions],
					[true, 3, 3],
				);
				expectError(() => set(cache, 0 / 0, 1), "Cache:Set: key");
				expectError(() => set("key", 2, 1), "call it with a colon");
				task.wait(11);
				expectEqual([cache.Count(), cache.Stats().expirations], [0, 3]);
				cache.Clear();
				set(cache, 7, 7);
				expectEqual([cache.Get(7), cache.Count()], [7, 1]);
			},
			{ isStudio: false },
		));

	it("renews a value that is set again, and disposes of it once, when it does leave", () =>
		inGame(({ Cache }, world) => {
			const cache = new Cache<string, object>({ ttl: 5, autoClean: false });
			const [value, log] = [{}, new Array<string>()];
			const dispose = (name: string) => (_: string, __: object, reason: string) => log.push(`${name} ${reason}`);
			cache.Set("a", value, undefined, dispose("first"));
			cache.Set("a", value, undefined, dispose("second"));
			world.jumpClock(6);
			cache.Set("a", value);
			cache.SetMany({ a: value }, 9);
			expectEqual([log, cache.TimeLeft("a")], [[], 9]);
			cache.Set("a", {});
			expectEqual(log, ["second replaced"]);
		}));

	it("warns once of each Kache habit, and names what to use", () =>
		inGame((_, world) => {
			const lines = [
				"local cache = Inspector.Cache.new({ ttl = 1 })",
				'cache:Set("a", 1); cache:Clear(); cache:Resize(5); cache:View().b = 2; cache:Get("c", print)',
				"cache.first = 1; cache.second = 2",
				'cache:Get("c", print, true); cache:Get("d", 5, true)',
			];
			runLuau(world, lines.join("\n"));
			const [assigned, defaulted, more] = world.warnings();
			expectContains(assigned, 'cache["first"]', "View", "Sample:3");
			expectContains(defaulted, "GetOrLoad", "Sample:4");
			expect(more).to.equal(undefined);
		}));

	it("leaves a subclass its own Set and fields", () =>
		inGame(({ Cache }, world) => {
			class Doubling extends Cache<string, number> {
				public factor = 2;
				public override Set(key: string, value: number) {
					super.Set(key, value * this.factor);
				}
			}
			const cache = new Doubling();
			for (const value of [1, 2]) cache.Set("a", value);
			expectEqual([cache.Get("a"), world.warnings()], [4, []]);
		}));
};
