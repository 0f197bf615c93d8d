// The community's signals all keep their listeners in a linked list, under different names.
import { counted } from "../../../../protocol/text";
import type { Inspectable } from "../../../library/Inspectable";
import { countNow, countOf, type Walk } from "../counts";
import { callMethod, hasMethods } from "../members";
import type { Recognizer } from "../Recognizer";

/** The names of the fields that make up the list. */
interface Links {
	readonly first: string;
	readonly following: string;
	readonly callback: string;
	/** Where a node keeps its connection, if it is not one itself. */
	readonly connection?: string;
}

/** Ends the walk of a list that loops. */
const MOST_LISTENERS = 1_000_000;

function linkedSignal(typeName: string, links: Links): Inspectable<object> {
	const forEach: Walk = (signal, visit) => {
		let node = rawget(signal, links.first);
		for (const _ of $range(1, MOST_LISTENERS)) {
			if (!typeIs(node, "table")) return;
			const following = rawget(node, links.following);
			visit(node);
			node = following;
		}
	};
	const disconnect = (node: unknown): void => {
		callMethod(links.connection === undefined ? node : rawget(node, links.connection), "Disconnect");
	};
	return {
		typeName,
		stats: (signal) => ({ kind: "signal", count: countOf(signal, forEach), unit: "listeners" }),
		hasUnseenListeners: true,
		note: () => "Lines are where each function is written. Owners are unknown: use Inspector.track to find leaks.",
		members: { forEach, describe: (node) => rawget(node, links.callback), remove: (_, node) => disconnect(node) },
		clear: (signal) => {
			const before = countNow(signal, forEach);
			if (hasMethods(signal, "DisconnectAll")) callMethod(signal, "DisconnectAll");
			else forEach(signal, disconnect);
			return `Disconnected ${counted(before - countNow(signal, forEach), "listener")}`;
		},
	};
}

const GOOD_SIGNAL = linkedSignal("GoodSignal", { first: "_handlerListHead", following: "_next", callback: "_fn" });
const SLEITNICK_SIGNAL: Inspectable<object> = { ...GOOD_SIGNAL, typeName: "Sleitnick Signal" };
const LEMON_SIGNAL = linkedSignal("LemonSignal", { first: "_head", following: "_next", callback: "_fn" });
const SIGNAL_PLUS = linkedSignal("SignalPlus", { first: "Tail", following: "Next", callback: "Callback" });
const FAST_SIGNAL = linkedSignal("FastSignal", {
	first: "_head",
	following: "_next",
	callback: "_handler",
	connection: "_connection",
});

function isSignalWith(object: object, field: string): boolean {
	return rawget(object, field) !== undefined && hasMethods(object, "Connect", "Fire");
}

export const recognizeGoodSignal: Recognizer = (object) =>
	isSignalWith(object, "_handlerListHead") ? GOOD_SIGNAL : undefined;

export const recognizeSleitnickSignal: Recognizer = (object) =>
	isSignalWith(object, "_handlerListHead") && hasMethods(object, "GetConnections") ? SLEITNICK_SIGNAL : undefined;

export const recognizeLemonSignal: Recognizer = (object) => (isSignalWith(object, "_head") ? LEMON_SIGNAL : undefined);

export const recognizeFastSignal: Recognizer = (object) =>
	isSignalWith(object, "_active") && hasMethods(object, "IsActive") ? FAST_SIGNAL : undefined;

/** An empty one has no fields at all, so it is known by its methods and by having no other fields. */
export const recognizeSignalPlus: Recognizer = (object) => {
	if (!hasMethods(object, "Connect", "Once", "Wait", "Fire", "DisconnectAll", "Destroy")) return undefined;
	for (const [field] of pairs(object as Map<unknown, unknown>)) {
		if (field !== "Head" && field !== "Tail") return undefined;
	}
	return SIGNAL_PLUS;
};
