import type { Site } from "../../../protocol/objects";
import { capturesOf } from "./captures";
import { frameAt, frameOf } from "./Script";

/** Where a thread waits: its first line outside the script in which it went to sleep. */
function siteOfWaiter(thread: thread): Site | undefined {
	let innermost: string | undefined;
	for (let level = 0; ; level++) {
		const [source, line] = debug.info(thread, level, "sl") as LuaTuple<[string | undefined, number]>;
		if (source === undefined) return undefined;
		if (line > 0) innermost ??= source;
		if (line > 0 && source !== innermost) return frameAt(source, line).site;
	}
}

/** The game's line behind a listener. For `Once` and `Wait`, a library wraps the game's function or thread in its own. */
export function siteOfListener(listener: Callback | thread): Site | undefined {
	if (typeIs(listener, "thread")) return siteOfWaiter(listener);
	const { script: written, site } = frameOf(listener);
	const captures = written.isLibrary || written.isHelper ? capturesOf(listener) : undefined;
	for (const position of $range(1, captures?.variables.size() ?? 0)) {
		const value = captures!.values[position];
		if (typeIs(value, "thread")) return siteOfWaiter(value);
		if (typeIs(value, "function") && frameOf(value).script !== written) return frameOf(value).site;
	}
	return site.line > 0 ? site : undefined;
}
