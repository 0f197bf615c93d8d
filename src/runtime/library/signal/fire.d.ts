import type { Packed } from "../util/varargs";
import type { Listener } from "./Listener";
import type { Emitter } from "./SignalState";

/** Signal's Fire. */
export function fire(emitter: Emitter, ...args: Array<unknown>): void;

export function firePacked(emitter: Emitter, args: Packed): void;

/** Calls those of `listeners` that are still connected, whatever the signal's state. */
export function deliver(emitter: Emitter, listeners: ReadonlyArray<Listener>, args: Packed): void;

/** Makes a listener disconnect just before its first call, and gives it back. */
export function limitToOnce(listener: Listener): Listener;
