import type { Packed } from "../util/varargs";

export interface QueuedFire {
	readonly args: Packed;
	readonly disconnectsAfter: boolean;
}

/** The fires held back by a paused signal, oldest first. */
export class FireQueue {
	/** How many fires were pushed out by newer ones. */
	public dropped = 0;
	private readonly fires = new Map<number, QueuedFire>();
	private oldest = 1;
	private newest = 0;
	private limit = 0;

	public size(): number {
		return this.newest - this.oldest + 1;
	}

	public setLimit(limit: number): void {
		this.limit = limit;
		this.trim();
	}

	public push(args: Packed, disconnectsAfter: boolean): void {
		this.fires.set(++this.newest, { args, disconnectsAfter });
		this.trim();
	}

	public shift(): QueuedFire | undefined {
		const fire = this.fires.get(this.oldest);
		if (fire) this.fires.delete(this.oldest++);
		return fire;
	}

	private trim(): void {
		while (this.size() > this.limit) {
			this.shift();
			this.dropped += 1;
		}
	}
}
