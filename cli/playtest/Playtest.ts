// What a playtest takes and gives. The fields of `Playtest` are those of the command's JSON.
import type { SourceLine } from "../sources/Sources";

export interface PlayOptions {
	signals: "immediate" | "deferred";
	destroy: "enabled" | "disabled";
	/** Plays a traced copy. */
	trace?: boolean;
	/** Presses Find leaks in the widget, in place of installing the runtime and playing. */
	findLeaks?: boolean;
	explore?: boolean;
	/** Default 1. */
	seed?: number;
	/** By default, the one that the scripts seem written for. */
	rig?: "R6" | "R15";
	/** Where to write a picture of the widget. */
	png?: string;
	/** The real seconds that a script may run without yielding. */
	timeout?: number;
}

/** A line of a script, by its full name. */
export interface Site {
	script: string;
	line: number;
	source?: SourceLine;
}

export interface Leak extends Site {
	rule: string;
	side: string;
	count: number;
	certainty: string;
	/** Who holds it. */
	path?: string;
	/** What each departure leaves behind, roughly. */
	bytes?: number;
	/** The line inside the helper that made it. */
	inner?: Site;
}

/** An uncaught error. `line` is 0 where none is known. */
export interface Failure extends Site {
	side: string;
	message: string;
	count: number;
}

export interface Stall extends Site {
	side: string;
	waitingFor: string;
}

export interface UnmodelledUse extends Site {
	member: string;
}

export interface Playtest {
	/** Each script counts once for each side that ran it. `started` leaves out the modules. */
	scripts: { started: number; failed: number; stalled: number; modules: number };
	/** Why the run was cut short. Empty when it was not. */
	cutShort: string[];
	leaks: Leak[];
	failures: Failure[];
	stalls: Stall[];
	unmodelled: UnmodelledUse[];
	/** What is missing from the place that was played, and the scripts that were not traced. */
	notes: string[];
	output: string[];
	errors: string[];
	/** With `explore`, how often each kind of thing was used. */
	explored?: Record<string, number>;
	/** With `findLeaks`, what the widget says that it could not see. */
	unseen?: string[];
}
