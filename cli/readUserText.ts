import { readFileSync, statSync } from "node:fs";
import { decodeText, withLineFeeds } from "./decodeText";
import { causeOf } from "./game/causeOf";
import { printable } from "./printable";
import { UserError } from "./runCommand";

/** Reads a text file that a command cannot do without, or throws a UserError that says why it cannot. */
export function readUserText(file: string, maxBytes: number): string {
	try {
		const stats = statSync(file);
		if (!stats.isFile()) throw new Error("it is not a file");
		if (stats.size > maxBytes) throw new Error(`it is larger than ${maxBytes / 1024} KB`);
		const { text, encoding } = decodeText(readFileSync(file));
		// A code page can only be guessed, and a wrong guess changes the names of files.
		if (encoding === "windows-1252") console.error(printable(`${file} is not UTF-8, and is read as Windows-1252.`));
		return withLineFeeds(text);
	} catch (error) {
		throw new UserError(printable(`Cannot read ${file}: ${causeOf(error)}.`));
	}
}
