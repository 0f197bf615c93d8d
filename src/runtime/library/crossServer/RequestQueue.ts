import { inspector } from "../studioLink";
import { runDetached, Sleeper } from "../threads/runtimeThreads";
import { Waiter } from "../threads/Waiter";
import { describeProblem } from "../util/errors";
import { backoffSeconds } from "./backoffSeconds";
import { isClosing } from "./shutdown";

const FAILURES_WHEN_DOWN = 3;
const POLL_SECONDS = 0.1;
/** How much of the engine's budget is left for the game's own requests. */
const RESERVED_REQUESTS = 5;
const ACCESS_REFUSALS = ["%f[%w]403%f[%W]", "must publish", "Studio access to APIs"];

/** This server's share of a budget that the whole experience draws on. */
export interface Allowance {
	readonly perMinute: number;
	readonly perPlayerPerMinute: number;
	/** How many unused requests can be saved up. */
	readonly burst: number;
	/** What the engine says is left, where it does. */
	readonly engineBudget?: () => number;
}

/** One kind of request to one store, for all of a server's caches: first come, first served, within budget. */
export class RequestQueue {
	public lastError: string | undefined;
	/** Studio's API access is off, which lasts for the whole playtest. */
	public isRefused = false;
	private failures = 0;
	private retryAt = -math.huge;
	private tokens: number;
	private refilledAt = os.clock();
	private readonly queue = new Array<Waiter<true>>();
	private readonly poll = new Sleeper(() => this.admitWaiters());

	public constructor(private readonly allowance: Allowance) {
		this.tokens = allowance.burst;
	}

	public isDown(): boolean {
		return this.isRefused || this.failures >= FAILURES_WHEN_DOWN;
	}

	/** Whether it is down and not yet due for another try. */
	public isShut(): boolean {
		return this.isRefused || (this.isDown() && os.clock() < this.retryAt && !isClosing());
	}

	/** Requests that its allowance has room for now. Looking asks nothing of the store. */
	public budget(): number {
		const { perMinute, perPlayerPerMinute, burst } = this.allowance;
		const rate = (perMinute + perPlayerPerMinute * game.GetService("Players").GetPlayers().size()) / 60;
		return math.min(this.tokens + (os.clock() - this.refilledAt) * rate, burst);
	}

	/** Yields until a request may be made, and says so, or gives false at `deadline`. */
	public enter(deadline: number): boolean {
		if (this.isRefused) return false;
		if (this.queue.isEmpty() && this.admit()) return true;
		const waiter = new Waiter<true>(() => {});
		if (this.queue.push(waiter) === 1) this.poll.sleepUntil(os.clock() + POLL_SECONDS);
		return waiter.sleep(math.max(deadline - os.clock(), 0)) === true;
	}

	/** Counts a request, or the extra work of one whose transform ran again. */
	public spend(): void {
		this.tokens = this.budget() - 1;
		this.refilledAt = os.clock();
	}

	/** Makes a request that `enter` allowed, and says whether it returned. One that hangs is left behind. */
	public run(request: () => void, timeout: number): boolean {
		const waiter = new Waiter<true>(() => {});
		let isDone = false;
		let problem: string | undefined = `the store did not answer in ${timeout} s`;
		runDetached(() => {
			const [succeeded, thrown] = pcall(request);
			isDone = true;
			problem = succeeded ? undefined : describeProblem(thrown);
			waiter.wake(true);
		});
		if (!isDone) waiter.sleep(timeout);
		if (problem === undefined) this.failures = 0;
		else this.noteFailure(problem);
		return problem === undefined;
	}

	/** Why requests are not getting through. */
	public obstacle(): string {
		if (this.isRefused) return `Studio has no access to the store (${this.lastError})`;
		return this.failures > 0 ? this.lastError! : "this server's request budget is used up";
	}

	private noteFailure(problem: string): void {
		this.lastError = problem;
		this.failures += 1;
		// On a live server these words would be a passing fault, and no reason to stop trying.
		this.isRefused ||=
			inspector !== undefined && ACCESS_REFUSALS.some((pattern) => problem.find(pattern)[0] !== undefined);
	}

	private admit(): boolean {
		const { engineBudget } = this.allowance;
		if (this.isShut() || (!isClosing() && this.budget() < 1)) return false;
		if (engineBudget && engineBudget() <= (isClosing() ? 0 : RESERVED_REQUESTS)) return false;
		// While the store is down, one request at a time finds out whether it is back.
		if (this.isDown()) this.retryAt = os.clock() + backoffSeconds(this.failures - FAILURES_WHEN_DOWN + 1);
		this.spend();
		return true;
	}

	private admitWaiters(): void {
		while (!this.queue.isEmpty()) {
			const isWanted = this.queue[0].isWaiting() && !this.isRefused;
			if (isWanted && !this.admit()) return this.poll.sleepUntil(os.clock() + POLL_SECONDS);
			this.queue.shift()!.wake(isWanted || undefined);
		}
	}
}
