/** The thread of a destroyed script can look suspended for ever, so a turn that shows no progress for this long is over. */
const STALLED_SECONDS = 30;

/** Makes calls that may yield run one after another, in the order they came. */
export class Turns {
	private readonly queue = new Array<thread>();
	private progressAt = 0;

	/** Runs `work` once the earlier calls are over. One that cannot wait for them, being made from inside one, runs at once. */
	public take(work: (noteProgress: () => void) => void): void {
		const noteProgress = (): void => {
			this.progressAt = os.clock();
		};
		const own = coroutine.running();
		const isNested = this.queue.some((thread) => thread === own || coroutine.status(thread) === "normal");
		if (isNested || !coroutine.isyieldable()) return work(noteProgress);

		if (this.queue.push(own) === 1) noteProgress();
		while (this.queue[0] !== own && this.queue.includes(own)) {
			if (coroutine.status(this.queue[0]) === "dead" || os.clock() - this.progressAt > STALLED_SECONDS)
				this.pass(this.queue[0]);
			else task.wait();
		}
		const [succeeded, problem] = pcall(work, noteProgress);
		this.pass(own);
		if (!succeeded) error(problem, 0);
	}

	private pass(thread: thread): void {
		const index = this.queue.indexOf(thread);
		if (index >= 0) this.queue.remove(index);
		this.progressAt = os.clock();
	}
}
