// What the widget says when a run fails, or could not see something.
import { contains, counted } from "../../protocol/text";
import type { Setback } from "../../ui/findLeaks/LeakRun";
import { safeText } from "../support/safeText";

const MAX_NAMED = 3;
const END_SESSION = "Press End Session in the test";
const TRACE_A_COPY = "To see them, play a copy made by the command cache-inspector trace.";
const PLUGIN_SETTING = "Turn on Load User Plugins In Run Modes in Studio Settings, restart Studio, and run again.";

function setback(id: string, title: string, remedy: string): Setback {
	return { id, title: safeText(title), remedy: safeText(remedy) };
}

/** "A, B, C and 4 more". */
function naming(names: ReadonlyArray<string>): string {
	const first = names.filter((_, index) => index < MAX_NAMED).join(", ");
	return names.size() > MAX_NAMED ? `${first} and ${names.size() - MAX_NAMED} more` : first;
}

export function changeRefused(thrown: unknown): Setback {
	if (!contains(tostring(thrown).lower(), "script injection")) {
		return setback(
			"refused",
			"Studio refused a change that tracing needs",
			`${thrown}. Restart Studio and run again.`,
		);
	}
	return setback(
		"permission-denied",
		"Tracing needs script injection permission",
		"Choose Allow in Studio's prompt, or allow Script Injection for Cache Inspector in Plugins > Manage Plugins.",
	);
}

export const SOMEONE_ELSE = setback(
	"someone-else",
	"Someone else is starting Find leaks in this place",
	"Nothing was changed. Try again in a minute, when their test has begun.",
);

export function testRefused(reason: string): Setback {
	const remedy = `${reason} Stop any test and run again; or press Play, then Find leaks, for the respawn drill.`;
	return setback("test-refused", "Studio would not start a test with several clients", remedy);
}

export const NO_PLUGIN = setback("no-plugin", "Studio did not load the plugin in the test", PLUGIN_SETTING);

export const NOT_HEARD = setback(
	"not-heard",
	"The test server has not been heard from",
	`Your place is as it was. If no test is playing by itself, press End Session. ${PLUGIN_SETTING}`,
);

export function stalled(step: string): Setback {
	const remedy = `If a script is stopped at a breakpoint, remove the breakpoint. ${END_SESSION} and run again.`;
	return setback("stalled", `The test server stopped answering at: ${step}`, remedy);
}

export const CUT_SHORT = setback(
	"cut-short",
	"The test ended before the run did",
	"Run again, and leave the test's windows open until they close by themselves.",
);

export const ENDED_ON_JOIN = setback(
	"ended-on-join",
	"The test ended while a player was being added",
	"Some builds of Studio crash there. Run again: the next test starts with all its players.",
);

export const NOT_ENDED = setback("not-ended", "Studio did not end the test", `The results are whole. ${END_SESSION}.`);

export function noPlayers(reason: string): Setback {
	const remedy = `${reason} Update Studio, or start a Server and Clients test yourself and press Find leaks in it.`;
	return setback("no-players", "Studio could not add players to the test", remedy);
}

export function ownFault(thrown: unknown): Setback {
	return setback("fault", "The run hit an error", `${thrown}. Run Diagnostics and report both as a bug.`);
}

export function sourcesChanged(names: ReadonlyArray<string>): Setback {
	const remedy =
		"Restore them with Undo or Script History, and turn off Always Save Script Changes in Studio Settings.";
	return setback("sources-changed", `Studio copied traced code back into ${naming(names)}`, remedy);
}

export const NO_ARGUMENTS = setback(
	"no-arguments",
	"Nothing was traced: Studio did not pass the test its arguments",
	`Without them the test cannot be told from your own, so its scripts were left alone. ${TRACE_A_COPY}`,
);

export const NAME_TAKEN = setback(
	"name-taken",
	"Nothing was traced: ReplicatedStorage has something else named CacheInspector",
	"Rename or move it, and run again.",
);

export function packagesUnseen(names: ReadonlyArray<string>): Setback {
	const remedy = `Packages are left alone, and a module that their Scripts load at once may be missed too. ${TRACE_A_COPY}`;
	return setback("packages", `Not seen: ${counted(names.size(), "package")} (${naming(names)})`, remedy);
}

export function startedEarly(names: ReadonlyArray<string>): Setback {
	const title = `Not seen: ${counted(names.size(), "Script")} that started before tracing (${naming(names)})`;
	return setback("started-early", title, "The modules that they loaded were missed too. Run again.");
}

export function notRewritten(reason: string, names: ReadonlyArray<string>): Setback {
	const title = `Not seen: ${counted(names.size(), "script")} (${naming(names)})`;
	return setback(
		`not-rewritten ${reason}`,
		title,
		`Left as written, because ${reason}. Leak warnings still read them.`,
	);
}

export function overwritten(names: ReadonlyArray<string>): Setback {
	const title = `Something synced over ${counted(names.size(), "traced script")} (${naming(names)})`;
	return setback(
		"overwritten",
		title,
		"Disconnect Rojo, or turn off its Auto Connect Playtest Server, and run again.",
	);
}

export const SERVER_UNTRACED = setback("server-untraced", "The server did not run the traced scripts", TRACE_A_COPY);

export const CLIENT_UNTRACED = setback("client-untraced", "Clients did not get the traced scripts", TRACE_A_COPY);

export const CLIENT_UNHEARD = setback(
	"client-unheard",
	"Not seen: the clients, whose copies of the plugin could not be reached",
	`Their own widgets may show their leaks: run again with Keep playing. ${PLUGIN_SETTING}`,
);

export function fewPlayers(joined: number, reason: string): Setback {
	const remedy = `${reason} Leaks that need players to leave may be missed. Close other programs and run again.`;
	return setback("few-players", `Only ${counted(joined, "player")} joined`, remedy);
}

export function joinedEarly(count: number): Setback {
	const title = `${counted(count, "player")} joined before the game's scripts had started`;
	return setback("joined-early", title, "What the game does in PlayerAdded was missed for them. Update Studio.");
}

export function removedByGame(count: number): Setback {
	const remedy = "A game often kicks players whose data does not load. Look in the test's Output for the reason.";
	return setback("removed", `${counted(count, "player")} left before their time`, remedy);
}
