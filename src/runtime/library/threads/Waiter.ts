import { raise } from "../util/errors";

/** Call this before signing a waiter up anywhere, so that a refusal leaves nothing behind. */
export function checkCanYield(call: string): void {
	if (!coroutine.isyieldable()) raise(`${call}: it has to yield, which a metamethod or sort function cannot`);
}

/** One pause of the running thread. It resumes the thread at most once, and never after anyone else has. */
export class Waiter<T extends defined> {
	private thread: thread | undefined = coroutine.running();
	private timer: thread | undefined;
	private answer: T | undefined;

	/** `signOff` runs once, as the pause ends for any reason and before the thread goes on. */
	public constructor(private readonly signOff: () => void) {}

	/** Yields. Gives what was passed to `wake`, or nil after `timeout` seconds or any other resumption. */
	public sleep(timeout?: number): T | undefined {
		if (timeout !== undefined && timeout < math.huge) {
			this.timer = task.delay(timeout, () => {
				this.timer = undefined;
				this.wake(undefined);
			});
		}
		coroutine.yield();
		this.takeThread();
		// A disconnected listener may still refer to this waiter.
		const answer = this.answer;
		this.answer = undefined;
		return answer;
	}

	/** False once the thread has been resumed or cancelled. */
	public isWaiting(): boolean {
		return this.thread !== undefined && coroutine.status(this.thread) === "suspended";
	}

	/** With nil, ends the pause as its timeout would. */
	public wake(answer: T | undefined): void {
		const thread = this.takeThread();
		if (!thread) return;
		this.answer = answer;
		task.spawn(thread);
	}

	/** Ends the thread without resuming it, and warns of where it stood, since nothing else would show that it had gone. */
	public cancel(warning: string): void {
		const thread = this.takeThread();
		if (!thread) return;
		warn(debug.traceback(thread, warning));
		task.cancel(thread);
	}

	private takeThread(): thread | undefined {
		if (!this.thread) return undefined;
		const thread = this.isWaiting() ? this.thread : undefined;
		if (this.timer) task.cancel(this.timer);
		this.thread = undefined;
		this.timer = undefined;
		this.signOff();
		return thread;
	}
}
