import { counted } from "../../../protocol/text";
import { Store } from "../cache/Store";
import { stateEntries } from "../cache/storeInspection";
import type { Inspectable } from "../Inspectable";
import { inspector, type Registration } from "../studioLink";
import { check, checkSelf, KEY } from "../util/check";
import { raise } from "../util/errors";

/** What cooldowns and rate limiters have in common: state per key, which is forgotten once it no longer matters. */
export abstract class KeyedLimit<K, State> {
	protected static readonly inspectableAs = <Shown>(
		typeName: string,
		describe: (state: Shown) => string,
	): Inspectable<KeyedLimit<unknown, unknown>> => ({
		typeName,
		stats: ({ states, admitted }) => ({
			kind: "signal",
			count: states.entries.size,
			unit: "keys",
			fires: admitted,
		}),
		facts: ({ rule, refused }) => [
			{ label: "Limit", value: rule },
			{ label: "Refused", value: tostring(refused) },
		],
		entries: stateEntries(({ states }) => states as Store<unknown, Shown>, describe),
		clear: ({ states }) => `Reset ${counted(states.clear(), "key")}`,
	});

	protected readonly states = new Store<K, State>();
	private readonly registration: Registration | undefined;
	private admitted = 0;
	private refused = 0;
	private isDestroyed = false;

	protected constructor(
		private readonly className: string,
		inspectable: Inspectable<KeyedLimit<unknown, unknown>>,
		name: string | undefined,
		private readonly rule: string,
	) {
		this.registration = inspector?.register(this as KeyedLimit<unknown, unknown>, inspectable, name);
	}

	/** Forgets a key, as though it had never been tried. */
	public Reset(key: K): void {
		KeyedLimit.checkKey("Reset", this, key);
		this.states.delete(key);
	}

	/** Forgets every key. */
	public Clear(): void {
		checkSelf("Clear", this, KeyedLimit);
		this.states.clear();
	}

	/** How many keys it remembers. */
	public Count(): number {
		checkSelf("Count", this, KeyedLimit);
		return this.states.entries.liveCount();
	}

	/** Forgets every key. Try is then an error. */
	public Destroy(): void {
		checkSelf("Destroy", this, KeyedLimit);
		this.isDestroyed = true;
		this.states.destroy();
		inspector?.unregister(this.registration);
	}

	protected static readonly checkKey = (method: string, limit: unknown, key: unknown): void => {
		checkSelf(method, limit, KeyedLimit);
		if (key === undefined || key !== key) {
			check(`${(limit as KeyedLimit<unknown, unknown>).className}:${method}`, "key", key, KEY);
		}
	};

	protected checkAlive(): void {
		if (this.isDestroyed) raise(`${this.className}:Try: it has been destroyed`);
	}

	protected tally(isAdmitted: boolean): boolean {
		if (isAdmitted) this.admitted += 1;
		else this.refused += 1;
		return isAdmitted;
	}
}
