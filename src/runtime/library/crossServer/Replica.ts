import { type FlightPlan, Flights } from "../cache/Flights";
import { warnOfFailedLoad, warnOfStuckLoad } from "../cache/loaders";
import { Signal } from "../signal/Signal";
import { inspector, type Registration } from "../studioLink";
import { runDetached } from "../threads/runtimeThreads";
import { describeValue } from "../util/errors";
import { type Backend, BACKENDS, STORE_NAME_PREFIX } from "./backends";
import { expiryAfter, type Transform } from "./Change";
import { CROSS_SERVER_INSPECTABLE } from "./crossServerInspection";
import type { CrossServerOptions } from "./CrossServerOptions";
import { listenForVersions, stopListening } from "./invalidations";
import type { KeyState } from "./KeyState";
import type { Link } from "./Link";
import { LocalCopy } from "./LocalCopy";
import { flushOnShutdown, whileHeldOpen } from "./shutdown";
import { copyValue } from "./storable";
import { liveValue } from "./StoredRecord";
import { type HitSource, StoreReader } from "./StoreReader";
import { StoreWriter } from "./StoreWriter";
import type { PendingWrite } from "./Write";

const DEFAULT_MAX_SIZE = 1000;
const DEFAULT_MAX_STALENESS = 30;
const SECONDS_BETWEEN_WARNINGS = 30;
const ADVICE = {
	full: "MemoryStore is full. Writes that need more room are retried for five minutes; delete keys, or give them a shorter ttl.",
	noTtl: "With no ttl, a value stays in MemoryStore for 45 days. The whole game has 64 KB plus 1.2 KB a user there, which 500 small keys can fill. Give the cache a ttl, or ttl = math.huge if this is meant.",
};

export interface Answer {
	readonly value: unknown;
	readonly source: HitSource;
	/** In Unix milliseconds. */
	readonly expiresAt?: number;
}

/** One server's end of a cross-server cache. `CrossServerCache` checks the arguments before they get here. */
export class Replica implements Link {
	public readonly name: string;
	public readonly id: string;
	public readonly storeName: string;
	public readonly backend: Backend;
	public readonly ttl: number;
	public readonly maxStaleness: number;
	public readonly copy: LocalCopy;
	public readonly reader: StoreReader;
	public readonly writer: StoreWriter;
	public readonly loads = new Flights<string, unknown>();
	public readonly failed: Signal<[action: "read" | "write", key: string, reason: string]>;
	public readonly answers: Record<HitSource, number> = { local: 0, store: 0, fallback: 0 };
	public errors = 0;
	public lastError: string | undefined;
	public isStarted = false;
	public isDestroyed = false;
	private warnedAt = { read: -math.huge, write: -math.huge };
	private readonly advised = new Set<keyof typeof ADVICE>();
	private readonly loadTimeout: number | undefined;
	private readonly lacksTtl: boolean;
	private readonly registration: Registration | undefined;

	public constructor(options: CrossServerOptions<unknown>) {
		const kind = options.store ?? "memory";
		this.name = options.name;
		this.id = `${kind}:${options.name}`;
		this.storeName = STORE_NAME_PREFIX + options.name;
		this.backend = BACKENDS[kind];
		this.ttl = options.ttl ?? math.huge;
		this.loadTimeout = options.loadTimeout;
		this.lacksTtl = options.ttl === undefined && kind === "memory";
		this.maxStaleness = options.maxStaleness ?? DEFAULT_MAX_STALENESS;
		this.copy = new LocalCopy(
			options.name,
			options.maxSize ?? DEFAULT_MAX_SIZE,
			this.maxStaleness,
			this.backend.maxValueBytes,
		);
		this.reader = new StoreReader(this);
		this.writer = new StoreWriter(this, options.writeInterval ?? this.backend.defaultWriteInterval);
		this.failed = new Signal({ name: `${options.name} (Failed)` });
		this.registration = inspector?.register<Replica>(this, CROSS_SERVER_INSPECTABLE, options.name);
		flushOnShutdown();
	}

	/** Every failure reaches the signal. Output gets a sample, since an outage brings a great many. */
	public readonly report = (action: "read" | "write", key: string, reason: string): void => {
		this.errors += 1;
		this.lastError = reason;
		const { reads, writes, label } = this.backend;
		if (os.clock() >= this.warnedAt[action] + SECONDS_BETWEEN_WARNINGS) {
			this.warnedAt[action] = reads.isRefused || writes.isRefused ? math.huge : os.clock();
			warn(
				`[${this.name}] Could not ${action} ${describeValue(key)} in ${label}: ${reason}. Failures so far: ${this.errors}`,
			);
		}
		this.failed.Fire(action, key, reason);
	};

	public readonly advise = (topic: keyof typeof ADVICE): void => {
		if (!this.advised.has(topic)) warn(`[${this.name}] ${ADVICE[topic]}`);
		this.advised.add(topic);
	};

