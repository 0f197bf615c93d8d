import { inspector } from "../studioLink";
import { runDetached, Sleeper } from "../threads/runtimeThreads";
import { Waiter } from "../threads/Waiter";
import { describeProblem } from "../util/errors";
import { backoffSeconds } from "./backoffSeconds";
import { isClosing } from "./shutdown";
import { type Verdict, verdictOn } from "./verdictOn";

const FAILURES_WHEN_DOWN = 3;
const POLL_SECONDS = 0.1;
/** How much of the engine's budget is left for the game's own requests. */
const RESERVED_REQUESTS = 5;
/** How much of the allowance a request that was turned away leaves for new ones. */
const RESERVED_FROM_RETRIES = 10;
/** How long after a refusal for want of room the store is taken to be full. */
const FULL_SECONDS = 30;

/** Who goes first. */
export const enum Rank {
	/** Only while the store is full. */
	FreesRoom,
	Ordinary,
	/** The store has refused it for its size or its key, and will probably do so again. */
	TurnedAway,
}

interface Ticket {
	readonly waiter: Waiter<true>;
	/** Asked each time, as both the store and a key's changes move on during the wait. */
	readonly rank: () => Rank;
}

const ordinary = (): Rank => Rank.Ordinary;

/** This server's share of a budget that the whole experience draws on. */
export interface Allowance {
	readonly perMinute: number;
	readonly perPlayerPerMinute: number;
	/** How many unused requests can be saved up. */
	readonly burst: number;
	/** What the engine says is left, where it does. */
	readonly engineBudget?: () => number;
}

/** One kind of request to one store, for all of a server's caches: by rank, then in order, within budget. */
export class RequestQueue {
	public lastError: string | undefined;
	/** Studio's API access is off, which lasts for the whole playtest. */
	public isRefused = false;
	private failures = 0;
	private retryAt = -math.huge;
	private fullAt = -math.huge;
	private tokens: number;
	private refilledAt = os.clock();
	private readonly queue = new Array<Ticket>();
	private readonly poll = new Sleeper(() => this.admitWaiters());

	public constructor(private readonly allowance: Allowance) {
		this.tokens = allowance.burst;
	}

	public isDown(): boolean {
		return this.isRefused || this.failures >= FAILURES_WHEN_DOWN;
	}

	public isFull(): boolean {
		return os.clock() < this.fullAt + FULL_SECONDS;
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
	public enter(deadline: number, rank: () => Rank = ordinary): boolean {
		if (this.isRefused) return false;
		if (this.queue.isEmpty() && this.admit(rank())) return true;
		const waiter = new Waiter<true>(() => {});
		if (this.queue.push({ waiter, rank }) === 1) this.poll.sleepUntil(os.clock() + POLL_SECONDS);
		return waiter.sleep(math.max(deadline - os.clock(), 0)) === true;
	}

	/** Counts a request, or the extra work of one whose transform ran again. */
	public spend(): void {
		this.tokens = this.budget() - 1;
		this.refilledAt = os.clock();
	}

	/** Makes a request that `enter` allowed, and says what came of it. One that hangs is left behind. */
	public run(request: () => void, timeout: number): Verdict {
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
		const verdict = problem === undefined ? "returned" : verdictOn(problem);
		this.lastError = problem ?? this.lastError;
		// A store that turns one request away has answered, so it is not down.
		this.failures = verdict === "failed" || verdict === "denied" ? this.failures + 1 : 0;
		if (verdict === "full") this.fullAt = os.clock();
		// On a live server a denial would be a passing fault, and no reason to stop trying.
		this.isRefused ||= inspector !== undefined && verdict === "denied";
		return verdict;
	}

	/** Why requests are not getting through. */
	public obstacle(): string {
		if (this.isRefused) return `Studio has no access to the store (${this.lastError})`;
		return this.failures > 0 ? this.lastError! : "this server's request budget is used up";
	}

	private hasRoomFor(rank: Rank): boolean {
		const { engineBudget } = this.allowance;
		const needed = rank === Rank.TurnedAway ? 1 + RESERVED_FROM_RETRIES : 1;
		if (this.isShut() || (!isClosing() && this.budget() < needed)) return false;
		return !engineBudget || engineBudget() > (isClosing() ? 0 : RESERVED_REQUESTS);
	}

	private admit(rank: Rank): boolean {
		if (!this.hasRoomFor(rank)) return false;
		// While the store is down, one request at a time finds out whether it is back.
		if (this.isDown()) this.retryAt = os.clock() + backoffSeconds(this.failures - FAILURES_WHEN_DOWN + 1);
		this.spend();
		return true;
	}

	/** The place in the queue of the first ticket of the best rank, and that rank. At shutdown all go at once. */
	private nextUp(): LuaTuple<[index: number, rank: Rank]> {
		const unbeatable = isClosing() ? Rank.TurnedAway : this.isFull() ? Rank.FreesRoom : Rank.Ordinary;
		let [first, best] = [0, this.queue[0].rank()];
		for (let index = 1; index < this.queue.size() && best > unbeatable; index++) {
			const { waiter, rank } = this.queue[index];
			if (waiter.isWaiting() && rank() < best) [first, best] = [index, rank()];
		}
		return $tuple(first, best);
	}

	private admitWaiters(): void {
		while (!this.queue.isEmpty()) {
			if (this.isRefused || !this.queue[0].waiter.isWaiting()) {
				this.queue.shift()!.waiter.wake(undefined);
				continue;
			}
			if (!this.hasRoomFor(Rank.Ordinary)) break;
			const [index, rank] = this.nextUp();
			if (!this.admit(rank)) break;
			this.queue.remove(index)!.waiter.wake(true);
		}
		if (!this.queue.isEmpty()) this.poll.sleepUntil(os.clock() + POLL_SECONDS);
	}
}
