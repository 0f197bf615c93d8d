import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { decodeText } from "../../cli/decodeText";
import { printable } from "../../cli/printable";
import { UserError } from "../../cli/runCommand";

/** A leak that its author fixed. docs/internals/accuracy.md describes each column. */
export interface Fix {
	repository: string;
	leaking: string;
	fix: string;
	/** The project that is checked, from the repository's root. */
	folder: string;
	/** From the repository's root. */
	file: string;
	/** In the leaking commit. */
	lines: number[];
	kind: string;
	needs: "file" | "project" | "playtest";
	set: "tuning" | "held-back";
}

const COMMIT = /^[0-9a-f]{7,40}$/;
const PATH_IN_REPOSITORY = /^(?!\/)(?!(.*\/)?\.\.(\/|$))[^\\]+$/;

const COLUMNS: Record<keyof Fix, [pattern: RegExp, expected: string]> = {
	repository: [/^\w[\w-]*\/\w[\w.-]*$/, "OWNER/NAME"],
	leaking: [COMMIT, "a commit's hash"],
	fix: [COMMIT, "a commit's hash"],
	folder: [PATH_IN_REPOSITORY, "a path inside the repository"],
	file: [PATH_IN_REPOSITORY, "a path inside the repository"],
	lines: [/^[1-9]\d*(,[1-9]\d*)*$/, "line numbers with commas between"],
	kind: [/^[a-z-]+$/, "lower-case words with hyphens between"],
	needs: [/^(file|project|playtest)$/, "file, project or playtest"],
	set: [/^(tuning|held-back)$/, "tuning or held-back"],
};
const NAMES = Object.keys(COLUMNS) as Array<keyof Fix>;

function parseRow(row: string, place: string): Fix {
	const cells = row.split("\t");
	if (cells.length !== NAMES.length) {
		throw new UserError(`${place} has ${cells.length} columns, not ${NAMES.length} with tabs between.`);
	}
	const entries = NAMES.map((name, index): [string, unknown] => {
		const [[pattern, expected], cell] = [COLUMNS[name], cells[index]];
		if (!pattern.test(cell))
			throw new UserError(`${place}: ${name} must be ${expected}, not "${printable(cell)}".`);
		return [name, name === "lines" ? cell.split(",").map(Number) : cell];
	});
	const fix = Object.fromEntries(entries) as unknown as Fix;
	if (posix.relative(fix.folder, fix.file).startsWith("../")) {
		throw new UserError(`${place}: the file "${fix.file}" is not in the folder "${fix.folder}".`);
	}
	return fix;
}

function readText(list: string): string {
	try {
		return decodeText(readFileSync(list)).text;
	} catch (error) {
		throw new UserError(`The list ${list} cannot be read: ${(error as Error).message}`);
	}
}

/** Reads a list of fixes: a header, then one fix a line, with tabs between the columns. */
export function readFixes(list: string): Fix[] {
	const [header, ...rows] = readText(list).split(/\r\n?|\n/);
	if (header !== NAMES.join("\t")) {
		throw new UserError(`${list} must start with these columns, with tabs between: ${NAMES.join(", ")}.`);
	}
	if (rows.every((row) => row.trim() === "")) throw new UserError(`${list} lists no fixes.`);
	return rows.flatMap((row, index) => (row.trim() === "" ? [] : [parseRow(row, `Line ${index + 2} of ${list}`)]));
}
