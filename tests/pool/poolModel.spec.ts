// Random operations from several threads, with callbacks that yield, checked against a ledger of where each object is.
import { expectEqual, expectError } from "../support/assertions";
import { seededRandom } from "../support/seededRandom";
import { inGame, type Inspector, type World } from "../support/studio";

type Place = "idle" | "lent" | "destroyed";

function play({ Pool }: Inspector, world: World, seed: number) {
	const random = seededRandom(seed);
	const fixed = seed % 3 === 0;
	const places = new Array<Place>();
	const at = (place: Place) => places.map((_, item) => item).filter((item) => places[item] === place);
	const pool = new Pool({
		size: 4,
		fixed,
		create: () => {
			if (seed % 2 === 0 && random.fraction() < 0.3) task.wait();
			return places.push("idle") - 1;
		},
		destroy: (item) => {
			assert(places[item] !== "destroyed", `${item} was destroyed twice`);
			places[item] = "destroyed";
		},
	});
	const noteLoan = (item: number) => {
		expectEqual(places[item], "idle");
		places[item] = "lent";
	};

	const get = () => {
		const [hadIdle, made] = [at("idle").size() > 0, places.size()];
		const item = pool.Get();
		expectEqual(item === undefined, fixed && !hadIdle);
		if (hadIdle) expectEqual(places.size(), made);
		if (item !== undefined) noteLoan(item);
	};
	const giveBack = () => {
		const items = at("lent").filter(() => random.fraction() < 0.4);
		for (const item of items) places[item] = "idle";
		if (items.size() === 1) pool.Return(items[0]);
		else pool.ReturnMany(items);
	};
	const returnTwice = () => {
		for (const item of at("idle")) expectError(() => pool.Return(item), "twice");
	};
	const clean = () => {
		const [count, idle, lent] = [random.integer(0, 5), at("idle").size(), at("lent")];
		expectEqual([pool.Clean(count), at("lent")], [math.min(count, idle), lent]);
	};
	const resize = () => {
		const [size, started] = [random.integer(0, 8), world.now()];
		pool.Resize(size);
		if (world.now() === started) expectEqual(at("idle").size(), size);
	};
	const clear = () => {
		const [lent, owned] = [at("lent"), places.size() - at("destroyed").size()];
		expectEqual([pool.Clear(), at("destroyed").size()], [owned, places.size()]);
		pool.ReturnMany(lent);
	};
	const preload = () => pool.Preload(random.integer(0, 3));

	const operations = [get, get, get, get, get, giveBack, giveBack, returnTwice, clean, resize, preload];
	for (let step = 0; step < 250; step++) {
		task.spawn(random.fraction() < 0.02 ? clear : random.pick(operations));
		if (random.fraction() < 0.2) world.frames(1);
		if (random.fraction() < 0.02) world.jumpClock(60);
		expectEqual([pool.IdleCount(), pool.InUseCount()], [at("idle").size(), at("lent").size()]);
	}
	world.frames(10);
	pool.Destroy();
	expectEqual(at("destroyed").size(), places.size());
}

export = () => {
	for (const isStudio of [true, false]) {
		it(`agrees with the ledger ${isStudio ? "in Studio" : "when live"}`, () =>
			inGame(
				(Inspector, world) => {
					for (let seed = 1; seed <= 6; seed++) play(Inspector, world, isStudio ? seed : seed + 6);
				},
				{ isStudio },
			));
	}
};
