// Two things that Kache does, and that would fail silently here. Each is warned of once for each cache.
import { describeValue } from "../util/errors";

const assigned = setmetatable(new Set<object>(), { __mode: "k" });
const askedToStore = setmetatable(new Set<object>(), { __mode: "k" });

function warnOnce(warned: Set<object>, cache: object, message: string): void {
	if (warned.has(cache)) return;
	warned.add(cache);
	warn(debug.traceback(message, 3));
}

/** A cache's `__newindex`. Its constructor must set its own fields with `rawset`. */
export function assignField(cache: object, key: unknown, value: unknown): void {
	rawset(cache, key, value);
	const problem = `Cache: cache[${describeValue(key)}] = value only sets a field of the object, which never expires.`;
	warnOnce(assigned, cache, `${problem} Use cache:Set(key, value), or index cache:View().`);
}

/** Call this on a miss, with Get's third argument. */
export function checkNotAskedToStore(cache: object, stray: unknown): void {
	if (stray !== true) return;
	const problem = "Cache:Get: a default is neither called nor stored, whatever the third argument.";
	warnOnce(askedToStore, cache, `${problem} Use cache:GetOrLoad(key, loader).`);
}
