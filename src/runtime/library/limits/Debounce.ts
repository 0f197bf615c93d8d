import type { Inspectable } from "../Inspectable";
import { inspector, type Registration } from "../studioLink";
import {
	check,
	checkOptional,
	checkOptions,
	checkSelf,
	FUNCTION,
	INSTANCE,
	NAME,
	type Rule,
	SECONDS,
} from "../util/check";
import { connectionShapeOf, FunctionConnection } from "../util/connections";
import { describeValue, raise } from "../util/errors";
import { addMethods, callWith, pack, type Packed, unpackAll, variadic } from "../util/varargs";

export interface DebounceOptions {
	/** Shown in the widget. Defaults to the script and line that made the debounce. */
	readonly name?: string;
	/** Seconds to stay locked after each call has finished. Default 0. */
	readonly cooldown?: number;
}

/** Any library's connection, or a function that disconnects. */
type LinkedConnection = { Disconnect(): void } | { disconnect(): void } | { Destroy(): void } | (() => void);

const DEBOUNCE_RULES = { name: NAME, cooldown: SECONDS };

const EVENT: Rule = {
	expected: "an event with a Connect method",
	accepts: (value) =>
		typeIs(value, "RBXScriptSignal") ||
		(typeIs(value, "table") && typeIs((value as { Connect?: unknown }).Connect, "function")),
};

/** A function that ignores calls made while an earlier one is still running. */
export class Debounce<Args extends Array<unknown> = [], Result = void> {
	private static readonly inspectable: Inspectable<Debounce> = {
		typeName: "Debounce",
		hasNoRows: true,
		stats: (debounce) => {
			const { calls: fires, errors, lastError } = debounce;
			return {
				kind: "signal",
				count: debounce.isRunning() ? 1 : 0,
				unit: "running calls",
				fires,
				errors,
				lastError,
			};
		},
		facts: (debounce) => [
			{ label: "State", value: debounce.IsLocked() ? "locked" : "ready" },
			{ label: "Blocked calls", value: tostring(debounce.blocked) },
		],
	};

	private readonly callback: (...args: Args) => Result;
	private readonly cooldown: number;
	private readonly registration: Registration | undefined;
	private links = new Array<defined>();
	private runner: thread | undefined;
	private readyAt = -math.huge;
	private isDestroyed = false;
	private calls = 0;
	private blocked = 0;
	private errors = 0;
	private lastError: string | undefined;

	public constructor(callback: (...args: Args) => Result, options?: DebounceOptions) {
		check("Debounce.new", "callback", callback, FUNCTION);
		const { name, cooldown = 0 } = checkOptions("Debounce.new", options, DEBOUNCE_RULES);
		this.callback = callback;
		this.cooldown = cooldown;
		this.registration = inspector?.register(this as unknown as Debounce, Debounce.inspectable, name);
	}

	/**
	 * Runs the function and gives its results, or gives nothing while locked. Its error is thrown on, after unlocking.
	 * Luau can also call the debounce itself.
	 */
	declare public readonly Call: (this: Debounce<Args, Result>, ...args: Args) => Result | undefined;

	public IsLocked(): boolean {
		checkSelf("Debounce:IsLocked", this, Debounce);
		return this.isDestroyed || this.isRunning() || os.clock() < this.readyAt;
	}

	/** Calls the function whenever an engine event or a signal fires. `owner` labels the connection for leak reports. */
	public Link<C extends LinkedConnection>(
		event: { Connect(callback: (...args: Args) => void): C },
		owner?: Instance,
	): C {
		checkSelf("Debounce:Link", this, Debounce);
		check("Debounce:Link", "event", event, EVENT);
		checkOptional("Debounce:Link", "owner", owner, INSTANCE);
		if (this.isDestroyed) raise("Debounce:Link: this debounce has been destroyed");
		const connection = event.Connect(variadic(0, (args: Packed<Args>) => this.run(args)));
		const link = typeIs(connection, "function") ? new FunctionConnection(connection) : connection;
		this.links = this.links.filter(mayBeConnected);
		if (connectionShapeOf(link)) {
			this.links.push(link);
			if (owner) inspector?.track(link, owner);
		} else {
			warn(
				`Debounce:Link: Connect gave ${describeValue(link)}, which is no connection, so Destroy cannot end it`,
			);
		}
		return link === connection ? connection : (((): void => (link as FunctionConnection).Disconnect()) as C);
	}

	/** Disconnects its links and locks it for good. A call under way finishes. */
	public Destroy(): void {
		checkSelf("Debounce:Destroy", this, Debounce);
		this.isDestroyed = true;
		for (const link of this.links.filter(mayBeConnected)) connectionShapeOf(link)?.disconnect(link);
		this.links.clear();
		inspector?.unregister(this.registration);
	}

	/** A thread that was cancelled in the middle of the call never returns to unlock. */
	private isRunning(): boolean {
		return this.runner !== undefined && coroutine.status(this.runner) !== "dead";
	}

	private run(args: Packed): Packed {
		if (this.IsLocked()) {
			this.blocked += 1;
			return pack();
		}
		this.calls += 1;
		this.runner = coroutine.running();
		const [succeeded, outcome] = pcall(callWith, this.callback, args);
		this.runner = undefined;
		if (this.cooldown > 0) this.readyAt = os.clock() + this.cooldown;
		if (succeeded) return outcome;
		this.errors += 1;
		this.lastError = typeIs(outcome, "string") ? outcome : `the function threw ${describeValue(outcome)}`;
		error(outcome, 0);
	}
}

const call = variadic(1, (debounce: Debounce, args: Packed) => {
	checkSelf("Debounce:Call", debounce, Debounce);
	return unpackAll(debounce["run"](args));
});
addMethods(Debounce, { Call: call, __call: call });

function mayBeConnected(link: defined): boolean {
	const shape = connectionShapeOf(link);
	return shape !== undefined && (shape.isConnected?.(link) ?? true);
}
