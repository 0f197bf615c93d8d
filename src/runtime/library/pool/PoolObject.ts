import { inspector } from "../studioLink";
import { SharedByName } from "../threads/SharedByName";
import { BOOLEAN, check, checkOptional, checkOptions, checkSelf, COUNT, INSTANCE, LIST, refuse } from "../util/check";
import { describeValue, raise } from "../util/errors";
import { addMethods } from "../util/varargs";
import { checkReturnable, lend, lendStandIn, takeBack, takeBackUnlent } from "./loans";
import type { Pool } from "./Pool";
import { POOL_INSPECTABLE } from "./poolInspection";
import { type AnyPoolOptions, OBJECT_COUNT } from "./poolOptions";
import { type Entry, Stock } from "./Stock";

const DESTROY_RULES = { keepLent: BOOLEAN };

export const sharedPools = new SharedByName<PoolObject>();

function stockOf(call: string, pool: unknown): Stock {
	if (type(pool) !== "table" || getmetatable(pool as object) !== PoolObject) checkSelf(call, pool, PoolObject);
	return (pool as PoolObject).stock;
}

function usableStockOf(call: string, pool: unknown): Stock {
	const stock = stockOf(call, pool);
	if (stock.isDestroyed) raise(`${call}: this pool has been destroyed`);
	return stock;
}

function getSlowly(pool: unknown, owner: Instance | undefined): defined | undefined {
	const stock = usableStockOf("Pool:Get", pool);
	checkOptional("Pool:Get", "owner", owner, INSTANCE);
	return lend("Pool:Get", stock, owner) ?? lendStandIn(stock);
}

function checkPlacing(pool: unknown, target: unknown, owner: unknown): void {
	usableStockOf("Pool:GetAt", pool);
	if (!typeIs(target, "CFrame")) refuse("Pool:GetAt", "target", "a CFrame", target);
	checkOptional("Pool:GetAt", "owner", owner, INSTANCE);
}

function place(pool: PoolObject, item: defined, target: CFrame): void {
	const instance = typeIs(item, "Instance") ? item : undefined;
	if (instance?.IsA("BasePart")) instance.CFrame = target;
	else if (instance?.IsA("Model")) instance.PivotTo(target);
	else {
		pool.Return(item);
		raise(`Pool:GetAt: only a part or a Model can be placed, and this pool lends ${describeValue(item)}`);
	}
}

/** The workings of a Pool, whose interface documents the methods. */
export class PoolObject implements Pool<defined, undefined> {
	public readonly stock: Stock;

	declare public Get: (this: PoolObject, owner?: Instance) => defined | undefined;
	declare public GetAt: (this: PoolObject, target: CFrame, owner?: Instance) => defined | undefined;
	declare public Return: (this: PoolObject, item: defined) => void;
	declare public IdleCount: (this: PoolObject) => number;
	declare public InUseCount: (this: PoolObject) => number;

	public constructor(call: string, options: AnyPoolOptions) {
		const returnSlowly = (pool: unknown, item: defined, entry: Entry | undefined): void => {
			if (entry && entry.state !== false) takeBack(stock, entry);
			else takeBackUnlent(stockOf("Pool:Return", pool), item);
		};
		const stock: Stock = new Stock(call, options, { getSlowly, returnSlowly });
		// The counts also make this table large enough for Get and Return to hash to different slots, where calls are quickest.
		const { get, giveBack, size } = stock.shelf;
		const { entries } = stock;
		const moves = stock.source?.moves;
		const getAt = (pool: unknown, target: CFrame, owner: Instance | undefined): defined | undefined => {
			if (!moves || !typeIs(target, "CFrame")) checkPlacing(pool, target, owner);
			const item = get(pool, owner);
			if (moves && entries.has(item!)) moves.add(item as BasePart, target);
			else if (item !== undefined) place(pool as PoolObject, item, target);
			return item;
		};
		// A plain Get must call off a move that is still to come, which only the long path does.
		addMethods(this, {
			Get: moves ? getSlowly : get,
			GetAt: getAt,
			Return: giveBack,
			IdleCount: size,
			InUseCount: () => stock.inUseCount(),
		});
		this.stock = stock;
		const [succeeded, problem] = pcall(() => stock.addIdle(call, options.size ?? 0));
		if (!succeeded) {
			this.Destroy();
			error(problem, 0);
		}
		stock.registration = inspector?.register(stock, POOL_INSPECTABLE, options.name);
	}

	public GetMany(count: number, owner?: Instance): Array<defined> {
		const call = "Pool:GetMany";
		const stock = usableStockOf(call, this);
		check(call, "count", count, OBJECT_COUNT);
		checkOptional(call, "owner", owner, INSTANCE);
		const items = new Array<defined>();
		const [succeeded, problem] = pcall(() => {
			while (items.size() < count) {
				const item = lend(call, stock, owner);
				if (item === undefined) break;
				items.push(item);
			}
		});
		if (succeeded) return items;
		this.ReturnMany(items);
		error(problem, 0);
	}

	public ReturnMany(items: ReadonlyArray<defined>): void {
		const call = "Pool:ReturnMany";
		const stock = stockOf(call, this);
		check(call, "items", items, LIST);
		const seen = new Set<defined>();
		for (const item of items) {
			checkReturnable(call, stock, item);
			if (seen.has(item)) raise(`${call}: ${describeValue(item)} is in the list twice`);
			seen.add(item);
		}
		// A copy, since `onReturn` may well remove the object from the caller's list.
		for (const item of table.clone(items)) this.Return(item);
	}

	public IsLent(item: unknown): boolean {
		return (stockOf("Pool:IsLent", this).entries.get(item as defined)?.state ?? false) !== false;
	}

	public Preload(count: number): void {
		const stock = usableStockOf("Pool:Preload", this);
		check("Pool:Preload", "count", count, OBJECT_COUNT);
		stock.addIdle("Pool:Preload", count);
	}

	public Resize(idle: number): void {
		const stock = usableStockOf("Pool:Resize", this);
		check("Pool:Resize", "idle", idle, OBJECT_COUNT);
		stock.resize("Pool:Resize", idle);
	}

	public Clean(count?: number): number {
		const stock = stockOf("Pool:Clean", this);
		if (count !== math.huge) checkOptional("Pool:Clean", "count", count, COUNT);
		return stock.discardIdle(count ?? math.huge);
	}

	public Clear(): number {
		return stockOf("Pool:Clear", this).discardAll();
	}

	public Destroy(options?: { readonly keepLent?: boolean }): void {
		const stock = stockOf("Pool:Destroy", this);
		const { keepLent } = checkOptions("Pool:Destroy", options, DESTROY_RULES);
		if (stock.isDestroyed) return;
		sharedPools.forget(this);
		stock.close();
		inspector?.unregister(stock.registration);
		if (keepLent) stock.discardIdle(math.huge);
		else stock.discardAll();
	}
}
