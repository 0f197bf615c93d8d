/** Luau has it; the typings do not. */
declare function rawlen(list: object): number;

/** What Clean does to an entry. A list closes the gap, and its item may have moved. */
export function removalOf(container: object, key: unknown, value: unknown): () => boolean {
	const weak = setmetatable({ container, key, value }, { __mode: "v" }) as {
		container?: object;
		key: unknown;
		value: unknown;
	};
	const isItem = typeIs(key, "number") && key >= 1 && key <= rawlen(container);
	return removalFrom(weak, isItem);
}

/** Apart, so that the closure captures nothing but the weak table. */
function removalFrom(weak: { container?: object; key: unknown; value: unknown }, isItem: boolean): () => boolean {
	return () => {
		const { container, key, value } = weak;
		if (!container || key === undefined) return false;
		if (!isItem) return rawset(container, key, undefined) !== undefined;
		for (const position of $range(rawlen(container), 1, -1)) {
			if (rawequal(rawget(container, position), value))
				return (container as Array<defined>).remove(position - 1) !== undefined;
		}
		return true;
	};
}
