import { expectContains, expectEqual, expectError, expectFields } from "../support/assertions";
import { inGame, type World } from "../support/studio";
import { Viewer } from "../support/Viewer";

const SLOW = { frameRate: 8 };
const nothing = () => {};

/** Runs Luau as a module of the game, with `peer` loading a package. */
function evaluate<T>(world: World, name: string, source: string) {
	const module = world.addScript({ name, class: "ModuleScript", source: `return function(peer) ${source} end` });
	return world.require<(peer: (name: string) => unknown) => T>(module as ModuleScript)((name) => world.peer(name));
}

function lookAlikes(world: World, userId: number, isCrossServer: boolean) {
	const source = host.fs.readFile("tests/inspection/fixtures/lookAlikes.luau");
	const module = world.addScript({ name: "LookAlikes", class: "ModuleScript", source }) as ModuleScript;
	return world.require<Callback>(module)(userId, isCrossServer) as Map<string, object>;
}

const TWO_LISTENERS = "it:Connect(function() end) it:Connect(function() end)";
const LISTS = {
	GoodSignal: `local it = peer("goodsignal").new() ${TWO_LISTENERS}`,
	LemonSignal: `local it = peer("lemon-signal").Signal.new() ${TWO_LISTENERS}`,
	Maid: 'local it = peer("maid").new() it:GiveTask(function() end) it.named = function() end',
	Trove: 'local it = peer("trove").Trove.new() it:add(function() end) it:add(Instance.new("Part"))',
	Janitor: 'local it = peer("janitor").Janitor.new() it:Add(function() end) it:Add(Instance.new("Part"))',
};

function fieldsOf(object: object) {
	const fields = new Map<unknown, unknown>();
	for (const [key, value] of pairs(object)) fields.set(key, value);
	return fields;
}

function expectListOfTwo(viewer: Viewer, typeName: string) {
	expectFields(viewer.summary(typeName), { typeName, stats: { count: 2 } });
	expectEqual(viewer.detail(typeName).total, 2);
	expectContains(viewer.press("clear", typeName).message, " 2 ");
	expectFields(viewer.summary(typeName).stats, { count: 0 });
}

