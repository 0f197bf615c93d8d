import { basename, join } from "node:path";
import type { Skipped } from "../../cli/check/report";
import { ROOT } from "../../cli/paths";
import { printable } from "../../cli/printable";
import { tracePlace } from "../../cli/trace/tracePlace";
import { traceSources } from "../../cli/trace/traceSources";
import type { Game } from "./readGame";

function warnUntraced({ file, reason }: Skipped): void {
	console.error(printable(`Not traced: ${file}: ${reason}`));
}

/** The game as `cache-inspector trace` would write it. A traced place is kept in out/traced. */
export async function traceGame(game: Game): Promise<Game> {
	if (game.place !== undefined) {
		const place = join(ROOT, "out", "traced", basename(game.place));
		(await tracePlace(game.place, place)).skipped.forEach(warnUntraced);
		return { ...game, place };
	}
	const results = await traceSources(game.scripts.map(({ source }) => source));
	const scripts = game.scripts.map((script, index) => {
		const { source, skipped } = results[index];
		if (skipped !== undefined) warnUntraced({ file: script.name, reason: skipped });
		return { ...script, source };
	});
	return { scripts };
}
