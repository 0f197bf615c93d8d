// What copies of the plugin say to each other. Only copies of one release talk, so this may change between releases.
import type { Site } from "../../protocol/objects";
import type { Reply, Request, RuntimeInfo } from "../../protocol/requests";
import type { Check, Drill, Installation, Warnings } from "../../ui/WidgetState";
import type { Order, Progress } from "./runMessages";
import type { Role } from "../studio/role";
import type { Fault } from "./Fault";

export interface Presence {
	/** The local player's name, on a client. */
	readonly player?: string;
	readonly widgetOpen: boolean;
	readonly runtimes: ReadonlyArray<RuntimeInfo>;
	/** Of this copy's bridge. */
	readonly fault?: Fault;
}

export interface Flag {
	readonly name: string;
	readonly value: boolean;
}

export interface SharedSettings {
	readonly place: string;
	readonly flags: ReadonlyArray<Flag>;
}

export type Findings = Pick<Warnings, "findings" | "hints" | "skipped" | "scan">;

/** The unparented Instances that one script holds. */
export interface Holding {
	readonly script: string;
	readonly count: number;
	readonly classes: ReadonlyArray<{ readonly name: string; readonly count: number }>;
}

/** State that a copy keeps all others told of. */
export interface Topics {
	readonly presence: Presence;
	readonly settings: SharedSettings;
	readonly installation: Installation;
	readonly findings: Findings;
	readonly drill: Drill;
	readonly leakRun: Progress;
}

/** What one copy can ask of another. */
export interface Methods {
	readonly askRuntime: { input: { readonly runtimeId: string; readonly request: Request }; output: Reply };
	readonly echo: { input: string; output: string };
	readonly setFlag: { input: Flag; output: boolean };
	readonly openScript: { input: Site & { readonly warningKey?: string }; output: boolean };
	readonly setDrillRunning: { input: boolean; output: boolean };
	readonly readExcerpt: { input: Site; output: string };
	readonly readHoldings: { input: boolean; output: ReadonlyArray<Holding> };
	readonly checkEditor: { input: boolean; output: ReadonlyArray<Check> };
	readonly orderRun: { input: Order; output: boolean };
	readonly proveTraced: { input: boolean; output: boolean };
	readonly leaveTest: { input: boolean; output: boolean };
}

export type Topic = keyof Topics;
export type Method = keyof Methods;
export type Input<M extends Method> = Methods[M]["input"];
export type Output<M extends Method> = Methods[M]["output"];

/** Opens a link, or asks for everything again after a message was lost. */
export interface Hello {
	readonly type: "hello";
	readonly from: string;
	readonly role: Role;
	readonly release: string;
	readonly isAnswer: boolean;
}

export interface Share {
	readonly type: "share";
	readonly from: string;
	readonly role: Role;
	readonly topic: Topic;
	readonly value: unknown;
}

/** From Edit: the ids of all the copies that are still linked. */
export interface Roster {
	readonly type: "roster";
	readonly copies: ReadonlyArray<string>;
}

export interface Call {
	readonly type: "call";
	readonly from: string;
	readonly to: string;
	readonly id: string;
	readonly method: Method;
	readonly input: unknown;
}

export interface Answer {
	readonly type: "answer";
	readonly to: string;
	readonly id: string;
	readonly output: unknown;
	readonly failure?: string;
}

export type Packet = Hello | Share | Roster | Call | Answer;
