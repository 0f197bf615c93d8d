import { parse } from "smol-toml";

export type KeyPath = Array<string | number>;

function holds(value: unknown, [key, ...rest]: KeyPath): boolean {
	if (key === undefined) return true;
	return (
		typeof value === "object" &&
		value !== null &&
		key in value &&
		holds((value as Record<string, unknown>)[key], rest)
	);
}

/** The line that sets a key of valid TOML. The parser keeps no positions, so it is given ever more lines. */
export function lineOfKey(text: string, path: KeyPath): number {
	const lines = text.split("\n");
	for (let count = 1; count <= lines.length; count++) {
		// A list that is still open is closed, so that its items have lines too.
		for (const ending of ["\n", "\n]"]) {
			try {
				if (holds(parse(lines.slice(0, count).join("\n") + ending), path)) return count;
				break;
			} catch {
				// It ends in the middle of a value.
			}
		}
	}
	return 1;
}
