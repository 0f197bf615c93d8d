/** Keys in the order of a text that each is given. The order texts must differ from one another. */
export class SortedKeys {
	private readonly orders = new Array<string>();
	private readonly keys = new Array<string>();
	private published?: ReadonlyArray<string>;

	add(order: string, key: string): void {
		const position = this.positionOf(order);
		this.orders.insert(position, order);
		this.keys.insert(position, key);
		this.published = undefined;
	}

	/** Does nothing when it is not there. */
	remove(order: string): void {
		const position = this.positionOf(order);
		if (this.orders[position] !== order) return;
		this.orders.remove(position);
		this.keys.remove(position);
		this.published = undefined;
	}

	/** The same list until a key is added or removed. */
	list(): ReadonlyArray<string> {
		return (this.published ??= table.clone(this.keys));
	}

	private positionOf(order: string): number {
		let low = 0;
		let high = this.orders.size();
		while (low < high) {
			const middle = (low + high).idiv(2);
			if (this.orders[middle] < order) low = middle + 1;
			else high = middle;
		}
		return low;
	}
}
