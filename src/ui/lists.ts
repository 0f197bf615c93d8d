export function firstOf<T extends defined>(items: ReadonlyArray<T>, count: number): Array<T> {
	return items.move(0, math.min(count, items.size()) - 1, 0, new Array<T>());
}

export function sumOf(values: ReadonlyArray<number>): number {
	return values.reduce((sum, value) => sum + value, 0);
}
