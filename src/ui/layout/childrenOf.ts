import Roact from "@rbxts/roact";

/**
 * A list as keyed children: Roact ignores `Key` on the elements of an array. Items are named by `keyOf`, or by their
 * position when it is left out. `render` gets positions from 1, ready to be an `order`.
 */
export function childrenOf<T extends defined>(
	items: ReadonlyArray<T>,
	render: (item: T, position: number) => Roact.Element,
	keyOf?: (item: T) => string,
): Map<string, Roact.Element> {
	const children = new Map<string, Roact.Element>();
	items.forEach((item, index) => children.set(keyOf?.(item) ?? `Item${index + 1}`, render(item, index + 1)));
	return children;
}
