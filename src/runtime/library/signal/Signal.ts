import type { Listenable } from "./Listenable";
import { SIGNAL_CLASS } from "./SignalObject";

export interface SignalOptions {
	/** Shown in the widget. Defaults to the script and line that made the signal. */
	readonly name?: string;
}

export interface PauseOptions {
	/** How many fires to hold; past it the oldest is dropped. Default 1,000. */
	readonly maxQueued?: number;
	/** Resumes by itself after this many seconds. Default never. */
	readonly timeout?: number;
}

/** An event of your own. `T` lists its arguments, as in `Signal<[player: Player, damage: number]>`. */
export interface Signal<T extends Array<unknown> = []> extends Listenable<T> {
	/**
	 * Calls the listeners before returning, passing tables by reference and nils intact. A listener that yields or throws
	 * holds up neither the others nor the caller.
	 */
	Fire(...args: T): void;
	/** Fires at the next `task.defer` point, for the listeners connected now. Destroy does not take it back. */
	FireDeferred(...args: T): void;
	/** Fires, then disconnects every listener. On a paused signal both wait their turn in the queue. */
	FireThenDisconnect(...args: T): void;
	/** How many listeners and waiting threads are connected. */
	ListenerCount(): number;
	/** A view to hand out, through which others can listen but not fire. */
	ListenOnly(): Listenable<T>;
	/** Queues fires until Resume. Pausing again keeps the queue, and replaces the limit and the timeout. */
	Pause(options?: PauseOptions): void;
	/** Delivers the queued fires in order, to whoever is listening now. */
	Resume(): void;
	IsPaused(): boolean;
	/** Drops fires until Enable. Listeners stay connected. */
	Disable(): void;
	Enable(): void;
	IsEnabled(): boolean;
	/** A thread in Wait times out at once, or is cancelled with a warning if it gave no timeout. The signal stays usable. */
	DisconnectAll(): void;
	/** Disconnects everything and drops queued fires. Later fires do nothing, and connecting is an error. */
	Destroy(): void;
}

export interface SignalConstructor {
	new <T extends Array<unknown> = []>(options?: SignalOptions): Signal<T>;
	/** A signal that fires whenever an engine event does, until it is destroyed. */
	readonly Wrap: <T extends Array<unknown>>(
		event: RBXScriptSignal<(...args: T) => void>,
		options?: SignalOptions,
	) => Signal<T>;
	/** The signal that every script on this side knows by `name`, made on first use and kept until destroyed. */
	readonly shared: <T extends Array<unknown> = []>(name: string) => Signal<T>;
	/** Yields until another script has made the shared signal. Gives nil after `timeout` seconds (default never). */
	readonly waitFor: <T extends Array<unknown> = []>(name: string, timeout?: number) => Signal<T> | undefined;
}

export const Signal: SignalConstructor = SIGNAL_CLASS;
