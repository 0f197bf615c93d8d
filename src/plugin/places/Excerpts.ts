import { withoutTracing } from "../../analysis/trace/Insertions";
import type { Site } from "../../protocol/objects";
import { escapeInvalidBytes, shorten } from "../../protocol/text";
import type { Relay } from "../links/Relay";
import type { Store } from "../store/Store";
import { failure, success } from "../support/Result";
import { findScript, readSource } from "./scripts";

const LINES_BEFORE = 2;
const LINES_AFTER = 3;
const LONGEST_LINE_BYTES = 200;

/** Numbered lines with their common indentation removed, and `line` marked. Nothing for a line past the end. */
export function excerptOf(source: string, line: number): string | undefined {
	const lines = withoutTracing(source).split("\n");
	if (line < 1 || line > lines.size()) return undefined;
	const [first, last] = [math.max(line - LINES_BEFORE, 1), math.min(line + LINES_AFTER, lines.size())];
	const shown = lines.move(first - 1, last - 1, 0, []).map((text) => text.gsub("\t", "  ")[0].gsub("%c", "")[0]);
	const indent = math.min(LONGEST_LINE_BYTES, ...shown.mapFiltered((text) => text.find("%S")[0]));
	const layout = `%s %${tostring(last).size()}d  %s`;
	return shown
		.map((text, index) => {
			const code = shorten(escapeInvalidBytes(text.sub(indent)), LONGEST_LINE_BYTES);
			return layout.format(first + index === line ? ">" : " ", first + index, code);
		})
		.join("\n");
}

/** Reads the lines of a leak's page. It asks the Edit copy, because a client cannot see the server's scripts. */
export class Excerpts {
	private wanted?: Site;

	constructor(
		private readonly relay: Relay,
		private readonly store: Store,
	) {
		relay.handle("readExcerpt", (site, respond) => {
			const container = findScript(site.script);
			const text = container && excerptOf(readSource(container), site.line);
			respond(
				text === undefined ? failure(`This place has no line ${site.line} in ${site.script}.`) : success(text),
			);
		});
	}

	read(site: Site): void {
		const { relay } = this;
		this.wanted = site;
		relay.call(relay.find("edit") ?? relay.own, "readExcerpt", site, (text) => {
			if (this.wanted === site) this.store.set("excerpt", text.ok ? { ...site, text: text.value } : undefined);
		});
	}
}
