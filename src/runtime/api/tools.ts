// This folder has the parts of the entry that do their work elsewhere. Each checks its arguments everywhere alike.
import { type Inspector, inspector } from "../library/studioLink";
import type { Adapter } from "./Adapter";
import type { FirstHooks, HookFactory } from "./idleHooks";
import type { Leak } from "./Leak";

/** What the entry needs of the inspector, beyond what the library does. */
export interface InspectorTools extends Pick<Inspector, "track"> {
	readonly watch: (name: string, object: object) => void;
	readonly addAdapter: (adapter: Adapter<object>) => void;
	readonly getLeaks: () => Array<Leak>;
	readonly assertNoLeaks: () => void;
	readonly trackFunction: (disconnect: Callback, owner: Instance | undefined) => Callback;
	readonly liveHooks: (tracedScript: Instance) => HookFactory;
	readonly firstHooks: (tracedScript: Instance) => FirstHooks;
}

/** Nil outside Studio. */
export const tools = inspector as InspectorTools | undefined;
