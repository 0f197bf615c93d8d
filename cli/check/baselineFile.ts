// A baseline is a JSON list: a header, then one entry a line, sorted. Each comma comes first, so that no line depends
// on its neighbours, and any merge of two baselines' lines is a baseline.
import { existsSync, renameSync, writeFileSync } from "node:fs";
import { causeOf } from "../game/causeOf";
import { printable } from "../printable";
import { readUserText } from "../readUserText";
import { UserError } from "../runCommand";

/** No line number, so that moving code changes nothing. */
export interface BaselineEntry {
	/** From the baseline's folder. */
	file: string;
	script?: string;
	rule: string;
	code: string;
	/** A hash of the lines around, which only tells equal lines apart. */
	near: string;
}

const FORMAT = "cache-inspector-baseline";
const VERSION = 1;
const MAX_BYTES = 32 * 1024 * 1024;

function isEntry(value: unknown): value is BaselineEntry {
	const { file, script = "", rule, code, near } = (value ?? {}) as Record<string, unknown>;
	return [file, script, rule, code, near].every((field) => typeof field === "string");
}

export function readBaseline(file: string): BaselineEntry[] {
	if (!existsSync(file))
		throw new UserError(printable(`There is no baseline ${file}. Make it with --write-baseline ${file}.`));
	const text = readUserText(file, MAX_BYTES);
	const refuse = (reason: string, offset?: number): never => {
		const line = offset === undefined ? "" : `:${text.slice(0, offset).split("\n").length}`;
		throw new UserError(printable(`${file}${line}: ${reason}.`));
	};
	if (!text.includes(FORMAT)) refuse("this is not a Cache Inspector baseline");
	const conflict = text.search(/^<{7} /m);
	if (conflict >= 0)
		refuse("a merge conflict is left here. Keep the lines of both sides, and delete the markers", conflict);
	let document: unknown;
	try {
		document = JSON.parse(text);
	} catch (error) {
		refuse("this is not valid JSON", Number(/position (\d+)/.exec(String(error))?.[1] ?? text.length));
	}
	const [header, ...entries] = Array.isArray(document) ? document : [];
	if (header?.format !== FORMAT) refuse("this is not a Cache Inspector baseline");
	if (header.version !== VERSION)
		refuse(
			`this baseline is version ${JSON.stringify(header.version)}, and this release reads ${VERSION}. Update Cache Inspector`,
		);
	const damaged = entries.findIndex((entry) => !isEntry(entry));
	if (damaged >= 0) refuse(`entry ${damaged + 1} needs the texts "file", "rule", "code" and "near"`);
	return entries;
}

/** What a baseline that is about to be replaced holds. Any other file is refused, and a new or empty one holds nothing. */
export function readBaselineToReplace(file: string): BaselineEntry[] {
	const isEmpty = !existsSync(file) || readUserText(file, MAX_BYTES).trim() === "";
	return isEmpty ? [] : readBaseline(file);
}

export function writeBaseline(target: string, entries: BaselineEntry[]): void {
	const sorted = entries
		.map(({ file, script, rule, code, near }) => ({
			file,
			line: `, ${JSON.stringify({ file, script, rule, code, near })}\n`,
		}))
		.sort((left, right) => (left.line < right.line ? -1 : Number(left.line > right.line)));
	// Git sees changes to touching lines as a conflict, so files are kept a line apart.
	const lines = sorted.map(({ file, line }, index) => (sorted[index - 1]?.file === file ? line : `\n${line}`));
	try {
		writeFileSync(
			`${target}.new`,
			`[ ${JSON.stringify({ format: FORMAT, version: VERSION })}\n${lines.join("")}\n]\n`,
		);
		renameSync(`${target}.new`, target);
	} catch (error) {
		throw new UserError(printable(`Cannot write ${target}: ${causeOf(error)}.`));
	}
}
