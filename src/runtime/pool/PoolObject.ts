import { INSPECTING } from "../inspection/inspecting";
import { register, type Registration, unregister } from "../inspection/registry";
import { check, checkOptional, checkSelf } from "../util/check";
import { checkOptions } from "../util/checkOptions";
import { describeValue } from "../util/describeValue";
import { raise } from "../util/raise";
import { BOOLEAN, COUNT, INSTANCE, LIST } from "../util/rules";
import { SharedByName } from "../util/SharedByName";
import { InstanceSource } from "./InstanceSource";
import { checkReturnable, failReset, lend, type Lender, takeBack } from "./loans";
import type { Pool } from "./Pool";
import { POOL_INSPECTABLE } from "./poolInspection";
import { type AnyPoolOptions, OBJECT_COUNT } from "./poolOptions";
import { addIdle, discardAll, discardIdle, endLoan, type ItemState, resizeIdle } from "./stock";

const DESTROY_RULES = { keepLent: BOOLEAN };

export const sharedPools = new SharedByName<PoolObject>();

function checkUsable(call: string, pool: PoolObject): void {
	checkSelf(call, pool, PoolObject);
	if (pool.isDestroyed) raise(`${call}: this pool has been destroyed`);
}

/** The workings of a Pool, whose interface documents the methods. */
export class PoolObject implements Pool<defined, undefined>, Lender {
	public states = new Map<defined, ItemState>();
	public ownedCount = 0;
	public idle = new Map<number, defined>();
	public idleCount = 0;
	public isPlain: boolean;
	public isDestroyed = false;
	public replacementsDue = 0;
	public gets = 0;
	public misses = 0;
	public peak = 0;
	public registration: Registration | undefined;
	public readonly recalled = setmetatable(new Set<defined>(), { __mode: "k" });
	public readonly isFixed: boolean;
	public readonly create: () => defined;
	public readonly reset: ((item: defined) => void) | false;
	public readonly onReturn: ((item: defined) => void) | false;
	public readonly destroy: ((item: defined) => void) | undefined;
	public readonly source: InstanceSource | false;
	public readonly fallback: (() => defined) | undefined;

	public constructor(call: string, options: AnyPoolOptions) {
		const { template, storage, park = false } = options;
		const source = template !== undefined && new InstanceSource(call, template, storage, park);
		this.source = source;
		this.create = source ? () => source.create() : options.create!;
		this.reset = options.reset ?? false;
		this.onReturn = options.onReturn ?? false;
		this.destroy = options.destroy;
		this.fallback = options.fallback;
		this.isFixed = options.fixed ?? options.fallback !== undefined;
		this.isPlain = !INSPECTING && !this.onReturn;

		const [succeeded, problem] = pcall(addIdle, call, this, options.size ?? 0);
		if (!succeeded) {
			this.Destroy();
			error(problem, 0);
		}
		this.registration = register<Lender>(this, POOL_INSPECTABLE, options.name);
	}

	public Get(owner?: Instance): defined | undefined {
		const count = this.idleCount;
		if (count === 0 || !this.isPlain || owner !== undefined) return getSlowly(this, owner);
		const idle = this.idle;
		const item = idle.get(count)!;
		idle.delete(count);
		this.idleCount = count - 1;
		this.states.set(item, true);
		const reset = this.reset;
		if (reset) {
			const [succeeded, problem] = pcall(reset, item);
			if (!succeeded) failReset(this, item, problem);
		}
		return item;
	}

	public Return(item: defined): void {
		const states = this.states;
		if (!states || states.get(item) !== true) return returnSlowly(this, item);
		states.set(item, false);
		const count = this.idleCount + 1;
		this.idleCount = count;
		this.idle.set(count, item);
	}

	public GetMany(count: number, owner?: Instance): Array<defined> {
		const call = "Pool:GetMany";
		checkUsable(call, this);
		check(call, "count", count, OBJECT_COUNT);
		checkOptional(call, "owner", owner, INSTANCE);
		const items = new Array<defined>();
		const [succeeded, problem] = pcall(() => {
			while (items.size() < count) {
				const item = lend(call, this, owner);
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
		checkSelf(call, this, PoolObject);
		check(call, "items", items, LIST);
		const seen = new Set<defined>();
		for (const item of items) {
			checkReturnable(call, this, item);
			if (seen.has(item)) raise(`${call}: ${describeValue(item)} is in the list twice`);
			seen.add(item);
		}
		// A copy, since `onReturn` may well remove the object from the caller's list.
		for (const item of table.clone(items)) this.Return(item);
	}

	public IsLent(item: unknown): boolean {
		checkSelf("Pool:IsLent", this, PoolObject);
		return (this.states.get(item as defined) ?? false) !== false;
	}

	public IdleCount(): number {
		checkSelf("Pool:IdleCount", this, PoolObject);
		return this.idleCount;
	}

	public InUseCount(): number {
		checkSelf("Pool:InUseCount", this, PoolObject);
		return this.ownedCount - this.idleCount;
	}

	public Preload(count: number): void {
		checkUsable("Pool:Preload", this);
		check("Pool:Preload", "count", count, OBJECT_COUNT);
		addIdle("Pool:Preload", this, count);
	}

	public Resize(idle: number): void {
		checkUsable("Pool:Resize", this);
		check("Pool:Resize", "idle", idle, OBJECT_COUNT);
		resizeIdle("Pool:Resize", this, idle);
	}

	public Clean(count?: number): number {
		checkSelf("Pool:Clean", this, PoolObject);
		if (count !== math.huge) checkOptional("Pool:Clean", "count", count, COUNT);
		return discardIdle(this, count ?? math.huge);
	}

	public Clear(): number {
		checkSelf("Pool:Clear", this, PoolObject);
		return discardAll(this);
	}

	public Destroy(options?: { readonly keepLent?: boolean }): void {
		checkSelf("Pool:Destroy", this, PoolObject);
		const { keepLent } = checkOptions("Pool:Destroy", options, DESTROY_RULES);
		if (this.isDestroyed) return;
		this.isDestroyed = true;
		this.isPlain = false;
		sharedPools.forget(this);
		for (const [item, state] of this.states) {
			if (state === false) continue;
			endLoan(state);
			this.states.set(item, "attended");
		}
		unregister(this.registration);
		if (this.source) this.source.destroy();
		if (keepLent) discardIdle(this, math.huge);
		else discardAll(this);
	}
}

function getSlowly(pool: PoolObject, owner: Instance | undefined): defined | undefined {
	checkUsable("Pool:Get", pool);
	checkOptional("Pool:Get", "owner", owner, INSTANCE);
	const item = lend("Pool:Get", pool, owner);
	return item ?? pool.fallback?.();
}

function returnSlowly(pool: PoolObject, item: defined): void {
	if (pool.states === undefined) checkSelf("Pool:Return", pool, PoolObject);
	if (pool.states.get(item)) return takeBack(pool, item);
	checkReturnable("Pool:Return", pool, item);
	pool.recalled.delete(item);
}
