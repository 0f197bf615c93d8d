import type { Flag } from "../links/relayMessages";
import { Interval } from "../support/Interval";

/** All local plugins share one file. A later format takes a new number, so that no release misreads another's keys. */
export const KEY_PREFIX = "CacheInspector_v1_";

const RETRY_SECONDS = 2;
const RETRIES = 3;

/**
 * Booleans in the plugin's settings. While several copies run, a write can fail and a read can give nil, both silently,
 * so each is tried again a few times, and what is in memory holds for the session whatever happens to the file.
 * Names are letters, digits, `-` and `_`: other characters can corrupt the file.
 */
export class SavedFlags {
	/** Rises whenever a value changes. */
	revision = 0;

	private readonly values = new Map<string, boolean>();
	private readonly readsLeft = new Map<string, number>();
	private readonly writesLeft = new Map<string, number>();
	private readonly retrying = new Interval(RETRY_SECONDS);

	constructor(private readonly plugin: Plugin) {}

	get(name: string): boolean | undefined {
		if (!this.values.has(name) && !this.readsLeft.has(name)) this.load(name, RETRIES);
		return this.values.get(name);
	}

	/** Changes a value in memory only. */
	adopt({ name, value }: Flag): void {
		if (this.values.get(name) === value) return;
		this.values.set(name, value);
		this.readsLeft.delete(name);
		this.revision++;
	}

	save(flag: Flag): void {
		this.adopt(flag);
		this.write(flag.name, RETRIES);
	}

	list(): Array<Flag> {
		const flags = new Array<Flag>();
		for (const [name, value] of this.values) flags.push({ name, value });
		return flags;
	}

	step(): void {
		if (!this.retrying.take()) return;
		for (const [name, left] of this.readsLeft) {
			if (left > 0) this.load(name, left - 1);
		}
		for (const [name, left] of this.writesLeft) this.write(name, left - 1);
	}

	private read(name: string): boolean | undefined {
		const [ok, value] = pcall(() => this.plugin.GetSetting(KEY_PREFIX + name));
		return ok && typeIs(value, "boolean") ? value : undefined;
	}

	private load(name: string, retries: number): void {
		const value = this.read(name);
		if (value === undefined) this.readsLeft.set(name, retries);
		else this.adopt({ name, value });
	}

	private write(name: string, retries: number): void {
		const value = this.values.get(name);
		pcall(() => this.plugin.SetSetting(KEY_PREFIX + name, value));
		if (retries > 0 && this.read(name) !== value) this.writesLeft.set(name, retries);
		else this.writesLeft.delete(name);
	}
}
