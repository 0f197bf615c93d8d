import type { Pause } from "../../analysis";

/** Work that is spread over frames. It calls `pause` often, which yields once the time it was given is up. */
export class SlicedJob {
	private thread?: thread;
	private deadline = 0;

	constructor(private readonly work: (pause: Pause) => void) {}

	isUnderWay(): boolean {
		return this.thread !== undefined;
	}

	/** Starts the work or carries on with it, and gives the seconds used. After an error it starts afresh. */
	run(seconds: number): number {
		const startedAt = os.clock();
		this.deadline = startedAt + seconds;
		const thread = (this.thread ??= coroutine.create(() => this.work(this.pause)));
		const [ok, problem] = coroutine.resume(thread);
		if (coroutine.status(thread) === "dead") this.thread = undefined;
		if (!ok) error(debug.traceback(thread, tostring(problem)), 0);
		return os.clock() - startedAt;
	}

	private readonly pause = (): void => {
		if (os.clock() >= this.deadline && coroutine.isyieldable()) coroutine.yield();
	};
}
