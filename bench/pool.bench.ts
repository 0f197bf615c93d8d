// Pool against GoodPool and PartCache from npm, interpreted, taking turns in one VM, with inspection off; each figure is
// the fastest of many short rounds. A cycle is one Get and one Return of a table, with an empty reset on both sides.
// Parts are returned one call at a time, oldest first, to a parking pool and to PartCache. In one row a part is a plain
// table on both sides, which compares the libraries' own work. The engine adds its property accesses to both, which
// narrows the gap, so the other row uses the simulator's Instances, whose properties are written in Luau.
import type { Pool } from "../src/runtime";
import { inGame, type Inspector } from "../tests/support/studio";
import { barePeer, bareRuntime, STAND_IN_WORKSPACE } from "./support/bareVm";
import { bytesPerCall } from "./support/bytesPerCall";
import { atLeast, atMost, fastestRounds, type Result, secondsOf } from "./support/measure";

type Lender = Pick<Pool<object>, "Get" | "Return" | "Preload">;
type GoodPool = new (create: () => object, prepare: (item: object) => void) => Lender;
type PartCache = new (
	template: Part,
	size: number,
	parent: object,
) => { GetPart(): Part; ReturnPart(part: Part): void };

const CYCLES_PER_ROUND = 1000;
const CYCLE_ROUNDS = 3000;
const PARTS = 1000;
const PART_ROUNDS = 60;

const create = (): object => ({});
const reset = (): void => {};

function cycling(pool: Lender): () => void {
	pool.Preload(50);
	return () => {
		for (const _ of $range(1, CYCLES_PER_ROUND)) pool.Return(pool.Get());
	};
}

function compareCycle({ Pool }: Inspector): Array<Result> {
	const pool = new Pool({ create, reset });
	const goodPool = new (barePeer<GoodPool>("goodpool/lib"))(create, reset);
	const [ours, theirs] = fastestRounds([cycling(pool), cycling(goodPool)], CYCLE_ROUNDS);
	const detail = "ours %d ns, GoodPool %d ns".format(
		(ours / CYCLES_PER_ROUND) * 1e9,
		(theirs / CYCLES_PER_ROUND) * 1e9,
	);
	const bytes = bytesPerCall(() => pool.Return(pool.Get()));
	return [
		atLeast("Pool Get and Return, times as fast as GoodPool", theirs / ours, 1, detail),
		atMost("Bytes allocated by a pool cycle", bytes, 0, "one Get and one Return"),
	];
}

/** Seconds to return every part: ours, then PartCache's. */
function timeReturns({ Pool }: Inspector, partCache: PartCache, template: Part, parent: object): Array<number> {
	const pool = new Pool({ template, park: true, size: PARTS });
	const cache = new partCache(template, PARTS, parent);
	let [ours, theirs] = [math.huge, math.huge];
	for (const _ of $range(1, PART_ROUNDS)) {
		const ourParts = pool.GetMany(PARTS);
		const theirParts = ourParts.map(() => cache.GetPart());
		const returnOurs = (): void => {
			for (const part of ourParts) pool.Return(part);
		};
		const returnTheirs = (): void => {
			for (const part of theirParts) cache.ReturnPart(part);
		};
		ours = math.min(ours, secondsOf(returnOurs));
		theirs = math.min(theirs, secondsOf(returnTheirs));
	}
	return [ours, theirs];
}

function standInPart(): Part {
	return { Archivable: true, Clone: standInPart, IsA: () => true, Anchored: false, CFrame: false } as unknown as Part;
}

function typeOfStandIn(value: unknown): string {
	return typeIs(value, "table") && rawget(value, "Clone") === standInPart ? "Instance" : typeOf(value);
}

function partsResult(parts: string, [ours, theirs]: Array<number>): Result {
	const detail = "ours %.2f ms, PartCache %.2f ms".format(ours * 1000, theirs * 1000);
	return atLeast(`Returning 1,000 lent parts (${parts}), times as fast as PartCache`, theirs / ours, 3, detail);
}

function compareParts(): Array<Result> {
	const runtime = bareRuntime({ typeof: typeOfStandIn });
	const plain = timeReturns(runtime, barePeer("partcache/out"), standInPart(), STAND_IN_WORKSPACE);
	const simulated = inGame(
		(inspector, world) => timeReturns(inspector, world.peer("partcache"), new Instance("Part"), game.Workspace),
		{ isStudio: false, clock: "real" },
	);
	return [partsResult("plain tables", plain), partsResult("simulated Instances", simulated)];
}

export = (): Array<Result> => [...compareCycle(bareRuntime()), ...compareParts()];
