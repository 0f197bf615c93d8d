const LONGEST_CLASS_CHAIN = 8;

/** A field or method of the object or of its class. It runs no metamethod, as some libraries throw on an unknown key. */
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
