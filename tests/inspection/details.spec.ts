import type { Detail } from "../../src/protocol/details";
import { expectContains, expectEqual, expectFields } from "../support/assertions";
import { collectGarbage } from "../support/collectGarbage";
import { seededRandom } from "../support/seededRandom";
import { inGame } from "../support/studio";
import { Viewer } from "../support/Viewer";

declare const newproxy: (hasMetatable: boolean) => defined;

const keysOf = (detail: Detail) => detail.entries.map((row) => row.key);
const nothing = () => {};

export = () => {
	it("searches, sorts and pages entries", () =>
		inGame((Inspector, world) => {
			const cache = new Inspector.Cache<defined, defined>({ name: "Mixed" });
			for (const [key, ttl] of [
				["banana", 30],
				[10, undefined],
				["Apple", 50],
				[9, 10],
			] as const) {
				cache.Set(key, false, ttl);
				world.wait(1);
			}
			const viewer = new Viewer(world);
			expectEqual(keysOf(viewer.detail("Mixed")), ["9", "10", "Apple", "banana"]);
			expectEqual(keysOf(viewer.detail("Mixed", { sort: "ttl" })), ["9", "banana", "Apple", "10"]);
			expectEqual(keysOf(viewer.detail("Mixed", { sort: "age" })), ["9", "Apple", "10", "banana"]);
			expectEqual(keysOf(viewer.detail("Mixed", { descending: true, offset: 1, limit: 2 })), ["Apple", "10"]);
			expectEqual(keysOf(viewer.detail("Mixed", { offset: 90, limit: 1 })), ["banana"]);
			expectFields(viewer.detail("Mixed", { search: "aPP" }), {
				total: 1,
				entries: [{ value: "false", ttl: 50 }],
			});
			expectFields(viewer.detail("Mixed", { search: "%a" }), { total: 0 });
			cache.Destroy();
		}));

	it("forecasts expiries and lists sweeps", () =>
		inGame((Inspector, world) => {
			const cache = new Inspector.Cache<defined, defined>({ name: "Timed" });
			[0.5, 4, 4, 36].forEach((ttl, key) => cache.Set(key, true, ttl));
			world.wait(1);
			const { forecast, sweeps } = new Viewer(world).detail("Timed");
			expectEqual([forecast?.spanSeconds, forecast?.counts[1], forecast?.counts[17]], [2, 2, 1]);
			expectFields(sweeps, [{ expired: 1 }]);
			cache.Destroy();
		}));

	it("neither counts a hit nor reorders by looking", () =>
		inGame((Inspector, world) => {
			const cache = new Inspector.Cache<defined, defined>({ name: "Recent", maxSize: 2, tti: 5 });
			cache.Set("z", 1);
			cache.Set("a", 2);
			const viewer = new Viewer(world);
			const before = viewer.summary("Recent").stats;
			viewer.detail("Recent", { expandedRow: viewer.detail("Recent").entries[1].rowId });
			expectEqual(viewer.summary("Recent").stats, before);
			cache.Set("new", 3);
			expectEqual(keysOf(viewer.detail("Recent")), ["a", "new"]);
			while (world.now() < 6) viewer.detail("Recent");
			expectEqual(cache.Count(), 0);
		}));

	it("previews hostile values within bounds and runs no metamethod", () =>
		inGame((Inspector, world) => {
			let calls = 0;
			const metatable = new Map<string, Callback>();
			for (const name of ["index", "newindex", "tostring", "len", "iter", "eq", "lt", "le", "call", "concat"]) {
				metatable.set(`__${name}`, () => error(`${name} ran, call ${++calls}`));
			}
			const trap = <T extends object>(value: T) => setmetatable(value, metatable as never);
			const proxy = newproxy(true);
			for (const [name, callback] of metatable) rawset(getmetatable(proxy as never), name, callback);
			const loop = new Map<string, unknown>();
			loop.set("again", loop);
			const values = new Map<unknown, unknown>([
				["bytes", string.char(97, 255, 10)],
				["cycle", loop],
				["huge", table.create(50_000, table.create(50_000, 1))],
				["long", "é".rep(100_000)],
				["nan", 0 / 0],
				["proxy", proxy],
				["trap", trap({ inner: trap([1]) })],
				[trap({ key: 1 }), 1],
				[trap({ key: 2 }), 2],
			]);
			Inspector.watch("Hostile", trap(values));
			const viewer = new Viewer(world);
			const rows = viewer.detail("Hostile").entries;
			const expanded = rows.map((row) => viewer.detail("Hostile", { expandedRow: row.rowId }).expanded!);
			expectEqual(
				rows.map((row) => row.value),
				[
					'"a\\xFF\\n"',
					"{ again = {…} }",
					"{ {…}, {…}, {…}, {…}, {…}, … }",
					`"${"é".rep(60)}…"`,
					"NaN",
					"userdata",
					"{ inner = {…} }",
					"1",
					"2",
				],
			);
			expectEqual([expanded[1], expanded[6]], [["again = (cycle)"], ["inner:", "  [1] = 1"]]);
			expectEqual([expanded[2].size(), calls, rawget(values, "proxy") !== undefined], [101, 0, true]);
		}));

	it("shows the runtime's own objects without their fields", () =>
		inGame((Inspector, world) => {
			const signal = new Inspector.Signal();
			const held = Inspector.watch("Held", { a: signal.Connect(() => {}), b: [signal] });
			const rows = new Viewer(world).detail("Held").entries;
			expectEqual(
				rows.map((row) => row.value),
				["connection (connected)", "{ Inspector object }"],
			);
			held.a.Disconnect();
		}));

	it("deletes one entry, and says when it has already gone", () =>
		inGame((Inspector, world) => {
			const cache = new Inspector.Cache<defined, defined>({ name: "Ranks" });
			for (const key of [1, "1", false]) cache.Set(key, true);
			const viewer = new Viewer(world);
			const { objectId, entries } = viewer.detail("Ranks");
			const remove = (index: number) =>
				viewer.command({ type: "removeRow", objectId, rowId: entries[index].rowId });
			expectEqual(remove(1).message, "Deleted 1 from Ranks.");
			expectEqual(remove(2).message, "Deleted false from Ranks.");
			expectEqual([cache.Has(1), cache.Count()], [true, 1]);
			expectFields(remove(1), { ok: false, message: "That row is no longer in Ranks." });
		}));

	it("lists who holds listeners and loans, and ends one", () =>
		inGame((Inspector, world) => {
			const hit = new Inspector.Signal({ name: "Hit" });
			const pool = new Inspector.Pool({ name: "Pets", create: () => ({ kind: "cat" }) });
			const ada = world.join("Ada");
			for (const _ of $range(1, 2)) hit.Connect(nothing);
			const owned = hit.Connect(nothing, ada.Character);
			pool.Get(ada);
			const viewer = new Viewer(world);
			const listeners = viewer.detail("Hit", { search: "ada" });
			const loans = viewer.detail("Pets");
			expectFields(listeners, { holders: [{ owner: "Ada's character" }], sites: [{ count: 2 }, { count: 1 }] });
			expectFields(loans.holders, [{ label: '{ kind = "cat" }', owner: "Player Ada", leaked: false }]);
			for (const { objectId, holders } of [listeners, loans]) {
				expectEqual(viewer.command({ type: "removeRow", objectId, rowId: holders[0].rowId }).ok, true);
			}
			expectEqual([owned.Connected, pool.InUseCount()], [false, 0]);
		}));

	it("sorts a large cache over many frames for two viewers at once", () =>
		inGame((Inspector, world) => {
			const cache = new Inspector.Cache<defined, defined>({ name: "Big" });
			for (const key of $range(1, 20_000)) cache.Set(`key${(key * 7919) % 20_000}`, key, 1000 + key);
			const viewer = new Viewer(world);
			const queries = [
				viewer.query("Big", { search: "key1999", limit: 3 }),
				viewer.query("Big", { sort: "ttl", limit: 2 }),
			];
			const poll = () => queries.map((detail) => viewer.poll({ detail }).detail!);
			let polls = 0;
			while (poll().some((detail) => detail.progress !== undefined)) polls += 1;
			assert(polls > 20, `took only ${polls} polls`);
			expectFields(poll(), [
				{ total: 11, entries: [{ key: "key1999" }, { key: "key19990" }, { key: "key19991" }] },
				{ total: 20_000, entries: [{ value: "1" }, { value: "2" }] },
			]);
			cache.Destroy();
		}));

	it("shows only true rows while the game rewrites the table, and then catches up", () =>
		inGame((Inspector, world) => {
			const random = seededRandom(3);
			const scores = Inspector.watch("Scores", new Map<string, number>());
			const mutate = () => {
				const key = "%05d".format(random.integer(0, 9999));
				if (!scores.delete(key)) scores.set(key, 1);
			};
			for (const _ of $range(1, 1500)) mutate();
			const viewer = new Viewer(world);
			const query = viewer.query("Scores");
			let pages = 0;
			for (const _ of $range(1, 100)) {
				for (const _ of $range(1, 100)) mutate();
				const keys = keysOf(viewer.poll({ detail: query }).detail!);
				expectEqual(keys, [...new Set(keys)].filter((key) => scores.has(key)).sort());
				if (!keys.isEmpty()) pages += 1;
			}
			assert(pages > 60, `only ${pages} pages`);
			scores.set("!first", 1);
			world.waitUntil(() => keysOf(viewer.poll({ detail: query }).detail!)[0] === "!first", 3);
		}));

	it("shows new keys of a large, full cache in their places long before it is sorted again", () =>
		inGame((Inspector, world) => {
			const cache = new Inspector.Cache<defined, number>({ name: "Big", maxSize: 30_000 });
			for (const index of $range(30_000, 1, -1)) cache.Set(`key${index}`, index);
			const viewer = new Viewer(world);
			const firstKeys = () => keysOf(viewer.detail("Big", { limit: 3 }));
			expectEqual(firstKeys(), ["key1", "key10", "key100"]);
			world.wait(1.5);
			firstKeys();
			cache.Set("key1!", 0);
			cache.Set(7, 0);
			firstKeys();
			world.wait(1);
			expectEqual(firstKeys(), ["7", "key1", "key1!"]);
			for (const _ of $range(1, 24)) {
				world.wait(0.25);
				expectFields(viewer.detail("Big", { limit: 1 }), { entries: [{ key: "7" }] });
			}
		}));

	it("keeps no key of a weak table alive by listing it", () =>
		inGame((Inspector, world) => {
			const weak = Inspector.watch("Weak", setmetatable(new Map<object, boolean>(), { __mode: "k" }));
			const keys = [{}, {}];
			for (const key of keys) weak.set(key, true);
			const viewer = new Viewer(world);
			expectEqual(viewer.detail("Weak").total, 2);
			keys.pop();
			collectGarbage();
			expectEqual([weak.size(), viewer.detail("Weak").total, keys.size()], [1, 1, 1]);
		}));

	it("lets go of an object that is being looked at", () =>
		inGame((Inspector, world) => {
			const kept = { scores: Inspector.watch("Scores", { ada: 1 }) as object | undefined };
			const viewer = new Viewer(world);
			const query = viewer.query("Scores");
			expectContains(keysOf(viewer.poll({ detail: query }).detail!)[0], "ada");
			kept.scores = undefined;
			collectGarbage();
			expectEqual([viewer.poll({ detail: query }).detail === undefined, viewer.objects.size()], [true, 0]);
		}));
};
