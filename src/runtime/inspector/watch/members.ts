// Reaching into another library's object. Several throw on an unknown key, and some treat a read as a cache lookup.

const LONGEST_CLASS_CHAIN = 8;

/** A field or method of the object or of its class, found without running any metamethod. */
export function peekMember(object: unknown, name: string): unknown {
	let current = object;
	for (const _ of $range(1, LONGEST_CLASS_CHAIN)) {
		if (!typeIs(current, "table")) return undefined;
		const member = rawget(current, name);
		if (member !== undefined) return member;
		const metatable = getmetatable(current);
		if (!typeIs(metatable, "table")) return undefined;
		// A class whose `__index` is a function keeps its methods in the metatable itself.
		const parent = rawget(metatable, "__index");
		if (typeIs(parent, "function")) return rawget(metatable, name);
		current = parent;
	}
	return undefined;
}

export function hasMethods(object: unknown, ...names: Array<string>): boolean {
	return names.every((name) => typeIs(peekMember(object, name), "function"));
}

/** Runs the library's code, so only a button may use it. */
export function callMethod(object: unknown, name: string, ...values: Array<unknown>): unknown {
	const method = peekMember(object, name);
	if (!typeIs(method, "function")) error(`it has no ${name} method`, 0);
	return method(object, ...values);
}

const NOTHING: ReadonlyMap<unknown, unknown> = table.freeze(new Map());

/** The first of the object's own fields with one of these names that holds a table. */
export function tableField(object: object, ...names: Array<string>): ReadonlyMap<unknown, unknown> | undefined {
	for (const name of names) {
		const field = rawget(object, name);
		if (typeIs(field, "table")) return field as Map<unknown, unknown>;
	}
	return undefined;
}

/** Like `tableField`, but an object that was destroyed and has lost the field counts as empty. */
export function contentsOf(object: object, ...names: Array<string>): ReadonlyMap<unknown, unknown> {
	return tableField(object, ...names) ?? NOTHING;
}
