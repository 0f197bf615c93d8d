// The kinds of argument that the runtime takes, for `check` and `checkOptions`.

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
