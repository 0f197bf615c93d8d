// What the widget says when a link is not working.
import type { Side } from "../../protocol/objects";
import { PROTOCOL_VERSION, RELEASE } from "../../protocol/version";
import type { Problem } from "../../ui/WidgetState";
import type { Fault } from "../links/Fault";

const SCRIPT_KINDS: Readonly<Record<Side, string>> = { server: "server script", client: "LocalScript" };
const RELOAD = "Stop the playtest and reload the plugin, or restart Studio.";
const REPORT_IT = "If it goes on, run Diagnostics and report the result as a bug.";

export const NO_RELAY: Problem = {
	id: "no-relay",
	title: "This Studio does not link the plugin's copies",
	remedy: "Each side shows only itself. Switch between Client and Server during the playtest to see the other.",
};

export const NO_PLAY_COPY: Problem = {
	id: "no-play-copy",
	title: "The plugin was not heard from inside the playtest",
	remedy:
		"Turn on LoadUserPluginsInRunModes (Load User Plugins In Run Modes) in Studio Settings, then play again. " +
		"If it is on and you have just updated the plugin, restart Studio.",
};

export const NO_EDIT_COPY: Problem = {
	id: "no-edit-copy",
	title: "Only this side is shown: the plugin's Edit copy cannot be reached",
	remedy: `A test with several clients can take half a minute to link up. Otherwise: ${RELOAD}`,
};

export const NO_SERVER_COPY: Problem = {
	id: "no-server-copy",
	title: "The server is not shown: its copy of the plugin cannot be reached",
	remedy: RELOAD,
};

export const NOT_INSTALLED: Problem = {
	id: "not-installed",
	title: "The runtime is not installed in this place",
	remedy: "Stop the playtest, then press Find leaks, which needs no runtime, or Install runtime.",
};

export const ONLY_LEAKS_KEPT: Problem = {
	id: "only-leaks-kept",
	title: "Only leaks were followed to the end of this playtest",
	remedy: "Keep the widget open while you play, and caches, pools and signals are kept too.",
};

export function notRequired(side: Side): Problem {
	return {
		id: `not-required-${side}`,
		title: `No ${SCRIPT_KINDS[side]} has required the runtime`,
		remedy: `Nothing on the ${side} can be seen until one runs require(game.ReplicatedStorage.CacheInspector).`,
	};
}

/** For when the other side does use the runtime. */
export function unusedOn(side: Side): Problem {
	return {
		id: `unused-${side}`,
		title: `The ${side} does not use the runtime`,
		remedy: `To see that side too, require it from a ${SCRIPT_KINDS[side]}.`,
	};
}

export function notAnswering(label: string, reason: string): Problem {
	return {
		id: `not-answering-${label}`,
		title: `${label} is not answering, so its figures are out of date`,
		remedy: `${reason} If a script is stopped at a breakpoint, resume it. Otherwise play again.`,
	};
}

export function bridgeFault(side: Side, fault: Fault): Problem {
	if (fault.status === "malformed") {
		return {
			id: `malformed-${side}`,
			title: `A message between the plugin and the ${side}'s runtime could not be read`,
			remedy: `The cause: ${fault.problem}. If you edited the runtime, remove it and install it again. ${REPORT_IT}`,
		};
	}
	const runtime = `The runtime is ${fault.release} (protocol ${fault.version})`;
	return {
		id: "runtime-mismatch",
		title: `${runtime} but the plugin is ${RELEASE} (protocol ${PROTOCOL_VERSION})`,
		remedy:
			fault.version < PROTOCOL_VERSION
				? "Stop the playtest and press Update runtime."
				: "Press Update beside Cache Inspector in Plugins > Manage Plugins, or install the newer plugin file.",
	};
}

export function relayFault(fault: Fault): Problem {
	if (fault.status === "malformed") {
		return {
			id: "malformed-relay",
			title: "A message between copies of the plugin was lost",
			remedy: `The cause: ${fault.problem}. It is being asked for again. ${REPORT_IT}`,
		};
	}
	return {
		id: "plugin-mismatch",
		title: `This copy of the plugin is ${RELEASE} but another is ${fault.release}`,
		remedy: `The plugin was replaced while Studio was open. ${RELOAD}`,
	};
}