	public read(call: string, key: string): Answer {
		if (this.isDestroyed) return { value: undefined, source: "local" };
		this.start();
		const state = this.copy.open(key);
		const source = this.reader.refresh(call, state);
		this.answers[source] += 1;
		return { value: copyValue(liveValue(state.shown)), source, expiresAt: state.shown.expiresAt };
	}

	/** With no value, a Delete. */
	public set(key: string, value: unknown, ttl: number | undefined): PendingWrite {
		const state = this.openToWrite(key);
		const seconds = value === undefined ? 0 : this.lifetime(ttl);
		return this.writer.submit(state, {
			value: copyValue(value),
			ttl: seconds,
			hasDefaultTtl: value !== undefined && this.isDefault(ttl),
			writtenAt: math.max(state.nextWriteTime(), state.mergeable()?.writtenAt ?? 0),
			expiresAt: value === undefined ? undefined : expiryAfter(seconds),
		});
	}

	public update(key: string, transform: Transform, ttl: number | undefined): PendingWrite {
		const state = this.openToWrite(key);
		return this.writer.submit(state, {
			transform,
			ttl: this.lifetime(ttl),
			hasDefaultTtl: this.isDefault(ttl),
			writtenAt: state.nextWriteTime(),
		});
	}

	public readOrLoad(call: string, key: string, work: () => unknown, ttl: number | undefined): unknown {
		const { value, source } = this.read(call, key);
		if (value !== undefined) return value;
		const { shown } = this.copy.open(key);
		// Another caller of the same read may have loaded it already.
		if (liveValue(shown) !== undefined) return copyValue(shown.value);
		const flight = this.loads.find(key) ?? this.loads.start(key, this.planLoad(key, work, ttl, source));
		return copyValue(this.loads.wait(call, flight));
	}

	/** Reads a key without waiting for the answer, and loads it if there is `work` and no server has a value. */
	public prefetch(call: string, key: string, work: (() => unknown) | undefined, ttl: number | undefined): void {
		if (this.loads.find(key)) return;
		runDetached(() => {
			const [succeeded, problem] = pcall(() =>
				work ? this.readOrLoad(call, key, work, ttl) : this.read(call, key),
			);
			if (!succeeded) warnOfFailedLoad(this.name, key, problem);
		});
	}

	/** Working, but only on this server for now, for all its keys or for some. */
	public isDegraded(): boolean {
		const { reads, writes } = this.backend;
		return this.isStarted && (reads.isDown() || writes.isDown() || this.writer.refusal() !== undefined);
	}

	public destroy(): void {
		if (this.isDestroyed) return;
		this.isDestroyed = true;
		this.loads.overtakeAll();
		this.writer.hurry();
		this.copy.events?.destroy();
		this.copy.resize(0);
		if (this.isStarted) stopListening(this.id);
		this.failed.Destroy();
		inspector?.unregister(this.registration);
	}

	private openToWrite(key: string): KeyState {
		this.start();
		this.loads.overtake(key);
		return this.copy.open(key);
	}

	private planLoad(
		key: string,
		work: () => unknown,
		ttl: number | undefined,
		source: HitSource,
	): FlightPlan<unknown> {
		// Dated from its start, the load gives way to any write called since.
		const writtenAt = this.copy.open(key).nextWriteTime();
		const seconds = this.lifetime(ttl);
		const land = (loaded: unknown): void => {
			if (loaded === undefined || this.isDestroyed) return;
			const state = this.copy.open(key);
			const value = copyValue(loaded);
			const expiresAt = expiryAfter(seconds);
			if (source !== "fallback") {
				const hasDefaultTtl = this.isDefault(ttl);
				this.writer.submit(state, { value, isLoaded: true, ttl: seconds, hasDefaultTtl, writtenAt, expiresAt });
				return;
			}
			// The store could not be read, so this is only a guess, to serve until it can.
			state.replaceLocally(value, expiresAt);
			state.refreshShown();
			this.copy.file(state);
		};
		return {
			work: () => whileHeldOpen(work),
			land,
			timeout: this.loadTimeout,
			onStuck: (job) => warnOfStuckLoad(this.name, key, job),
		};
	}

	/** Nobody would hear of another server's write until the key was next read, so listeners have it read at once. */
	private onVersion(key: string, version: number): void {
		const state = this.copy.find(key);
		if (!state?.noteVersion(version) || !this.copy.events) return;
		runDetached(() => {
			// A read that is already under way may have been answered before the write.
			if (state.isReading) this.reader.refresh("CrossServerCache:GetEvent", state);
			if (!this.isDestroyed) this.reader.refresh("CrossServerCache:GetEvent", this.copy.open(key));
		});
	}

	private lifetime(ttl: number | undefined): number {
		return math.min(ttl ?? this.ttl, this.backend.maxTtl);
	}

	private isDefault(ttl: number | undefined): boolean {
		return this.lacksTtl && ttl === undefined;
	}

	private start(): void {
		if (this.isStarted) return;
		this.isStarted = true;
		listenForVersions(this.id, (key, version) => this.onVersion(key, version));
	}
}
