import { checkOptions, NAME, SECONDS, wholeNumber } from "../util/check";
import { ThreadPoolObject } from "./ThreadPoolObject";

export interface ThreadPoolOptions {
	/** Shown in the widget. Defaults to the script and line that made the pool. */
	readonly name?: string;
	/** How many threads to make at once, and to keep however long they are idle. Default 0. */
	readonly size?: number;
	/** Seconds after which any further idle thread is let go. Default 30. */
	readonly idleLifetime?: number;
}

export interface ThreadPoolStats {
	readonly idle: number;
	/** Threads made so far. */
	readonly created: number;
	/** Jobs that found an idle thread. */
	readonly reused: number;
}

/** A call handed to a thread pool. */
export interface Job {
	/** Stops a job that has not begun or is yielding, and says whether it did. Its thread is not used again. */
	Cancel(): boolean;
}

/** The `task` functions on reused threads. A job may yield or throw, and its thread comes back by itself. */
export interface ThreadPool {
	Spawn<T extends Array<unknown>>(callback: (...args: T) => unknown, ...args: T): Job;
	Defer<T extends Array<unknown>>(callback: (...args: T) => unknown, ...args: T): Job;
	Delay<T extends Array<unknown>>(seconds: number, callback: (...args: T) => unknown, ...args: T): Job;
	Stats(): ThreadPoolStats;
	/** Lets every idle thread go, and gives their number. */
	Clean(): number;
	/** Jobs already handed over still run. Handing over another is an error. */
	Destroy(): void;
}

export interface ThreadPoolConstructor {
	new (options?: ThreadPoolOptions): ThreadPool;
}

const OPTION_RULES = { name: NAME, size: wholeNumber(0, 100_000), idleLifetime: SECONDS };

export const ThreadPool = {
	new: (options?: ThreadPoolOptions) => new ThreadPoolObject(checkOptions("ThreadPool.new", options, OPTION_RULES)),
} as unknown as ThreadPoolConstructor;
