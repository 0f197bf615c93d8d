import { raise } from "../library/util/errors";
import { IDLE_HOOKS } from "./idleHooks";
import { tools } from "./tools";

const HOOKS_VERSION = 1;

/** Called by traced scripts, and not meant to be called by hand. Outside Studio the hooks track nothing. */
export function traceHooks(version: number, tracedScript: Instance): object {
	if (version !== HOOKS_VERSION) {
		raise(
			`Inspector.traceHooks: this script was traced by a newer Cache Inspector (${version}); update the runtime`,
		);
	}
	return tools ? tools.liveHooks(tracedScript) : IDLE_HOOKS;
}
