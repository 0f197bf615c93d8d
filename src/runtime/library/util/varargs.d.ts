// Passing on a user's arguments and results. Never spread them in TypeScript: `f(1, nil, 3, nil)` may arrive as `f(1)`.

/** What `table.pack` gives. Read the values by index: `size()` and the array methods stop at a nil. */
export type Packed<T extends Array<unknown> = Array<unknown>> = Readonly<T> & { readonly n: number };

/** Makes a function that hands `body` its first `fixedCount` arguments as they are, and the rest packed. */
export function variadic<T extends Array<unknown>, R>(fixedCount: 0, body: (rest: Packed<T>) => R): (...rest: T) => R;
export function variadic<A, T extends Array<unknown>, R>(
	fixedCount: 1,
	body: (first: A, rest: Packed<T>) => R,
): (first: A, ...rest: T) => R;
export function variadic<A, B, T extends Array<unknown>, R>(
	fixedCount: 2,
	body: (first: A, second: B, rest: Packed<T>) => R,
): (first: A, second: B, ...rest: T) => R;
export function variadic<A, B, C, T extends Array<unknown>, R>(
	fixedCount: 3,
	body: (first: A, second: B, third: C, rest: Packed<T>) => R,
): (first: A, second: B, third: C, ...rest: T) => R;
export function variadic<A, B, C, D, T extends Array<unknown>, R>(
	fixedCount: 4,
	body: (first: A, second: B, third: C, fourth: D, rest: Packed<T>) => R,
): (first: A, second: B, third: C, fourth: D, ...rest: T) => R;

export function pack<T extends Array<unknown>>(...values: T): Packed<T>;

/** For `return unpackAll(values)`. */
export function unpackAll<T extends Array<unknown>>(values: Packed<T>): LuaTuple<T>;

/** Packs a TypeScript rest parameter in place. Only nils at its very end are lost. */
export function repack<T extends Array<unknown>>(rest: T): Packed<T>;

export function prepend(first: unknown, rest: Packed): Packed;

/** Calls `callback` with the packed arguments, and packs its results. */
export function callWith(callback: Callback, args: Packed): Packed;

/**
 * Gives a class or an object methods that a class body cannot define, such as those made by `variadic`. Each takes the
 * object first, and the class announces it with `declare`.
 */
export function addMethods(target: object, methods: Record<string, Callback>): void;
