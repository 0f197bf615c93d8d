import type { Site } from "../../protocol/objects";
import { callSite } from "../inspection/callSite";
import type { Registration } from "../inspection/registry";

/**
 * Every key that stands for a player or character: the Instance, and the UserId as a number and as text. It is empty
 * outside Studio. A cache looks a key up here as it stores an entry with no expiry, and on a match calls `noteOwnerKey`.
 */
export const ownerKeys = new Map<unknown, Map<Registration, Site | undefined>>();

/** Remembers the calling line as the write to blame if the entry outlives its owner. */
export function noteOwnerKey(container: Registration, key: unknown): void {
	ownerKeys.get(key)?.set(container, callSite());
}
