//!optimize 2

/** The empty list, shared so that an empty answer allocates nothing. */
export const NONE: ReadonlyArray<never> = [];

export function appendTo<K, V extends defined>(lists: Map<K, Array<V>>, key: K, value: V): void {
	const list = lists.get(key);
	if (list === undefined) lists.set(key, [value]);
	else list.push(value);
}

/** The start of a list. Looking at no more than this keeps the cost of one question fixed. */
export function firstFew<T extends defined>(list: ReadonlyArray<T>, most = 8): ReadonlyArray<T> {
	return list.size() <= most ? list : list.move(0, most - 1, 0, []);
}

/** The items of two short lists, each once. */
export function union<T extends defined>(first: ReadonlyArray<T>, second: ReadonlyArray<T>): ReadonlyArray<T> {
	if (first.isEmpty()) return second;
	let joined: Array<T> | undefined;
	for (const item of second) {
		if (!first.includes(item)) (joined ??= [...first]).push(item);
	}
	return joined ?? first;
}
