import { counted } from "../counted";
import { startProgress } from "../check/progress";
import { withScratchFolder } from "../game/scratchFolder";
import { printable } from "../printable";
import { UserError } from "../runCommand";
import { Sources } from "../sources/Sources";
import { surveyTypeScript } from "../sources/surveyTypeScript";
import { describePlaytest } from "./describePlaytest";
import type { PlayOptions, Playtest } from "./Playtest";
import { prepareGame } from "./prepareGame";
import { runSimulator } from "./runSimulator";

/** Playing stale output would report on code that is no longer there. Gives the doubts that remain. */
function requireCompiled(path: string, sources: Sources): string[] {
	const { problems, doubts } = surveyTypeScript([path], sources);
	const [refusals, notes] = [problems, doubts].map((list) => list.map(({ file, reason }) => `${file}: ${reason}.`));
	if (refusals.length === 0) return notes;
	const others = refusals.length > 1 ? `\nThe same goes for ${counted(refusals.length - 1, "other file")}.` : "";
	throw new UserError(`Cannot play ${printable(refusals[0])}${others}`);
}

/** Plays a place, a Rojo project or a flat folder of scripts with the built plugin, which must be up to date. */
export function playGame(path: string, options: PlayOptions): Promise<Playtest> {
	const progress = startProgress();
	return withScratchFolder(async (scratch): Promise<Playtest> => {
		const sources = new Sources();
		const doubts = requireCompiled(path, sources);
		const game = await prepareGame(path, scratch, options.trace ?? false);
		const { place, scripts } = game;
		// A traced place has the runtime already.
		const installsRuntime = !options.findLeaks && !(options.trace && place !== undefined);
		const request = { ...options, place, scripts, installsRuntime, seed: options.seed ?? 1 };
		const played = await runSimulator(request, (stage) => progress.show(`Playing: ${stage}`));
		return describePlaytest(played, { ...game, notes: [...doubts, ...game.notes] }, sources);
	}).finally(progress.end);
}
