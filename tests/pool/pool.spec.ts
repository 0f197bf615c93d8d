import { expectContains, expectEqual, expectError } from "../support/assertions";
import { inGame, type Inspector, type World } from "../support/studio";
import { survivors } from "../support/survivors";

/** Pools numbers, counting from 0 because roblox-ts takes 0 for false. */
function counting() {
	let made = 0;
	const destroyed = new Array<number>();
	return { destroyed, options: { create: () => made++, destroy: (item: number) => destroyed.push(item) } };
}

function bothWays(name: string, body: (Inspector: Inspector, world: World) => void, test: typeof it) {
	test(`${name} (Studio)`, () => inGame(body));
	test(`${name} (live)`, () => inGame(body, { isStudio: false }));
}

export = () => {
	const check = (name: string, body: (Inspector: Inspector, world: World) => void) => bothWays(name, body, it);

	check("prepares an object for each loan, and tidies it on return", ({ Pool }) => {
		const log = new Array<string>();
		const pool = new Pool({
			...counting().options,
			size: 1,
			reset: (item) => log.push(`reset ${item}`),
			onReturn: (item) => log.push(`back ${item}`),
		});
		const first = pool.Get();
		pool.Get();
		pool.Return(first);
		pool.Get();
		expectEqual(log, ["reset 0", "reset 1", "back 0", "reset 0"]);
		expectEqual([pool.IdleCount(), pool.InUseCount()], [0, 2]);
	});

	check("pools false like any other value", ({ Pool }) => {
		const pool = new Pool({ create: () => false, size: 1, fallback: () => true });
		expectEqual([pool.Get(), pool.IsLent(false), pool.Get()], [false, true, true]);
		pool.Return(false);
		expectEqual(pool.GetMany(5), [false]);
	});

	check("refuses a double or foreign return, and never lends one object twice", ({ Pool }) => {
		const pool = new Pool(counting().options);
		const item = pool.Get();
		pool.Return(item);
		expectError(() => pool.Return(item), "Pool:Return", "returned twice");
		expectError(() => pool.Return(7), "7 was not lent by this pool");
		expectError(() => pool.Return(0 / 0), "NaN was not lent");
		expectEqual(pool.GetMany(2), [0, 1]);
	});

	check("returns many, or none if one is wrong", ({ Pool }) => {
		const pool = new Pool(counting().options);
		const items = pool.GetMany(3);
		expectError(() => pool.ReturnMany([0, 1, 9]), "9 was not lent");
		expectError(() => pool.ReturnMany([0, 1, 0]), "0 is in the list twice");
		expectEqual(pool.InUseCount(), 3);
		pool.ReturnMany(items);
		expectEqual([pool.IdleCount(), pool.InUseCount()], [3, 0]);
	});

	check("preloads, resizes and cleans, never below zero", ({ Pool }) => {
		const { options, destroyed } = counting();
		const pool = new Pool({ ...options, size: 2 });
		pool.Get();
		pool.Preload(3);
		expectEqual(pool.IdleCount(), 4);
		pool.Resize(6);
		pool.Resize(5);
		expectEqual([pool.Clean(2), pool.Clean(50), pool.Clean(), pool.IdleCount()], [2, 3, 0, 0]);
		expectEqual([destroyed.size(), pool.InUseCount()], [6, 1]);
	});

	check("clears lent objects too, and ignores their return once", ({ Pool }) => {
		const { options, destroyed } = counting();
		const pool = new Pool({ ...options, size: 2 });
		const item = pool.Get();
		expectEqual([pool.Clear(), destroyed.sort()], [2, [0, 1]]);
		pool.Return(item);
		expectError(() => pool.Return(item), "was not lent");
		expectEqual([pool.IdleCount(), pool.InUseCount(), pool.Get()], [0, 0, 2]);
	});

	check("is destroyed with or without its lent objects", ({ Pool }) => {
		for (const keepLent of [true, false]) {
			const { options, destroyed } = counting();
			const pool = new Pool({ ...options, size: 2 });
			const item = pool.Get();
			pool.Destroy({ keepLent });
			expectEqual(destroyed.sort(), keepLent ? [0] : [0, 1]);
			pool.Return(item);
			expectEqual([destroyed, pool.IdleCount(), pool.InUseCount()], [[0, 1], 0, 0]);
			expectError(() => pool.Get(), "Pool:Get", "destroyed");
		}
	});

	check("gives nil or the fallback when fixed and empty", ({ Pool }) => {
		const fixed = new Pool({ ...counting().options, size: 2, fixed: true });
		expectEqual([fixed.GetMany(3), fixed.Get() === undefined], [[1, 0], true]);
		const withFallback = new Pool({ ...counting().options, fallback: () => -1 });
		expectEqual([withFallback.Get(), withFallback.IsLent(-1), withFallback.InUseCount()], [-1, false, 0]);
	});

	check("takes back a fallback's result, and destroys it once its last holder has", ({ Pool }) => {
		const { options, destroyed } = counting();
		const pool = new Pool({ ...options, size: 1, fallback: () => -1 });
		const items = [pool.Get(), pool.Get(), pool.Get()];
		pool.ReturnMany([items[0], items[1]]);
		expectEqual(destroyed, []);
		pool.Return(items[2]);
		expectEqual([destroyed, pool.IdleCount(), pool.InUseCount()], [[-1], 1, 0]);
		expectError(() => pool.Return(-1), "was not lent");
	});

	check("loses nothing when a callback throws", ({ Pool }, world) => {
		const { options, destroyed } = counting();
		const pool = new Pool({
			...options,
			size: 3,
			fixed: true,
			reset: (item) => assert(item !== 1, "bad reset"),
			onReturn: (item) => assert(item !== 0, "bad return"),
		});
		expectError(() => pool.GetMany(3), "bad reset");
		expectEqual([destroyed, pool.IdleCount(), pool.InUseCount()], [[1], 2, 0]);
		const items = pool.GetMany(9);
		expectEqual(items, [2, 0, 3]);
		pool.ReturnMany(items);
		expectEqual([destroyed, pool.IdleCount()], [[1, 0], 2]);
		expectContains(world.takeErrors()[0], "bad return");
	});

	check("never lends or counts an object whose reset threw", ({ Pool }) => {
		const { options, destroyed } = counting();
		const pool = new Pool({ ...options, size: 3, reset: (item) => assert(item === 0, "bad reset") });
		expectError(() => pool.Get(), "bad reset");
		expectError(() => pool.Get(), "bad reset");
		expectEqual([pool.IdleCount(), pool.InUseCount(), pool.Get()], [1, 0, 0]);
		pool.Clear();
		expectEqual([destroyed.sort(), pool.InUseCount()], [[0, 1, 2], 0]);
	});

	check("lends different objects while a reset yields", ({ Pool }, world) => {
		const pool = new Pool({ ...counting().options, size: 2, reset: () => task.wait() });
		const items = new Array<number>();
		for (const _ of $range(1, 3)) task.spawn(() => items.push(pool.Get()));
		world.frames(2);
		expectEqual([items, pool.InUseCount()], [[1, 0, 2], 3]);
	});

	check("destroys the rest when one destroy throws", ({ Pool }, world) => {
		const pool = new Pool({ ...counting().options, size: 3, destroy: () => error("stuck") });
		expectEqual([pool.Clean(), world.takeErrors().size()], [3, 3]);
	});

	check("disposes of what it made when it cannot be filled, or is destroyed during a create", ({ Pool }, world) => {
		const { options, destroyed } = counting();
		const create = () => math.min(options.create(), 1);
		expectError(() => new Pool({ ...options, create, size: 3 }), "already has");
		expectEqual(destroyed.sort(), [0, 1]);

		const slow = new Pool({ ...options, create: () => math.floor(task.wait(1)) + 6 });
		task.delay(0.5, () => slow.Destroy());
		expectError(() => slow.Get(), "destroyed");
		expectEqual([destroyed, world.takeErrors()], [[0, 1, 7], []]);
	});

	check("lets go of destroyed objects, and of itself", ({ Pool }) => {
		const { watch, left } = survivors();
		let made = 0;
		const pool = new Pool({ create: () => watch(`item ${made++}`, {}), size: 3 });
		task.spawn(() => {
			pool.ReturnMany(pool.GetMany(2));
			pool.Clean(1);
			pool.Get();
			pool.Clear();
			watch("pool", new Pool({ create: () => watch("its loan", {}) })).Get();
		});
		expectEqual([left(), made, pool.IdleCount()], [[], 3, 0]);
	});

	it("checks every option before it makes anything", () =>
		inGame(({ Pool }) => {
			const create = () => error("must not run");
			const refuses = (options: object, message: string) =>
				expectError(() => new Pool(options as never), message);
			refuses({}, "create (or else template) must be a function, got nil");
			refuses({ create, size: -1 }, "size must be a whole number");
			refuses({ create, size: 0 / 0 }, "got NaN");
			refuses({ create, size: 1e12 }, "from 0 to 1000000");
			refuses({ create, size: 1, rest: print }, 'no option "rest"');
			refuses({ create, template: "Part" }, "not both");
			refuses({ create, park: true }, "need a template");
			refuses({ create, fixed: false, fallback: print }, "only a fixed pool");
		}));

	it("is shared by name, even when two scripts race to make it", () =>
		inGame(({ Pool }, world) => {
			expectError(() => Pool.shared("Coins"), 'no pool "Coins" yet');
			const { options, destroyed } = counting();
			const slowly = { ...options, size: 1, create: () => task.wait(1) * 0 + options.create() };
			const pools = new Set<unknown>();
			task.spawn(() => pools.add(Pool.shared("Coins", slowly)));
			task.spawn(() => pools.add(Pool.shared("Coins", slowly)));
			pools.add(Pool.waitFor("Coins", 5));
			world.frames(1);
			expectEqual([pools.size(), destroyed], [1, [1]]);
			Pool.shared("Coins").Destroy();
			expect(Pool.waitFor("Coins", 0)).to.equal(undefined);
		}));

	describe("sizing with a create that yields", () => {
		const CALLS: Array<[calls: Array<["Resize" | "Preload", number]>, idle: number, made: number]> = [
			[
				[
					["Resize", 5],
					["Resize", 5],
					["Resize", 5],
				],
				5,
				5,
			],
			[
				[
					["Preload", 4],
					["Resize", 5],
				],
				5,
				5,
			],
			[
				[
					["Preload", 4],
					["Resize", 1],
				],
				1,
				4,
			],
			[
				[
					["Resize", 3],
					["Preload", 2],
				],
				5,
				5,
			],
		];
		it("ends as the calls would one after another", () =>
			inGame(({ Pool }) => {
				for (const [calls, idle, expected] of CALLS) {
					let made = 0;
					const pool = new Pool({ create: () => [task.wait(0.1), ++made] });
					for (const [method, count] of calls)
						task.spawn(() => (method === "Resize" ? pool.Resize(count) : pool.Preload(count)));
					task.wait(1.5);
					expectEqual([pool.IdleCount(), made], [idle, expected]);
				}
			}));

		it("counts objects that come back meanwhile, and outlasts a caller that was cancelled", () =>
			inGame(({ Pool }) => {
				const pool = new Pool({ create: () => [task.wait(1)] });
				const lent = pool.GetMany(2);
				task.cancel(task.spawn(() => pool.Preload(9)));
				task.delay(0.5, () => pool.ReturnMany(lent));
				pool.Resize(2);
				expectEqual(pool.IdleCount(), 2);
			}));
	});
};
