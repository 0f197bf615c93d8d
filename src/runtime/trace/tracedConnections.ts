import type { Site } from "../../protocol/objects";
import { createHold, endHold, giveOwner, type HoldKind, holdOn } from "../leaks/holds";
import type { Owner } from "../leaks/Owner";
import { disconnectMethodOf, trackedKindOf } from "../leaks/trackedKinds";
import { asHandler } from "./handlerOwners";

/** A `Connect` that is no signal's may well return something with a `Connected` flag, but not a way to disconnect too. */
function connectionKindOf(result: unknown): HoldKind<never> | undefined {
	if (typeIs(result, "table")) return disconnectMethodOf(result) === undefined ? undefined : trackedKindOf(result);
	return typeIs(result, "RBXScriptConnection") ? trackedKindOf(result) : undefined;
}

/** Looks at what a `Connect` returned. */
export function noteConnection(site: Site, result: unknown, owner: Owner | undefined): void {
	const kind = connectionKindOf(result) as HoldKind<defined> | undefined;
	const earlier = result === undefined ? undefined : holdOn(result as defined);
	if (earlier?.container) {
		// A listener of the runtime's own signals has its line already.
		if (owner && !earlier.owner) giveOwner(earlier, owner);
	} else if (kind) {
		// Seen before inside a library such as Trove: the line that called the library is the one to blame.
		if (earlier) endHold(earlier);
		createHold(kind, result as defined, site, earlier?.owner ?? owner, undefined);
	}
}

/** Stands in for PlayerAdded or CharacterAdded in one call, so that a handler from another script learns its owner. */
export function arrivalsOf(signal: unknown): unknown {
	if (!typeIs(signal, "RBXScriptSignal")) return signal;
	const methodFor = (_: object, name: string): Callback => {
		const method = (signal as unknown as Record<string, Callback>)[name];
		return (_standIn: object, handler: unknown) =>
			method(signal, typeIs(handler, "function") ? asHandler(handler) : handler);
	};
	return setmetatable({}, { __index: methodFor as never });
}
