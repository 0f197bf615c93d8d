import { Flights } from "../cache/Flights";
import { register, type Registration, unregister } from "../inspection/registry";
import { Signal } from "../signal/Signal";
import { describeValue } from "../util/describeValue";
import { type Backend, BACKENDS, STORE_NAME_PREFIX } from "./backends";
import { expiryAfter, type Transform } from "./Change";
import { CROSS_SERVER_INSPECTABLE } from "./crossServerInspection";
import type { CrossServerOptions } from "./CrossServerOptions";
import { listenForVersions, stopListening } from "./invalidations";
import type { Link } from "./Link";
import { LocalCopy } from "./LocalCopy";
import { flushOnShutdown } from "./shutdown";
import { copyValue } from "./storable";
import { liveValue } from "./StoredRecord";
import { type HitSource, StoreReader } from "./StoreReader";
import { StoreWriter } from "./StoreWriter";
import type { PendingWrite } from "./Write";

const DEFAULT_MAX_SIZE = 1000;
const DEFAULT_MAX_STALENESS = 30;
const SECONDS_BETWEEN_WARNINGS = 30;

export interface Answer {
	readonly value: unknown;
	readonly source: HitSource;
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
	private readonly registration: Registration | undefined;

	public constructor(options: CrossServerOptions<unknown>) {
		const kind = options.store ?? "memory";
		this.name = options.name;
		this.id = `${kind}:${options.name}`;
		this.storeName = STORE_NAME_PREFIX + options.name;
		this.backend = BACKENDS[kind];
		this.ttl = options.ttl ?? math.huge;
		this.maxStaleness = options.maxStaleness ?? DEFAULT_MAX_STALENESS;
		this.copy = new LocalCopy(options.maxSize ?? DEFAULT_MAX_SIZE, this.maxStaleness, this.backend.maxValueBytes);
		this.reader = new StoreReader(this);
		this.writer = new StoreWriter(this, options.writeInterval ?? this.backend.defaultWriteInterval);
		this.failed = new Signal({ name: `${options.name} (Failed)` });
		this.registration = register<Replica>(this, CROSS_SERVER_INSPECTABLE, options.name);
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

	public read(call: string, key: string): Answer {
		if (this.isDestroyed) return { value: undefined, source: "local" };
		this.start();
		const state = this.copy.open(key);
		const source = this.reader.refresh(call, state);
		this.answers[source] += 1;
		return { value: copyValue(liveValue(state.shown)), source };
	}

	/** With no value, a Delete. `writtenAt` backdates it, so that it gives way to any write called since. */
	public set(key: string, value: unknown, ttl: number | undefined, writtenAt?: number): PendingWrite {
		this.start();
		this.loads.overtake(key);
		const state = this.copy.open(key);
		const seconds = value === undefined ? 0 : this.lifetime(ttl);
		return this.writer.submit(state, {
			value: copyValue(value),
			ttl: seconds,
			writtenAt: math.max(writtenAt ?? state.nextWriteTime(), state.mergeable()?.writtenAt ?? 0),
			expiresAt: value === undefined ? undefined : expiryAfter(seconds),
		});
	}

	public update(key: string, transform: Transform, ttl: number | undefined): PendingWrite {
		this.start();
		this.loads.overtake(key);
		const state = this.copy.open(key);
		return this.writer.submit(state, { transform, ttl: this.lifetime(ttl), writtenAt: state.nextWriteTime() });
	}

	public readOrLoad(call: string, key: string, work: () => unknown, ttl: number | undefined): unknown {
		const { value, source } = this.read(call, key);
		if (value !== undefined) return value;
		const state = this.copy.open(key);
		// Another caller of the same read may have loaded it already.
		if (liveValue(state.shown) !== undefined) return copyValue(state.shown.value);
		const startedAt = state.nextWriteTime();
		const land = (loaded: unknown): void => {
			if (loaded === undefined || this.isDestroyed) return;
			// A store that could not be read may hold a value, which a mere guess must not replace.
			if (source === "fallback") this.keepLocally(key, loaded, ttl);
			else this.set(key, loaded, ttl, startedAt);
		};
		return copyValue(this.loads.wait(call, key, this.loads.find(key) ?? this.loads.start(key, { work, land })));
	}

	/** Working, but only on this server for now. */
	public isDegraded(): boolean {
		return this.isStarted && (this.backend.reads.isDown() || this.backend.writes.isDown());
	}

	public destroy(): void {
		if (this.isDestroyed) return;
		this.isDestroyed = true;
		this.loads.overtakeAll();
		this.writer.hurry();
		this.copy.resize(0);
		if (this.isStarted) stopListening(this.id);
		this.failed.Destroy();
		unregister(this.registration);
	}

	private keepLocally(key: string, value: unknown, ttl: number | undefined): void {
		const state = this.copy.open(key);
		state.replaceLocally(copyValue(value), expiryAfter(this.lifetime(ttl)));
		state.refreshShown();
		this.copy.file(state);
	}

	private lifetime(ttl: number | undefined): number {
		return math.min(ttl ?? this.ttl, this.backend.maxTtl);
	}

	private start(): void {
		if (this.isStarted) return;
		this.isStarted = true;
		flushOnShutdown();
		listenForVersions(this.id, (key, version) => this.copy.find(key)?.noteVersion(version));
	}
}
