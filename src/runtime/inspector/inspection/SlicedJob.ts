/** Accounts for work just done, and pauses the job when its slice is used up. */
export type Spend = (units: number) => void;

/** Long work, run a slice at a time. Slices are counted, not timed, so results do not depend on the machine's load. */
export class SlicedJob<T> {
	public result: T | undefined;
	public spent = 0;
	private pauseAt = 0;
	private readonly thread: thread;

	public constructor(work: (spend: Spend) => T) {
		const spend: Spend = (units) => {
			this.spent += units;
			if (this.spent >= this.pauseAt) coroutine.yield();
		};
		this.thread = coroutine.create(() => {
			this.result = work(spend);
		});
	}

	/** Does about this much more. Gives true once the job is over; it has no result if it failed. */
	public advance(units: number): boolean {
		this.pauseAt = this.spent + units;
		coroutine.resume(this.thread);
		return coroutine.status(this.thread) === "dead";
	}
}
