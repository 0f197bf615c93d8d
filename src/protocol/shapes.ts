// Small combinators that describe decoded JSON. JSON drops nil and writes {} as [], so an optional field is simply
// absent and an empty table passes as either a list or a record. Unknown fields are ignored, which lets a release add some.

/** Gives what is wrong with a value, as the rest of its path and a reason, or nothing when it is a T. */
export type Shape<T> = ((value: unknown) => string | undefined) & { readonly _describes?: T };

/** One shape for each of T's fields, so that the compiler notices a field that is not validated. */
export type FieldShapes<T> = { readonly [K in keyof Required<T>]: Shape<T[K]> };

const MAX_QUOTED_BYTES = 40;

function mismatch(expected: string, value: unknown): string {
	const quotable =
		typeIs(value, "string") && value.size() <= MAX_QUOTED_BYTES && typeIs(utf8.len(value)[0], "number");
	const got = quotable ? `"${value}"` : typeIs(value, "number") ? tostring(value) : typeOf(value);
	return `: expected ${expected}, got ${got}`;
}

export const flag: Shape<boolean> = (value) => (typeIs(value, "boolean") ? undefined : mismatch("a boolean", value));

export const text: Shape<string> = (value) => (typeIs(value, "string") ? undefined : mismatch("text", value));

export const finite: Shape<number> = (value) =>
	typeIs(value, "number") && math.abs(value) < math.huge ? undefined : mismatch("a finite number", value);

/** A count, an id or a line: an integer that is not negative. */
export const whole: Shape<number> = (value) =>
	typeIs(value, "number") && value >= 0 && value % 1 === 0 ? undefined : mismatch("a whole number", value);

export function oneOf<const T extends string>(...choices: Array<T>): Shape<T> {
	const allowed = new Set<unknown>(choices);
	return (value) => (allowed.has(value) ? undefined : mismatch(choices.join(" or "), value));
}

export function optional<T>(shape: Shape<T>): Shape<T | undefined> {
	return (value) => (value === undefined ? undefined : shape(value));
}

export function listOf<T>(shape: Shape<T>): Shape<ReadonlyArray<T>> {
	return (value) => {
		if (!typeIs(value, "table")) return mismatch("a list", value);
		let position = 0;
		for (const [key, item] of pairs(value as Map<unknown, unknown>)) {
			if (key !== ++position) return mismatch("a list", value);
			const problem = shape(item);
			if (problem !== undefined) return `[${position}]${problem}`;
		}
		return undefined;
	};
}

export function record<T>(fields: FieldShapes<T>): Shape<T> {
	return (value) => {
		if (!typeIs(value, "table")) return mismatch("a record", value);
		for (const [name, shape] of fields as unknown as Map<string, Shape<unknown>>) {
			const problem = shape(rawget(value, name));
			if (problem !== undefined) return `.${name}${problem}`;
		}
		return undefined;
	};
}

/** A record whose `tag` field says which of several shapes it has. */
export function tagged<T, Tag extends keyof T & string>(
	tag: Tag,
	variants: Readonly<Record<T[Tag] & string, Shape<T>>>,
): Shape<T> {
	const shapes = variants as unknown as ReadonlyMap<unknown, Shape<T>>;
	return (value) => {
		if (!typeIs(value, "table")) return mismatch("a record", value);
		const name = rawget(value, tag);
		const shape = shapes.get(name);
		return shape ? shape(value) : `.${tag}${mismatch(`a known ${tag}`, name)}`;
	};
}
