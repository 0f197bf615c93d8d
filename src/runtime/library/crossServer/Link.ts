import type { Backend } from "./backends";
import type { LocalCopy } from "./LocalCopy";

/** What a cache's reader and writer both work with. */
export interface Link {
	/** Names the cache in messages. */
	readonly id: string;
	readonly storeName: string;
	readonly backend: Backend;
	readonly copy: LocalCopy;
	readonly maxStaleness: number;
	readonly report: (action: "read" | "write", key: string, reason: string) => void;
	/** Says in Output, once for each cache, that MemoryStore is full, or how it may become so. */
	readonly advise: (topic: "full" | "noTtl") => void;
}
