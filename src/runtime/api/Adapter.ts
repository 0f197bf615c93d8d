import type { ObjectKind } from "../../protocol/objects";

/** Teaches `watch` another library. `matches`, `count` and `entries` run often: they must not yield or change anything. */
export interface Adapter<T extends object> {
	/** The library's name, as the widget shows it. */
	readonly name: string;
	/** The tab that its objects appear in. */
	readonly kind: ObjectKind;
	readonly matches: (object: object) => boolean;
	/** A cache's entries, a pool's idle objects or a signal's listeners. */
	readonly count: (object: T) => number;
	/** The live table of keys and values, to browse and to search for departed players. */
	readonly entries?: (object: T) => ReadonlyMap<unknown, unknown>;
	/** The buttons. Each that is left out is not offered. */
	readonly remove?: (object: T, key: never) => void;
	readonly clean?: (object: T) => void;
	readonly clear?: (object: T) => void;
	readonly resize?: (object: T, size: number) => void;
}
