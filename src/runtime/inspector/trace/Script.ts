// What the rewrite found out about each script, under the name that stack frames give it.
import type { Site } from "../../../protocol/objects";
import { isRuntimeScript } from "../../library/util/errors";
import { siteAt } from "../inspection/callSite";

export interface Script {
	readonly name: string;
	/** Somebody else's code, whose lines the user cannot fix. */
	readonly isLibrary: boolean;
	readonly isRuntime: boolean;
	isTraced: boolean;
	/** A module that never names a player, and so cannot know when one has gone. */
	isHelper: boolean;
	/** By first line: whether every function there answers a probe. */
	readonly answers: Map<number, boolean>;
	/** The lines of the calls whose result goes on to the caller. */
	readonly handingLines: Set<number>;
	readonly frames: Map<number, Frame>;
}

/** A line on a stack. */
export interface Frame {
	readonly script: Script;
	readonly site: Site;
	/** Whether what is made here becomes the caller's to release. */
	readonly handsOver: boolean;
	/** Set where the script never hears of a departure, so that only another can release what is made here. */
	readonly reliesOnCaller?: boolean;
}

/** Folders that hold other people's code, and libraries that are often pasted in beside the user's own. */
const LIBRARY_NAMES = new ReadonlySet(
	(
		"packages serverpackages devpackages _index node_modules rbxts_include include vendor thirdparty third_party " +
		"external dependencies libraries libs lib promise trove maid janitor signal goodsignal fastsignal lemonsignal " +
		"profileservice profilestore datastore2 replica replicaservice knit roact react fusion rodux reflex"
	).split(" "),
);

/** A script that is running keeps its own. */
const scripts = setmetatable(new Map<string, Script>(), { __mode: "v" });
/** Kept, because every trail begins with some of them. */
const runtimeScripts = new Array<Script>();

export function knownScript(name: string): Script | undefined {
	return scripts.get(name);
}

export function scriptNamed(name: string): Script {
	const known = scripts.get(name);
	if (known) return known;
	const found: Script = {
		name,
		isLibrary: name.split(".").some((part) => LIBRARY_NAMES.has(part.lower())),
		isRuntime: isRuntimeScript(name),
		isTraced: false,
		isHelper: false,
		answers: new Map(),
		handingLines: new Set(),
		frames: new Map(),
	};
	scripts.set(name, found);
	if (found.isRuntime) runtimeScripts.push(found);
	return found;
}

export function frameAt(name: string, line: number): Frame {
	const found = scriptNamed(name);
	let frame = found.frames.get(line);
	frame ??= { script: found, site: siteAt(name, line), handsOver: found.handingLines.has(line) };
	found.frames.set(line, frame);
	return frame;
}

/** The line on which a function is written. */
export function frameOf(callback: Callback): Frame {
	const [name, line] = debug.info(callback, "sl");
	return frameAt(name, line);
}

function numbersIn(text: string): Array<number> {
	return text.split(" ").mapFiltered((word) => tonumber(word));
}

/** Scripts may share a name, and then a line answers only if it does in all of them. */
export function describeScript(name: string, answering: string, silent: string, handing: string): Script {
	const found = scriptNamed(name);
	found.isTraced = true;
	for (const line of numbersIn(answering)) found.answers.set(line, found.answers.get(line) ?? true);
	for (const line of numbersIn(silent)) found.answers.set(line, false);
	for (const line of numbersIn(handing)) found.handingLines.add(line);
	return found;
}

/** The last part of a dotted name. */
export function shortName(fullName: string): string {
	return fullName.match("[^.]*$")[0] as string;
}
