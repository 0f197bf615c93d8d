// Argument checks. `call` is written as the user would write it, such as "Cache.new" or "Pool:Return". A hot method
// tests its arguments inline and calls these only once the test has failed.
import { describeValue, raise } from "./errors";

/** A kind of argument. */
export interface Rule {
	/** Completes "must be ...". */
	readonly expected: string;
	readonly accepts: (value: unknown) => boolean;
}

function ofType(typeName: keyof CheckableTypes, expected: string): Rule {
	return { expected, accepts: (value) => typeOf(value) === typeName };
}

export function wholeNumber(least: number, most?: number): Rule {
	return {
		expected: most === undefined ? `a whole number, ${least} or more` : `a whole number from ${least} to ${most}`,
		accepts: (value) => typeIs(value, "number") && value % 1 === 0 && value >= least && value <= (most ?? value),
	};
}

export function oneOf(...choices: Array<string>): Rule {
	return {
		expected: choices.map((choice) => `"${choice}"`).join(" or "),
		accepts: (value) => typeIs(value, "string") && choices.includes(value),
	};
}

export const BOOLEAN = ofType("boolean", "true or false");
export const FUNCTION = ofType("function", "a function");
export const INSTANCE = ofType("Instance", "an Instance");
export const TABLE = ofType("table", "a table");
export const COUNT = wholeNumber(0);

export const NAME: Rule = {
	expected: "a string that is not empty",
	accepts: (value) => typeIs(value, "string") && value !== "",
};

/** Anything that can index a table. */
export const KEY: Rule = {
	expected: "any value but nil or NaN",
	accepts: (value) => value !== undefined && rawequal(value, value),
};

/** `math.huge` is allowed. */
export const SECONDS: Rule = {
	expected: "a number of seconds, 0 or more",
	accepts: (value) => typeIs(value, "number") && value >= 0,
};

export const POSITIVE_SECONDS: Rule = {
	expected: "a number of seconds above 0",
	accepts: (value) => typeIs(value, "number") && value > 0,
};

export const LIST: Rule = {
	expected: "a list with no gaps",
	accepts: (value) => {
		if (!typeIs(value, "table")) return false;
		let expectedIndex = 1;
		for (const [index] of pairs(value as Map<unknown, unknown>)) {
			if (!typeIs(index, "number") || rawget(value, expectedIndex) === undefined) return false;
			expectedIndex += 1;
		}
		return true;
	},
};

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

/** A rule for every option. */
export type OptionRules<Options> = { readonly [Name in keyof Options]-?: Rule };

function listNames(rules: ReadonlyMap<unknown, Rule>): string {
	const names = new Array<string>();
	for (const [name] of rules) names.push(name as string);
	return names.sort().join(", ");
}

/**
 * Checks every option that was given, refuses unknown ones, and returns the options or an empty table. Call it before
 * applying any of them. Follow it with `check` for an option that is required.
 */
export function checkOptions<Options extends object>(
	call: string,
	options: Options | undefined,
	rules: OptionRules<Options>,
): Partial<Options> {
	if (options === undefined) return {};
	if (!typeIs(options, "table")) refuse(call, "options", "a table", options);
	if (rawequal(rawget(options, "__index"), options)) raise(`${call}: call it with a dot, not a colon`);

	const ruleOf = rules as unknown as ReadonlyMap<unknown, Rule>;
	for (const [name, value] of pairs(options as unknown as Map<unknown, unknown>)) {
		const rule = ruleOf.get(name);
		if (!rule) raise(`${call}: there is no option ${describeValue(name)}; the options are ${listNames(ruleOf)}`);
		check(call, name as string, value, rule);
	}
	return options;
}
