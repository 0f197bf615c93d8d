// What the scripts written by `cache-inspector trace` call. Every hook hands back the values it was given.
import type { Site } from "../../protocol/objects";
import { siteAt } from "../inspection/callSite";
import { INSPECTING } from "../inspection/inspecting";
import type { Owner } from "../leaks/Owner";
import { ownerKeys } from "../leaks/ownerKeys";
import { raise } from "../util/raise";
import { tap } from "./tap";
import { asHandler, asOwner, enterHandler, runningOwner } from "./handlerOwners";
import { arrivalsOf, noteConnection } from "./tracedConnections";
import { describeLoop, startLoop, type TracedLoop } from "./tracedLoops";
import { noteItem, noteKey, tableAt } from "./tracedTables";

const HOOKS_VERSION = 1;

type Hooks = Readonly<Record<"enter" | "connected" | "arrivals" | "loop" | "inherit" | "key" | "item", Callback>>;

function nothing(): void {}

const IDLE_HOOKS: Hooks = {
	enter: nothing,
	connected: tap.connection(nothing),
	arrivals: (signal: unknown) => signal,
	loop: nothing,
	inherit: tap.threadBody((_owner, body) => body),
	key: tap.tableWrite(() => false, nothing),
	item: tap.tableWrite(() => false, nothing),
};

/** The handler that is running, else the one that the code is written in, else a player or character that it uses. */
function ownerFrom(written: Owner | undefined, first: unknown, second: unknown): Owner | undefined {
	return runningOwner() ?? written ?? asOwner(first) ?? asOwner(second);
}

function inherit(written: Owner | undefined, body: unknown): unknown {
	const owner = typeIs(body, "function") ? (runningOwner() ?? written) : undefined;
	return owner ? asHandler(body as Callback, owner) : body;
}

function enter(value: unknown): Owner | undefined {
	const owner = asOwner(value);
	enterHandler(debug.info(2, "f")[0], owner);
	return owner;
}

function liveHooks(scriptName: string): Hooks {
	const sites = new Map<number, Site>();
	const loops = new Map<number, TracedLoop>();
	const shortName = scriptName.match("[^.]*$")[0];

	function siteOf(line: number): Site {
		if (!sites.has(line)) sites.set(line, siteAt(scriptName, line));
		return sites.get(line)!;
	}

	return {
		enter,
		arrivals: arrivalsOf,
		inherit: tap.threadBody(inherit),
		connected: tap.connection((line, written, first, second, result) =>
			noteConnection(siteOf(line), result, ownerFrom(written, first, second)),
		),
		loop: (line: number, lastLine: number, written: Owner | undefined, first: unknown, second: unknown): void => {
			if (!loops.has(line)) loops.set(line, describeLoop(siteOf(line), debug.info(2, "s")[0], lastLine));
			startLoop(loops.get(line)!, ownerFrom(written, first, second));
		},
		key: tap.tableWrite(
			(key) => key !== undefined && ownerKeys.has(key),
			(line, key, name, root, path) => {
				const container = tableAt(root, path);
				if (container) noteKey(siteOf(line), `${shortName}: ${name}`, container, key);
			},
		),
		item: tap.tableWrite(
			(item) => asOwner(item) !== undefined,
			(line, item, name, root, path) => {
				const list = tableAt(root, path);
				if (list) noteItem(siteOf(line), `${shortName}: ${name}`, list, asOwner(item)!);
			},
		),
	};
}

/** Called by traced scripts, and not meant to be called by hand. Outside Studio the hooks track nothing. */
export function traceHooks(version: number, tracedScript: Instance): object {
	if (version !== HOOKS_VERSION) {
		raise(
			`Inspector.traceHooks: this script was traced by a newer Cache Inspector (${version}); update the runtime`,
		);
	}
	// The script's own name, because stack frames can confuse scripts that have the same source.
	return INSPECTING ? liveHooks(tracedScript.GetFullName()) : IDLE_HOOKS;
}
