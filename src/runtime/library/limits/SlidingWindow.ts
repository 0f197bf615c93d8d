/** The times of the latest `limit` events, which is all it takes to know whether that many fall within any window. */
export class SlidingWindow {
	private readonly times = new Array<number>();
	private oldest = 0;

	public constructor(
		private readonly limit: number,
		private readonly seconds: number,
	) {}

	public record(now: number): void {
		this.times[this.oldest] = now;
		this.oldest = (this.oldest + 1) % this.limit;
	}

	/** Seconds until fewer than `limit` events are in the window, or 0 if that is so now. */
	public timeUntilRoom(now: number): number {
		const earliest = this.times[this.oldest] as number | undefined;
		return earliest === undefined ? 0 : math.max(earliest + this.seconds - now, 0);
	}

	public count(now: number): number {
		let count = 0;
		for (const time of this.times) {
			if (time + this.seconds > now) count += 1;
		}
		return count;
	}
}
