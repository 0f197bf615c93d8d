import { raise } from "../library/util/errors";
import { FIRST_IDLE_HOOKS, idleHooks } from "./idleHooks";
import { tools } from "./tools";

const HOOKS_VERSION = 2;

/** Called by traced scripts, and not meant to be called by hand. Outside Studio the hooks track nothing. */
export function traceHooks(version: number, tracedScript: Instance): object {
	if (version === 1) return tools ? tools.firstHooks(tracedScript) : FIRST_IDLE_HOOKS;
	if (version !== HOOKS_VERSION) {
		raise(
			`Inspector.traceHooks: this script was traced by a newer Cache Inspector (${version}); update the runtime`,
		);
	}
	return tools ? tools.liveHooks(tracedScript) : idleHooks;
}
