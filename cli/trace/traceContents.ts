import { isUtf8 } from "node:buffer";
import { type Changes, type RobloxFile, UnknownLayoutError } from "../game/container/RobloxFile";
import { listScripts } from "../game/listScripts";
import { runtimeChanges } from "./runtimeChanges";
import { traceScripts } from "./traceSources";
import type { TraceSummary } from "./TraceSummary";

/** A place or model with its scripts traced, and a place with the runtime in it. Adds what it did to `summary`. */
export async function traceContents(contents: RobloxFile, isPlace: boolean, summary: TraceSummary): Promise<Buffer> {
	const runtime = isPlace ? await runtimeChanges(contents) : { texts: [], additions: [] };
	const scripts = listScripts(contents, "")
		.filter(({ isRuntime }) => !isRuntime)
		.map(({ instance, script }) => {
			// Luau takes any bytes in a string. Read one character to a byte, they come back as they were.
			const encoding: BufferEncoding = isUtf8(contents.source(instance)) ? "utf8" : "latin1";
			const source = encoding === "utf8" ? script.source : contents.source(instance).toString(encoding);
			const startsEarly = script.ancestorClasses?.[0] === "ReplicatedFirst";
			return { instance, encoding, name: script.script!, source, startsEarly };
		});

	const texts: Required<Changes>["texts"] = [];
	(await traceScripts(scripts)).forEach(({ source, skipped }, index): void => {
		const { instance, encoding, name, source: original } = scripts[index];
		if (skipped !== undefined) summary.skipped.push({ file: name, reason: skipped });
		if (source !== original) texts.push({ instance, property: "Source", value: Buffer.from(source, encoding) });
	});
	summary.traced += texts.length;

	try {
		return contents.write({ texts: [...texts, ...runtime.texts], additions: runtime.additions });
	} catch (error) {
		if (!(error instanceof UnknownLayoutError)) throw error;
		// A guess at the layout could make a place that Studio refuses, or opens wrong.
		const remedy = "install it from the widget, or save the place as .rbxlx and trace that";
		summary.failed.push({
			file: "the runtime",
			reason: `the place cannot take it, as ${error.message}; ${remedy}`,
		});
		return contents.write({ texts });
	}
}
