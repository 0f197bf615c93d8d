/** Lets something that is asked every frame happen at most once in a period. */
export class Interval {
	private dueAt = -math.huge;

	constructor(private readonly seconds: number) {}

	/** True when the period has passed, which starts the next one. */
	take(): boolean {
		if (os.clock() < this.dueAt) return false;
		this.dueAt = os.clock() + this.seconds;
		return true;
	}

	/** Makes the next `take` succeed. */
	hurry(): void {
		this.dueAt = -math.huge;
	}
}