export = () => {
	for (const [typeName, source] of pairs(LISTS)) {
		it(`counts, lists and clears the real ${typeName}`, () =>
			inGame((Inspector, world) => {
				const object = evaluate<object>(world, "Make", `${source} return it`);
				const fields = fieldsOf(object);
				Inspector.watch(typeName, object);
				const viewer = new Viewer(world);
				expectEqual(viewer.summary(typeName).buttons, ["clear"]);
				expectEqual(fieldsOf(object), fields);
				expectListOfTwo(viewer, typeName);
			}));
	}

	it("shows where a real signal's listeners are written, and disconnects one", () =>
		inGame((Inspector, world) => {
			const signal = Inspector.watch("Hit", evaluate<object>(world, "Make", `${LISTS.GoodSignal} return it`));
			const viewer = new Viewer(world);
			const { objectId, holders, sites } = viewer.detail("Hit");
			expectEqual(sites, [{ site: { script: "ReplicatedStorage.Make", line: 1 }, count: 2 }]);
			const remove = () => viewer.command({ type: "removeRow", objectId, rowId: holders[0].rowId }).ok;
			expectEqual([remove(), remove(), viewer.detail("Hit").total, typeOf(signal)], [true, false, 1, "table"]);
		}));

	it("reads the real pools, and offers only what each can do", () =>
		inGame((Inspector, world) => {
			const pools = evaluate<Map<string, object>>(
				world,
				"Make",
				`local parts = peer("partcache").new(Instance.new("Part"), 5)
				local objects = peer("objectcache").ObjectCache.new(Instance.new("Part"), 5)
				local good = peer("goodpool").new(function() return {} end, function() end)
				good:Preload(5) good:Get() parts:GetPart() objects:GetPart()
				return { PartCache = parts, ObjectCache = objects, GoodPool = good }`,
			);
			for (const [name, pool] of pools) Inspector.watch(name, pool);
			const viewer = new Viewer(world);
			expectFields(viewer.summary("PartCache"), { stats: { idle: 4, inUse: 1 }, buttons: ["resize"] });
			expectFields(viewer.summary("ObjectCache"), { stats: { idle: 4, inUse: 1 }, buttons: [] });
			expectEqual(viewer.summary("GoodPool").stats, { kind: "pool", idle: 4 });
			expectEqual(viewer.resize("PartCache", 6).message, "Resized from 4 to 6 idle objects in PartCache.");
			expectContains(viewer.resize("PartCache", 1).message, "cannot shrink");
			expectEqual(viewer.resize("GoodPool", 2).message, "Resized from 4 to 2 idle objects in GoodPool.");
			expectEqual(viewer.press("clean", "GoodPool").message, "Destroyed 2 idle objects from GoodPool.");
			expectEqual(viewer.catchUp().objects.size(), pools.size());
		}));

	it("reports and cleans a real Maid's task for a departed player", () =>
		inGame((Inspector, world) => {
			const maid = Inspector.watch(
				"Maid",
				evaluate<Map<Player, Callback>>(world, "Make", 'return peer("maid").new()'),
			);
			const ada = world.join();
			let cleaned = 0;
			maid.set(ada, () => (cleaned += 1));
			world.leave(ada);
			const viewer = new Viewer(world);
			const leak = world.waitUntil(() => viewer.catchUp().leaks[0]);
			expectEqual([leak.rule, viewer.command({ type: "cleanLeak", leakId: leak.id }).ok], ["player-table", true]);
			expectEqual([cleaned, maid.has(ada)], [1, false]);
		}, SLOW));

	it("knows the libraries that are not on npm by their shape", () =>
		inGame((Inspector, world) => {
			const objects = lookAlikes(world, 1, false);
			for (const [name, object] of objects) Inspector.watch(name, object);
			const viewer = new Viewer(world);
			for (const [typeName] of objects) expectListOfTwo(viewer, typeName);
		}));

	for (const isCrossServer of [false, true]) {
		it(`reports a Kache's lasting entry, and ${isCrossServer ? "spares its DataStore" : "cleans it"}`, () =>
			inGame((Inspector, world) => {
				const ada = world.join();
				const kache = Inspector.watch("Kache", lookAlikes(world, ada.UserId, isCrossServer).get("Kache")!);
				world.leave(ada);
				const viewer = new Viewer(world);
				const leak = world.waitUntil(() => viewer.catchUp().leaks[0]);
				expectEqual(viewer.command({ type: "cleanLeak", leakId: leak.id }).ok, !isCrossServer);
				expectEqual(viewer.press("clean", "Kache").ok, !isCrossServer);
				expectEqual((rawget(kache, "_items") as Map<unknown, unknown>).size(), isCrossServer ? 2 : 0);
			}, SLOW));
	}

	it("falls back to a plain table, with Clear only where that is safe", () =>
		inGame((Inspector, world) => {
			const objects = [
				Inspector.watch("Plain", { a: 1 }),
				Inspector.watch("Frozen", table.freeze({ a: 1 })),
				Inspector.watch("Object", setmetatable({ a: 1 }, { __index: nothing })),
			];
			const viewer = new Viewer(world);
			expectFields(viewer.summary("Frozen"), { typeName: "Table", stats: { count: 1 }, buttons: [] });
			expectContains(viewer.summary("Object").note, "addAdapter");
			expectEqual(viewer.press("clear", "Object").ok, false);
			const { objectId, entries } = viewer.detail("Object");
			expectEqual(viewer.command({ type: "removeRow", objectId, rowId: entries[0].rowId }).ok, false);
			expectEqual(viewer.summary("Object").rows, "readOnly");
			expectEqual(viewer.press("clear", "Plain").message, "Dropped 1 entry from Plain.");
			expectEqual(objects, [{}, { a: 1 }, { a: 1 }]);
		}));

	it("lists an object once, and follows the size of a large one", () =>
		inGame((Inspector, world) => {
			const cache = Inspector.watch("Again", new Inspector.Cache<defined, defined>({ name: "Ours" }));
			const log = Inspector.watch("Again", Inspector.watch("Log", table.create(5000, 0)));
			const viewer = new Viewer(world);
			expectFields(viewer.summary("Log").stats, { count: 5000 });
			expectEqual([viewer.objects.size(), cache.Count()], [2, 0]);
			log.push(0);
			world.waitUntil(() => viewer.summary("Log").history.includes(5001), 3);
		}));

	it("takes a user's adapter, and shows when it fails", () =>
		inGame((Inspector, world) => {
			type Shelf = { books: Map<unknown, number>; fault?: () => unknown };
			Inspector.addAdapter<Shelf>({
				name: "Shelf",
				kind: "cache",
				matches: (object) => "books" in object,
				count: (shelf) => (shelf.fault?.() ?? shelf.books.size()) as number,
				entries: (shelf) => shelf.books,
				clear: (shelf) => shelf.books.clear(),
			});
			const ada = world.join();
			const shelf: Shelf = Inspector.watch("Library", { books: new Map([[ada, 1]]) });
			world.leave(ada);
			world.wait(11);
			expectFields(Inspector.getLeaks(), [{ rule: "player-table", container: "Library" }]);
			const viewer = new Viewer(world);
			expectEqual(viewer.press("clear", "Library").message, "Removed 1 item from Library.");
			for (const fault of [() => error("torn"), () => coroutine.yield(), () => "many"]) {
				shelf.fault = fault;
				expectFields(viewer.summary("Library"), { typeName: "Shelf", concerns: ["degraded"] });
			}
			expectContains(viewer.summary("Library").note, "count failed", "many");
		}, SLOW));

	it("refuses bad arguments at the caller's line", () =>
		inGame((Inspector) => {
			expectError(() => Inspector.watch({} as never, {}), "watch.spec", "Inspector.watch: name");
			expectError(() => Inspector.watch("Nothing", undefined as never), "object must be a table, got nil");
			expectError(() => Inspector.addAdapter({ name: "Shelf", kind: "cache" } as never), "matches must be");
		}));
};
