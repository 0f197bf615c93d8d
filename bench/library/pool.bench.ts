// Pool against GoodPool, PartCache and ObjectCache from npm, interpreted, taking turns in one VM, with inspection off; each
// figure is the fastest of many short rounds. A cycle is one Get and one Return of a table, with an empty reset on both sides.
// A part is a plain table on every side, and BulkMoveTo a loop over them, so those rows compare the libraries' own work. The
// engine adds a cost to each use of a property, and the rows say how many each side makes.
import type { Pool } from "../../src/runtime";
import type { Inspector } from "../../tests/support/studio";
import { barePeer, bareRuntime, runDeferred, STAND_IN_WORKSPACE } from "../support/bareVm";
import { bytesPerCall } from "../support/bytesPerCall";
import { atLeast, atMost, fastestRounds, type Result, secondsOf } from "../support/measure";

type Lender = Pick<Pool<object>, "Get" | "Return" | "Preload">;
type GoodPool = new (create: () => object, prepare: (item: object) => void) => Lender;
type PartCache = new (
	template: Part,
	size: number,
	parent: object,
) => { GetPart(): Part; ReturnPart(part: Part): void };

type ObjectCache = new (
	template: Part,
	size: number,
) => { GetPart(target: CFrame): Part; ReturnPart(part: Part): void };

const CYCLES_PER_ROUND = 1000;
const CYCLE_ROUNDS = 3000;
const PARTS = 1000;
const PART_ROUNDS = 200;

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
	const goodPool = new (barePeer<GoodPool>("goodpool"))(create, reset);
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
	const IsA = (_: unknown, className: string) => className === "BasePart";
	return {
		standsFor: "Instance",
		Archivable: true,
		Clone: standInPart,
		IsA,
		Anchored: false,
		CFrame: false,
	} as unknown as Part;
}

const STAND_INS = {
	typeof: (value: unknown) =>
		type(value) === "table" ? ((value as { standsFor?: string }).standsFor ?? "table") : type(value),
};

function compareReturns(runtime: Inspector): Result {
	const [ours, theirs] = timeReturns(runtime, barePeer("partcache"), standInPart(), STAND_IN_WORKSPACE);
	const detail = "ours %.2f ms, PartCache %.2f ms".format(ours * 1000, theirs * 1000);
	return atLeast("Returning 1,000 lent parts, times as fast as PartCache", theirs / ours, 3, detail);
}

/** Lends and places every part in one frame, and takes them all back in the next. */
function compareMoves({ Pool }: Inspector): Array<Result> {
	const target = { standsFor: "CFrame" } as unknown as CFrame;
	const options = { template: standInPart(), park: true, size: PARTS };
	const [batched, direct] = [new Pool({ ...options, batchMoves: true }), new Pool(options)];
	const cache = new (barePeer<{ ObjectCache: ObjectCache }>("objectcache", STAND_INS).ObjectCache)(
		standInPart(),
		PARTS,
	);
	const lent = table.create(PARTS, standInPart());
	const contenders = [
		() => {
			for (const index of $range(1, PARTS)) lent[index - 1] = cache.GetPart(target);
			runDeferred();
			for (const part of lent) cache.ReturnPart(part);
			runDeferred();
		},
		() => {
			for (const index of $range(1, PARTS)) lent[index - 1] = batched.GetAt(target);
			runDeferred();
			for (const part of lent) batched.Return(part);
			runDeferred();
		},
		() => {
			for (const index of $range(1, PARTS)) {
				const part = direct.Get();
				part.CFrame = target;
				lent[index - 1] = part;
			}
			for (const part of lent) direct.Return(part);
		},
	];
	const ours = fastestRounds(contenders, PART_ROUNDS);
	const theirs = ours.shift()!;
	const ways = [
		["with batchMoves", "2 batched moves, 1 property write and 2 reads"],
		["one by one", "3 property writes and 2 reads"],
	];
	return ways.map(([way, engineWork], index) => {
		const times = "ours %d ns, ObjectCache %d ns".format((ours[index] / PARTS) * 1e9, (theirs / PARTS) * 1e9);
		const detail = `${times}; the engine would add ${engineWork} to ours, and 2 batched moves to theirs`;
		return atLeast(
			`A part's Get, move and Return ${way}, times as fast as ObjectCache`,
			theirs / ours[index],
			1,
			detail,
		);
	});
}

export = (): Array<Result> => {
	const withParts = bareRuntime(STAND_INS);
	return [...compareCycle(bareRuntime()), compareReturns(withParts), ...compareMoves(withParts)];
};
