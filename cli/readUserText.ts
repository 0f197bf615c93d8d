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
		return withLineFeeds(decodeText(readFileSync(file)).text);
	} catch (error) {
		throw new UserError(printable(`Cannot read ${file}: ${causeOf(error)}.`));
	}
}
