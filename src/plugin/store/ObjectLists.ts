import type { Concern, ObjectKind } from "../../protocol/objects";
import { sameValue } from "../../protocol/sameValue";
import { contains } from "../../protocol/text";
import type { ObjectView, WidgetState } from "../../ui/WidgetState";
import { SortedKeys } from "./SortedKeys";

const MAX_ATTENTION = 8;

/** The lower, the worse. */
const CONCERN_RANKS: Readonly<Record<Concern, number>> = {
	"only-grows": 1,
	degraded: 2,
	"stuck-load": 2,
	"listener-errors": 3,
	exhausted: 4,
	"poor-hit-rate": 5,
	oversized: 6,
};

/** By name without case, with runs of digits compared as numbers. */
function nameOrder({ key, summary }: ObjectView): string {
	const [name] = summary.name.lower().gsub("%d+", (digits) => "0".rep(10 - digits.size()) + digits);
	return `${name} ${key}`;
}

function worstConcern({ summary }: ObjectView): Concern | undefined {
	let worst: Concern | undefined;
	for (const concern of summary.concerns) {
		if (worst === undefined || CONCERN_RANKS[concern] < CONCERN_RANKS[worst]) worst = concern;
	}
	return worst;
}

/** The lists of objects on each tab and of those that need attention, for one search. Kept up one change at a time. */
export class ObjectLists {
	private readonly byKind: Readonly<Record<ObjectKind, SortedKeys>> = {
		cache: new SortedKeys(),
		pool: new SortedKeys(),
		signal: new SortedKeys(),
	};
	private readonly concerned = new SortedKeys();
	private readonly concerns = new Map<string, Concern>();
	private readonly search: string;

	constructor(search: string) {
		this.search = search.lower();
	}

	/** Without `before` the object is new, and without `after` it is gone. */
	change(before: ObjectView | undefined, after: ObjectView | undefined): void {
		const keepsPlace =
			before !== undefined &&
			after !== undefined &&
			before.summary.name === after.summary.name &&
			before.summary.stats.kind === after.summary.stats.kind;
		if (!keepsPlace) {
			if (before) this.byKind[before.summary.stats.kind].remove(nameOrder(before));
			if (after && this.matches(after)) this.byKind[after.summary.stats.kind].add(nameOrder(after), after.key);
		}
		if (!keepsPlace || !sameValue(before.summary.concerns, after.summary.concerns)) {
			if (before) this.removeConcern(before);
			if (after) this.addConcern(after);
		}
	}

	keys(): WidgetState["objectKeys"] {
		const { cache, pool, signal } = this.byKind;
		return { cache: cache.list(), pool: pool.list(), signal: signal.list() };
	}

	attention(): WidgetState["attention"] {
		const keys = this.concerned.list().move(0, MAX_ATTENTION - 1, 0, new Array<string>());
		return keys.map((key) => ({ key, concern: this.concerns.get(key)! }));
	}

	private matches({ summary }: ObjectView): boolean {
		if (this.search === "") return true;
		return contains(`${summary.name}\n${summary.typeName}\n${summary.site?.script ?? ""}`.lower(), this.search);
	}

	private addConcern(object: ObjectView): void {
		const concern = worstConcern(object);
		if (concern === undefined) return;
		this.concerns.set(object.key, concern);
		this.concerned.add(`${CONCERN_RANKS[concern]} ${nameOrder(object)}`, object.key);
	}

	private removeConcern(object: ObjectView): void {
		const concern = this.concerns.get(object.key);
		if (concern === undefined) return;
		this.concerns.delete(object.key);
		this.concerned.remove(`${CONCERN_RANKS[concern]} ${nameOrder(object)}`);
	}
}
