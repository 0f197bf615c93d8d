// Argument checks. `call` is written as the user would write it, such as "Cache.new" or "Pool:Return". A hot method
// tests its arguments inline and calls these only once the test has failed.
import { describeValue } from "./describeValue";
import { raise } from "./raise";
import type { Rule } from "./rules";

/** Throws, for example, `Cache:Set: ttl must be a number of seconds, 0 or more, got -1`. */
export function refuse(call: string, argument: string, expected: string, value: unknown): never {
	raise(`${call}: ${argument} must be ${expected}, got ${describeValue(value)}`);
}

export function check(call: string, argument: string, value: unknown, rule: Rule): void {
	if (!rule.accepts(value)) refuse(call, argument, rule.expected, value);
}

export function checkOptional(call: string, argument: string, value: unknown, rule: Rule): void {
	if (value !== undefined) check(call, argument, value, rule);
}

function metatableOf(value: unknown): object | undefined {
	const metatable = typeIs(value, "table") ? getmetatable(value) : undefined;
	return typeIs(metatable, "table") ? metatable : undefined;
}

function isInstanceOf(value: unknown, expectedClass: object): boolean {
	let candidate: unknown = metatableOf(value);
	while (candidate !== undefined && !rawequal(candidate, expectedClass)) {
		// A base class is the `__index` of its subclass's metatable.
		const metatable = metatableOf(candidate);
		const base = metatable && rawget(metatable, "__index");
		candidate = rawequal(base, candidate) ? undefined : base;
	}
	return candidate !== undefined;
}

/** Explains a method that was called with a dot, which puts its first argument where the object should be. */
export function checkSelf(call: string, object: unknown, expectedClass: object): void {
	if (isInstanceOf(object, expectedClass)) return;
	const [method] = call.match("[^:]*$");
	raise(`${call}: call it with a colon, as in object:${method}(...); got ${describeValue(object)} as the object`);
}
