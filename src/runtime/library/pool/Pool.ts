import { check, NAME } from "../util/check";
import { describeValue, raise } from "../util/errors";
import { PoolObject, sharedPools } from "./PoolObject";
import { type AnyPoolOptions, checkPoolOptions, type InstancePoolOptions, type PoolOptions } from "./poolOptions";

/** Lends out objects that are costly to make. `Empty` is what else Get may give: `undefined` for a fixed pool. */
export interface Pool<T extends defined, Empty = never> {
	/**
	 * Lends an idle object, or makes one. `owner` is the Player, character or other Instance that the loan should not
	 * outlive. It is a label for leak reports, and returns nothing by itself.
	 */
	Get(owner?: Instance): T | Empty;
	/** Get for parts and Models, which it also moves to `target`: at once, or with `batchMoves` later in the frame. */
	GetAt(target: CFrame, owner?: Instance): T | Empty;
	/** Lends `count` objects. A fixed pool lends as many of them as it has. */
	GetMany(count: number, owner?: Instance): Array<T>;
	/** Takes an object back. It is an error if the object is already back, or is not this pool's. */
	Return(item: T): void;
	/** Takes back all of the objects, or none if any of them would be an error. */
	ReturnMany(items: ReadonlyArray<T>): void;
	/** Whether this pool has lent the object and awaits its return. */
	IsLent(item: unknown): boolean;
	IdleCount(): number;
	InUseCount(): number;
	/** Makes `count` more idle objects. If `create` yields, this and Resize wait for any such call that came before. */
	Preload(count: number): void;
	/** Makes or destroys objects until `idle` are idle. */
	Resize(idle: number): void;
	/** Destroys up to `count` idle objects (default all), and gives their number. */
	Clean(count?: number): number;
	/** Destroys idle and lent objects, and gives their number. A holder's later Return of one is ignored. */
	Clear(): number;
	/** Clears the pool for good. With `keepLent`, a lent object is destroyed only when it is returned. */
	Destroy(options?: { readonly keepLent?: boolean }): void;
}

type Total<T> = { readonly fixed?: false } | { readonly fallback: () => T };
type ClassName = keyof CreatableInstances;
type OfClass<C extends ClassName> = InstancePoolOptions<CreatableInstances[C], C>;

export interface PoolConstructor {
	new <T extends defined>(options: PoolOptions<T> & Total<T>): Pool<T>;
	new <T extends defined>(options: PoolOptions<T>): Pool<T, undefined>;
	new <C extends ClassName>(options: OfClass<C> & Total<CreatableInstances[C]>): Pool<CreatableInstances[C]>;
	new <C extends ClassName>(options: OfClass<C>): Pool<CreatableInstances[C], undefined>;
	new <T extends Instance>(options: InstancePoolOptions<T> & Total<T>): Pool<T>;
	new <T extends Instance>(options: InstancePoolOptions<T>): Pool<T, undefined>;
	/**
	 * The pool that every script on this side knows by `name`, kept until destroyed. The first call makes it from
	 * `options`; later calls ignore them.
	 */
	readonly shared: <T extends defined, Empty = never>(
		name: string,
		options?: PoolOptions<T> | InstancePoolOptions<T> | InstancePoolOptions<T, ClassName>,
	) => Pool<T, Empty>;
	/** Yields until another script has made the shared pool. Gives nil after `timeout` seconds (default never). */
	readonly waitFor: <T extends defined, Empty = never>(name: string, timeout?: number) => Pool<T, Empty> | undefined;
}

function sharedPool(name: string, given?: AnyPoolOptions): PoolObject {
	const call = "Pool.shared";
	check(call, "name", name, NAME);
	const options = given === undefined ? undefined : checkPoolOptions(call, given);
	return sharedPools.get(call, name, () => {
		if (!options) raise(`${call}: there is no pool ${describeValue(name)} yet; give options, or use Pool.waitFor`);
		return new PoolObject(call, { name, ...options });
	});
}

export const Pool = {
	new: (options: AnyPoolOptions) => new PoolObject("Pool.new", checkPoolOptions("Pool.new", options)),
	shared: sharedPool,
	waitFor: (name: string, timeout?: number) => sharedPools.waitFor("Pool.waitFor", name, timeout),
} as unknown as PoolConstructor;
