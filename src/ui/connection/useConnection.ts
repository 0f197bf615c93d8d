import type { Status } from "../controls/StatusIcon";
import { useWidgetState } from "../hooks/useStore";
import type { WidgetState } from "../WidgetState";

export interface Connection {
	readonly status: Status;
	/** A word or two, for the session bar. */
	readonly label: string;
	readonly title: string;
	readonly text: string;
	/** Whether any runtime has been heard. Without one, an empty list says nothing about the game. */
	readonly hasData: boolean;
}

const CONNECTIONS = {
	notInstalled: {
		status: "idle",
		label: "Not connected",
		title: "Not connected",
		text: "Find leaks, on the Leaks tab, fills these tabs from your game as it is. To see them in every playtest, install the runtime and require it from a script.",
		hasData: false,
	},
	editing: {
		status: "idle",
		label: "Not connected",
		title: "Not connected",
		text: "Nothing is running. Require the runtime from a script, then press Play to see it here.",
		hasData: false,
	},
	connecting: {
		status: "idle",
		label: "Connecting",
		title: "Connecting to the playtest",
		text: "Waiting for the game's runtime to answer. It starts when a script first requires it.",
		hasData: false,
	},
	silent: {
		status: "warning",
		label: "Not connected",
		title: "No runtime is reporting",
		text: "Nothing has been heard from this playtest, so nothing can be said about it. A script must require the runtime.",
		hasData: false,
	},
	live: { status: "good", label: "Live", title: "Live", text: "", hasData: true },
	partial: {
		status: "warning",
		label: "Partial",
		title: "Partly connected",
		text: "What is shown may be incomplete.",
		hasData: true,
	},
	paused: {
		status: "idle",
		label: "Paused",
		title: "Paused",
		text: "The display is holding still while the game runs on.",
		hasData: true,
	},
	ended: {
		status: "info",
		label: "Last playtest",
		title: "Showing the last playtest",
		text: "It stays here so that you can fix what it found.",
		hasData: true,
	},
} satisfies Record<string, Connection>;

function connectionOf({ session, sources, installation, paused }: WidgetState): Connection {
	if (sources.isEmpty()) {
		if (session.phase === "connecting" && session.problems.isEmpty()) return CONNECTIONS.connecting;
		if (session.phase !== "editing") return CONNECTIONS.silent;
		return installation.status === "missing" ? CONNECTIONS.notInstalled : CONNECTIONS.editing;
	}
	if (session.phase === "ended") return CONNECTIONS.ended;
	if (paused) return CONNECTIONS.paused;
	return session.problems.isEmpty() ? CONNECTIONS.live : CONNECTIONS.partial;
}

export function useConnection(): Connection {
	return useWidgetState(connectionOf);
}

export function useHasEnded(): boolean {
	return useWidgetState(({ session }) => session.phase === "ended");
}

export function useIsPlaying(): boolean {
	return useWidgetState(({ session }) => session.phase === "connecting" || session.phase === "live");
}
