import { luauTokens } from "./luauTokens";

export interface Comment {
	/** Without its opening and closing marks. */
	text: string;
	line: number;
	column: number;
	/** The first and last line that it is about: its own, or what follows where it stands alone. */
	speaksOf: [first: number, last: number];
}

export function luauComments(source: string): Comment[] {
	const lines = source.split("\n");
	return luauTokens(source)
		.filter(({ kind }) => kind === "comment")
		.map(({ text, line, column }): Comment => {
			const standsAlone = lines[line - 1].slice(0, column - 1).trim() === "";
			const about = standsAlone ? line + text.split("\n").length : line;
			return { text: text.replace(/^--+\[?=*\[?|\]=*\]$/g, ""), line, column, speaksOf: [about, about] };
		});
}
