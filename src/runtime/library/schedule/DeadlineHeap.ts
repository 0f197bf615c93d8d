/**
 * Items ordered by time, earliest first: a binary heap that knows where each item is, so that any can be moved or
 * removed. The maps keyed by position are dense from 1, which Luau stores as arrays.
 */
export class DeadlineHeap<T extends defined> {
	public size = 0;
	private readonly items = new Map<number, T>();
	/** Only the heap writes to this. */
	public readonly times = new Map<number, number>();
	private readonly positions = new Map<T, number>();

	public first(): T | undefined {
		return this.items.get(1);
	}

	/** Infinite when the heap is empty. */
	public firstTime(): number {
		return this.times.get(1) ?? math.huge;
	}

	/** Adds an item or moves it earlier, never later. Says whether anything changed. */
	public queueBy(item: T, time: number): boolean {
		const position = this.positions.get(item);
		if (position !== undefined && this.times.get(position)! <= time) return false;
		this.rise(item, time, position ?? ++this.size);
		return true;
	}

	public postponeFirst(time: number): void {
		this.sink(this.items.get(1)!, time, 1);
	}

	public remove(item: T): void {
		const { items, times, positions, size } = this;
		const position = positions.get(item);
		if (position === undefined) return;
		const last = items.get(size)!;
		const lastTime = times.get(size)!;
		positions.delete(item);
		items.delete(size);
		times.delete(size);
		this.size = size - 1;
		if (position === size) return;
		if (lastTime < times.get(position)!) this.rise(last, lastTime, position);
		else this.sink(last, lastTime, position);
	}

	/** Visits the items queued for `time` or earlier, in no order and without touching the rest. */
	public forEachDue(time: number, visit: (item: T) => void, position = 1): void {
		if (position > this.size || this.times.get(position)! > time) return;
		visit(this.items.get(position)!);
		this.forEachDue(time, visit, position * 2);
		this.forEachDue(time, visit, position * 2 + 1);
	}

	private rise(item: T, time: number, position: number): void {
		const { items, times, positions } = this;
		while (position > 1) {
			const parent = position.idiv(2);
			const parentTime = times.get(parent)!;
			if (parentTime <= time) break;
			const moved = items.get(parent)!;
			items.set(position, moved);
			times.set(position, parentTime);
			positions.set(moved, position);
			position = parent;
		}
		this.place(item, time, position);
	}

	private sink(item: T, time: number, position: number): void {
		const { items, times, positions, size } = this;
		let child = position * 2;
		while (child <= size) {
			if (child < size && times.get(child + 1)! < times.get(child)!) child++;
			const childTime = times.get(child)!;
			if (childTime >= time) break;
			const moved = items.get(child)!;
			items.set(position, moved);
			times.set(position, childTime);
			positions.set(moved, position);
			position = child;
			child *= 2;
		}
		this.place(item, time, position);
	}

	private place(item: T, time: number, position: number): void {
		this.items.set(position, item);
		this.times.set(position, time);
		this.positions.set(item, position);
	}
}
