// TestEZ's `expect` compares by reference and exists only inside spec files; these work in helpers too.

function show(value: unknown, depth = 0): string {
	if (typeIs(value, "string")) return "%q".format(value);
	if (!typeIs(value, "table")) return tostring(value);
	if (depth > 4) return "{...}";
	const fields = new Array<string>();
	for (const [key, field] of pairs(value as Map<unknown, unknown>)) {
		fields.push(`${tostring(key)} = ${show(field, depth + 1)}`);
	}
	return `{ ${fields.join(", ")} }`;
}

function firstDifference(actual: unknown, expected: unknown, path: string, extraKeys: boolean): string | undefined {
	if (rawequal(actual, expected)) return undefined;
	if (!typeIs(actual, "table") || !typeIs(expected, "table")) {
		return actual === expected ? undefined : `${path}: expected ${show(expected)}, got ${show(actual)}`;
	}
	for (const [key, field] of pairs(expected as Map<unknown, unknown>)) {
		const difference = firstDifference(rawget(actual, key), field, `${path}.${tostring(key)}`, extraKeys);
		if (difference !== undefined) return difference;
	}
	for (const [key, field] of pairs(actual as Map<unknown, unknown>)) {
		if (rawget(expected, key) === undefined && !(extraKeys && typeIs(key, "string"))) {
			return `${path}.${tostring(key)}: expected nothing, got ${show(field)}`;
		}
	}
	return undefined;
}

export function expectEqual(actual: unknown, expected: unknown) {
	const difference = firstDifference(actual, expected, "value", false);
	if (difference !== undefined) error(`${difference}\nin ${show(actual).sub(1, 2000)}`, 2);
}

/** Like expectEqual, but `actual` may have further named fields. Lists must still be the same length. */
export function expectFields(actual: unknown, expected: object) {
	const difference = firstDifference(actual, expected, "value", true);
	if (difference !== undefined) error(`${difference}\nin ${show(actual).sub(1, 2000)}`, 2);
}

export function contains(text: string, part: string) {
	return text.find(part, 1, true)[0] !== undefined;
}

export function expectContains(text: string | undefined, ...parts: Array<string>) {
	for (const part of parts) {
		if (text === undefined || !contains(text, part)) error(`expected ${show(part)} in ${show(text)}`, 2);
	}
}

/** Expects an error whose message holds every part, and returns that message. */
export function expectError(callback: () => unknown, ...parts: Array<string>) {
	const [ok, problem] = pcall(callback);
	if (ok) error("expected an error, but the call returned", 2);
	expectContains(tostring(problem), ...parts);
	return tostring(problem);
}
