import type { FailureTally } from "../util/errors";
import type { Packed } from "../util/varargs";
import type { ListenerList } from "./Listener";

export interface Emitter extends ListenerList, FailureTally {
	/** False sends fires to `divert` in place of the listeners. */
	isOpen: boolean;
	/** Counted only while inspecting. */
	fires: number;
	divert(args: Packed): void;
}

/** Signal's Fire. */
export function fire(emitter: Emitter, ...args: Array<unknown>): void;

export function firePacked(emitter: Emitter, args: Packed): void;
