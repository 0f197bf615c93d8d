import type { Forecast } from "../../../../protocol/details";

const SPANS = 20;

/** Counts coming expiries in equal spans of time, which double in length until the latest one fits. */
export class ExpiryHistogram {
	private readonly startedAt = os.clock();
	private readonly counts = table.create(SPANS, 0);
	private spanSeconds = 1;
	private isEmpty = true;

	/** `time` is by `os.clock`. */
	public add(time: number): void {
		const seconds = math.max(time - this.startedAt, 0);
		if (!(seconds < math.huge)) return;
		while (seconds >= this.spanSeconds * SPANS) this.doubleSpans();
		this.counts[math.floor(seconds / this.spanSeconds)] += 1;
		this.isEmpty = false;
	}

	/** From now on, leaving out the spans that have passed. Nil when nothing expires. */
	public forecast(): Forecast | undefined {
		if (this.isEmpty) return undefined;
		const { counts, spanSeconds } = this;
		const passed = math.floor((os.clock() - this.startedAt) / spanSeconds);
		return { spanSeconds, counts: counts.map((_, index) => counts[index + passed] ?? 0) };
	}

	private doubleSpans(): void {
		const { counts } = this;
		for (const index of $range(0, SPANS - 1))
			counts[index] = (counts[index * 2] ?? 0) + (counts[index * 2 + 1] ?? 0);
		this.spanSeconds *= 2;
	}
}
