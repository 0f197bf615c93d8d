import type { Inspectable } from "../Inspectable";
import { check, checkOptions, checkSelf, FUNCTION, NAME } from "../util/check";
import { raise } from "../util/errors";
import type { Listenable } from "./Listenable";
import type { Connection } from "./Listener";
import { SignalObject, SignalView } from "./SignalObject";
import { SIGNAL_INSPECTABLE } from "./SignalState";

export interface ValueSignalOptions<T> {
	/** Shown in the widget. Defaults to the script and line that made the value. */
	readonly name?: string;
	/** Says whether two values count as the same. Defaults to `==`, except that NaN is the same as NaN. */
	readonly equals?: (value: T, previous: T) => boolean;
}

type Change<T> = [value: T, previous: T];

/** Listeners that keep answering each change with another would otherwise freeze the game. */
const MAX_CHAINED_CHANGES = 100;
const OPTION_RULES = { name: NAME, equals: FUNCTION };
const INSPECTABLE: Inspectable<never> = { ...SIGNAL_INSPECTABLE, typeName: "Value signal" };

function isSame(value: unknown, previous: unknown): boolean {
	return value === previous || (value !== value && previous !== previous);
}

/** A value that tells its listeners `(value, previous)` each time it changes. */
export class ValueSignal<T> extends SignalView<Change<T>> {
	private readonly changed: SignalObject<Change<T>>;
	private readonly equals: (value: T, previous: T) => boolean;
	/** The changes being announced. One made by a listener waits its turn, so that all hear the latest value last. */
	private changes: Array<{ value: T; previous: T }> | undefined;

	public constructor(
		private value: T,
		options?: ValueSignalOptions<T>,
	) {
		const { name, equals } = checkOptions("ValueSignal.new", options, OPTION_RULES);
		const changed = new SignalObject<Change<T>>(name, INSPECTABLE);
		super(changed);
		this.changed = changed;
		this.equals = equals ?? isSame;
	}

	public Get(): T {
		checkSelf("ValueSignal:Get", this, ValueSignal);
		return this.value;
	}

	/** Stores the value and fires, unless it is the same as the present one. Says whether it changed. */
	public Set(value: T): boolean {
		checkSelf("ValueSignal:Set", this, ValueSignal);
		const { value: previous, equals, changes } = this;
		if (equals(value, previous)) return false;
		if (changes && changes.size() > MAX_CHAINED_CHANGES) {
			raise(`ValueSignal:Set: listeners have changed the value ${MAX_CHAINED_CHANGES} times in a row`);
		}
		this.value = value;
		if (changes) changes.push({ value, previous });
		else this.announce([{ value, previous }]);
		return true;
	}

	/** Connects, and also calls `callback` now with the present value. */
	public Observe(callback: (value: T, previous: T | undefined) => void, owner?: Instance): Connection {
		checkSelf("ValueSignal:Observe", this, ValueSignal);
		check("ValueSignal:Observe", "callback", callback, FUNCTION);
		const connection = this.Connect(callback, owner);
		task.spawn(callback, this.value, undefined);
		return connection;
	}

	/** A view to hand out, through which others can listen but not set the value. */
	public ListenOnly(): Listenable<Change<T>> {
		checkSelf("ValueSignal:ListenOnly", this, ValueSignal);
		return this.changed.ListenOnly();
	}

	public DisconnectAll(): void {
		checkSelf("ValueSignal:DisconnectAll", this, ValueSignal);
		this.changed.DisconnectAll();
	}

	/** Disconnects everything. The value can still be read and set, but connecting is an error. */
	public Destroy(): void {
		checkSelf("ValueSignal:Destroy", this, ValueSignal);
		this.changed.Destroy();
	}

	private announce(changes: Array<{ value: T; previous: T }>): void {
		this.changes = changes;
		const [succeeded, problem] = pcall(() => {
			// Luau's iteration goes on to what listeners append meanwhile.
			for (const { value, previous } of changes) this.changed.Fire(value, previous);
		});
		this.changes = undefined;
		if (!succeeded) error(problem, 0);
	}
}
