// How the inspector looks at one class of object. There is one of these per class, not per object, and each function is
// handed the object: the registry can then hold objects weakly. Only `clean`, `clear`, `resize` and `remove` may change
// anything or run a user's code.
import type { Fact, Stats } from "../../protocol/objects";

export interface EntryPeek {
	readonly value: unknown;
	readonly age?: number;
	/** Left out for an entry that never expires; zero or less for one that awaits its sweep. */
	readonly expiresIn?: number;
	readonly ttl?: number;
	/** The collector will take it, as in a weak table, so it is no leak. */
	readonly isWeak?: boolean;
}

export interface SweepRecord {
	/** By `os.clock`. */
	readonly at: number;
	readonly examined: number;
	readonly expired: number;
	readonly seconds: number;
}

export interface EntryAccess<T> {
	/** The live table whose keys are the entries' keys. Its values mean nothing to the inspector. */
	readonly keys: (object: T) => ReadonlyMap<unknown, unknown>;
	readonly peek: (object: T, key: unknown) => EntryPeek | undefined;
	readonly remove?: (object: T, key: unknown) => void;
	/** Oldest first. */
	readonly sweeps?: (object: T) => ReadonlyArray<SweepRecord>;
}

/** What another library's object holds: the inspector has no holds on these, so it knows no owners or ages. */
export interface MemberAccess<T> {
	/** `visit` may yield. */
	readonly forEach: (object: T, visit: (member: unknown) => void) => void;
	/** A listener's function, or the value to preview. */
	readonly describe: (member: unknown) => unknown;
	readonly remove?: (object: T, member: unknown) => void;
}

export interface Inspectable<T> {
	readonly typeName: string;
	/** Called several times a second, so it should not grow with the object's size. */
	readonly stats: (object: T) => Stats;
	readonly facts?: (object: T) => ReadonlyArray<Fact>;
	readonly note?: (object: T) => string | undefined;
	/** Working, but not as asked: a cross-server cache whose store is down. */
	readonly isDegraded?: (object: T) => boolean;
	readonly entries?: EntryAccess<T>;
	/** Set for another library's signal, whose leaked listeners the inspector cannot know and so cannot clean. */
	readonly hasUnseenListeners?: true;
	readonly members?: MemberAccess<T>;
	/** Set when it has only figures: no entries, members, listeners or loans that could be listed. */
	readonly hasNoRows?: boolean;
	/**
	 * The buttons. Each returns what it did as the start of a sentence, such as "Dropped 3 expired entries", and may
	 * throw. A signal needs no `clean`: the inspector itself releases its leaked listeners.
	 */
	readonly clean?: (object: T) => string;
	readonly clear?: (object: T) => string;
	readonly resize?: (object: T, size: number) => string;
}
