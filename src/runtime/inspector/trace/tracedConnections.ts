import { disconnectMethodOf } from "../../library/util/connections";
import { peekMember } from "../../library/util/peekMember";
import { giveOwner, type Hold, type HoldKind, holdOn } from "../leaks/holds";
import type { Owner } from "../leaks/Owner";
import { trackedKindOf } from "../leaks/trackedKinds";
import { originAt } from "./Origin";
import { ownerWithin } from "./people";
import { addResource, pileAt, type Resource, resources } from "./Resource";
import type { Line } from "./Run";
import { shortName } from "./Script";

/** Events that only a service, or a remote, has. */
const LASTING_EVENTS = new ReadonlySet(
	(
		"Heartbeat RenderStepped Stepped PreRender PreAnimation PreSimulation PostSimulation PlayerAdded PlayerRemoving " +
		"OnServerEvent OnClientEvent JumpRequest"
	).split(" "),
);

const kindsByClass = setmetatable(new Map<unknown, HoldKind<defined>>(), { __mode: "k" });

/** A `Connect` that is no signal's may well return something with a `Connected` flag, but not a way to disconnect too. */
export function connectionKindOf(result: unknown): HoldKind<defined> | undefined {
	if (!typeIs(result, "table"))
		return typeIs(result, "RBXScriptConnection") ? (trackedKindOf(result) as HoldKind<defined>) : undefined;
	const metatable = getmetatable(result);
	const known = kindsByClass.get(metatable);
	const kind = known ?? (disconnectMethodOf(result) && (trackedKindOf(result) as HoldKind<defined> | undefined));
	if (kind && !known && typeIs(metatable, "table")) kindsByClass.set(metatable, kind);
	return kind;
}

function isLastingSignal(source: unknown, label: string): boolean {
	const signal = typeIs(source, "table") ? peekMember(source, shortName(label)) : source;
	return typeIs(signal, "RBXScriptSignal") && LASTING_EVENTS.has(tostring(signal).match("%w*$")[0] as string);
}

/** A listener of the runtime's own signals has its line already, and is judged as a hand-tracked one is. */
function ownListener(hold: Hold, runsFor: Owner | undefined, handler: unknown): void {
	const uses = ownerWithin(handler);
	const owner = runsFor ?? uses;
	if (!owner || hold.owner) return;
	giveOwner(hold, owner);
	const pile = pileAt(hold.site);
	pile.add(hold, owner);
	if (uses !== owner) hold.isExcused = pile.isAlone;
}

/** Looks at what a `Connect` returned. `source` is the object that has the event, or failing that the signal. */
export function noteConnection(
	line: Line,
	runsFor: Owner | undefined,
	label: string,
	source: unknown,
	handler: unknown,
	result: unknown,
): void {
	const emitter = typeIs(source, "Instance") ? source : undefined;
	const earlier = result === undefined ? undefined : holdOn(result as defined);
	const seenInside = earlier && resources.get(earlier);
	if (earlier?.container) return ownListener(earlier, runsFor, handler);
	if (seenInside && !seenInside.emitter) {
		// A library such as Trove was given only the signal.
		seenInside.emitter = emitter;
		seenInside.label = label;
	}
	const kind = earlier ? undefined : connectionKindOf(result);
	if (!kind) return;
	const origin = originAt(line, runsFor);
	const isLasting = !emitter && isLastingSignal(source, label);
	const resource: Resource = typeIs(result, "table")
		? { kind: "listener", origin, label }
		: { kind: "connection", origin, label, emitter, isLasting };
	addResource(kind, result as defined, resource, handler);
}
