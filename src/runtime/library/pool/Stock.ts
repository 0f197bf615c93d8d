import { type Hold, inspector, type Registration } from "../studioLink";
import { KEY, refuse } from "../util/check";
import { callReporting, describeValue, raise } from "../util/errors";
import { createShelf, type Shelf, type ShelfOptions } from "./createShelf";
import { InstanceSource } from "./InstanceSource";
import type { AnyPoolOptions } from "./poolOptions";
import { StandIns } from "./StandIns";
import { Turns } from "./Turns";

/** A loan made while inspecting. */
export interface Loan {
	readonly stock: Stock;
	readonly entry: Entry;
	hold?: Hold;
}

/** One object in a pool's books. The shelf holds these, so that a Get and a Return look an object up only once. */
export interface Entry {
	readonly item: defined;
	/**
	 * False is idle. True is lent, with nothing to do on return but shelve it; "attended" and a Loan are lent, with more
	 * to do. Nil has left the pool.
	 */
	state: boolean | "attended" | Loan | undefined;
}

export function endLoan({ state }: Entry): void {
	if (typeIs(state, "table") && state.hold) inspector!.endHold(state.hold);
}

/**
 * A pool's books, and objects joining and leaving them. The books are always settled before a user's callback runs,
 * because it may yield, throw or use the pool.
 */
export class Stock {
	/** Every object that the pool owns, idle or lent. */
	public readonly entries = new Map<defined, Entry>();
	public readonly shelf: Shelf;
	/** Objects taken from their holders, whose Return is therefore no mistake. */
	public readonly recalled = setmetatable(new Set<defined>(), { __mode: "k" });
	public readonly standIns = new StandIns();
	public readonly options: AnyPoolOptions;
	public readonly source: InstanceSource | undefined;
	public readonly isFixed: boolean;
	/** Whether a loan needs nothing but the short paths. */
	public isPlain = true;
	public isDestroyed = false;
	/** How many objects a fixed pool may make, in place of ones that were destroyed or broke. */
	public replacementsDue = 0;
	public registration: Registration | undefined;
	public gets = 0;
	public misses = 0;
	public peak = 0;
	private ownedCount = 0;
	private readonly turns = new Turns();

	public constructor(
		call: string,
		options: AnyPoolOptions,
		longPaths: Pick<ShelfOptions, "getSlowly" | "returnSlowly">,
	) {
		const { template, reset } = options;
		this.options = table.clone(options);
		if (template !== undefined) this.source = new InstanceSource(call, template, options);
		this.isFixed = options.fixed ?? options.fallback !== undefined;
		this.shelf = createShelf({ entries: this.entries, reset, putAway: this.source?.putAway, ...longPaths });
		// A fixed pool cannot afford to lose an object to a `reset` that throws.
		if (inspector || options.onReturn || (reset && this.isFixed)) this.attendLoans();
	}

	public inUseCount(): number {
		return this.ownedCount - this.shelf.size() - (this.shelf.hasUnfinished() ? 1 : 0);
	}

	/** Makes an object that is owned, but neither shelved nor lent. */
	public make(call: string): Entry {
		const create = this.options.create;
		const item = create ? create() : this.source!.create();
		if (!KEY.accepts(item)) refuse(call, "the result of create", KEY.expected, item);
		if (this.entries.has(item)) raise(`${call}: create gave ${describeValue(item)} that this pool already has`);
		if (this.isDestroyed) {
			this.dispose(item);
			raise(`${call}: this pool has been destroyed`);
		}
		if (create && typeIs(item, "Instance")) this.attendLoans();
		this.recalled.delete(item);
		const entry: Entry = { item, state: false };
		this.entries.set(item, entry);
		this.ownedCount += 1;
		return entry;
	}

	public addIdle(call: string, count: number): void {
		this.turns.take((noteProgress) => {
			for (const _ of $range(1, count)) {
				this.shelf.push(this.make(call));
				noteProgress();
			}
		});
	}

	/** Disposes of an object that is off the shelf and no longer fit to lend. */
	public writeOff(entry: Entry): void {
		if (entry.state === undefined) return;
		this.replacementsDue += 1;
		this.discard([entry]);
	}

	public discardIdle(most: number): number {
		const leaving = new Array<Entry>();
		while (this.shelf.size() > 0 && leaving.size() < most) leaving.push(this.shelf.pop());
		return this.discard(leaving);
	}

	public discardAll(): number {
		const leaving = new Array<Entry>();
		for (const [item, entry] of this.entries) {
			leaving.push(entry);
			if (entry.state !== false) this.recalled.add(item);
		}
		while (this.shelf.size() > 0) this.shelf.pop();
		this.replacementsDue = 0;
		return this.discard(leaving);
	}

	public resize(call: string, idle: number): void {
		this.turns.take((noteProgress) => {
			this.replacementsDue = 0;
			// While `create` yields, holders may bring objects back.
			for (const _ of $range(this.shelf.size() + 1, idle)) {
				if (this.shelf.size() >= idle) break;
				this.shelf.push(this.make(call));
				noteProgress();
			}
			this.discardIdle(this.shelf.size() - idle);
		});
	}

	/** From now on, each object that comes back is disposed of. */
	public close(): void {
		this.isDestroyed = true;
		this.attendLoans();
		for (const [, entry] of this.entries) {
			endLoan(entry);
			if (entry.state !== false) entry.state = "attended";
		}
		this.source?.destroy();
	}

	/** Destroys an object that is not, or is no longer, on the books. */
	public dispose(item: defined): void {
		if (this.options.destroy) callReporting(this.options.destroy, item);
		if (typeIs(item, "Instance")) callReporting((instance) => instance.Destroy(), item);
	}

	private attendLoans(): void {
		this.isPlain = false;
		this.shelf.closeShortPath();
	}

	private discard(leaving: Array<Entry>): number {
		for (const entry of leaving) {
			endLoan(entry);
			entry.state = undefined;
			this.entries.delete(entry.item);
		}
		this.ownedCount -= leaving.size();
		this.shelf.tidy();
		for (const { item } of leaving) this.dispose(item);
		return leaving.size();
	}
}
