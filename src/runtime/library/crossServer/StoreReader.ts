import { Flights } from "../cache/Flights";
import { checkCanYield } from "../threads/Waiter";
import { backoffSeconds } from "./backoffSeconds";
import type { KeyState } from "./KeyState";
import type { Link } from "./Link";
import { whileHeldOpen } from "./shutdown";
import { readRecord } from "./StoredRecord";

/** How long a read may wait for budget and retry, and how long it then waits for an answer. */
const PATIENCE_SECONDS = 5;
const ANSWER_SECONDS = 5;
/** A key that gets too many requests is left alone as if it had failed this often. */
const FAILURES_WHEN_BUSY = 4;

/** Where an answer came from. "fallback" is whatever this server last knew, because the store could not be read. */
export type HitSource = "local" | "store" | "fallback";

/** Brings keys up to date from the store, with one request at a time for each. */
export class StoreReader {
	public readonly flights = new Flights<string, HitSource>();

	public constructor(private readonly link: Link) {}

	/** Yields if the key has to be read. */
	public refresh(call: string, state: KeyState): HitSource {
		if (state.isFresh(this.link.maxStaleness) || state.isOverwritten()) {
			this.link.copy.store.touch(state.key);
			return "local";
		}
		checkCanYield(call);
		const flight =
			this.flights.find(state.key) ??
			this.flights.start(state.key, {
				work: () => whileHeldOpen(() => this.read(state)),
				land: () => {
					state.isReading = false;
					this.link.copy.file(state);
				},
			});
		return this.flights.wait(call, flight);
	}

	private read(state: KeyState): HitSource {
		state.isReading = true;
		this.link.copy.file(state);
		const problem = this.readWithRetries(state);
		if (problem === undefined) return "store";
		// On another thread and later, because a listener may well ask for this key again.
		task.defer(this.link.report, "read", state.key, problem);
		return "fallback";
	}

	/** Gives the reason if it fails. */
	private readWithRetries(state: KeyState): string | undefined {
		const { backend, storeName } = this.link;
		const requests = backend.reads;
		if (state.readRefusal && os.clock() < state.readRefusal.endsAt) return state.readRefusal.reason;
		const deadline = os.clock() + PATIENCE_SECONDS;
		for (let failures = 1; !requests.isShut() && requests.enter(deadline); failures++) {
			const askedAt = os.clock();
			let stored: unknown;
			const verdict = requests.run(() => (stored = backend.get(storeName, state.key)), ANSWER_SECONDS);
			if (verdict === "busy") {
				const endsAt = os.clock() + backoffSeconds(FAILURES_WHEN_BUSY);
				state.readRefusal = { reason: requests.lastError!, endsAt };
				return requests.lastError;
			}
			if (verdict === "returned") {
				const record = readRecord(stored);
				if (typeIs(record, "string")) return record;
				state.adopt(record, askedAt);
				state.refreshShown();
				return undefined;
			}
			const pause = backoffSeconds(failures);
			if (requests.isDown() || os.clock() + pause >= deadline) break;
			task.wait(pause);
		}
		return requests.obstacle();
	}
}
