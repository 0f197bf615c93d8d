import { startProgress } from "../check/progress";
import { withScratchFolder } from "../game/scratchFolder";
import { describePlaytest } from "./describePlaytest";
import type { PlayOptions, Playtest } from "./Playtest";
import { prepareGame } from "./prepareGame";
import { runSimulator } from "./runSimulator";

/** Plays a place, a Rojo project or a flat folder of scripts with the built plugin, which must be up to date. */
export function playGame(path: string, options: PlayOptions): Promise<Playtest> {
	const progress = startProgress();
	return withScratchFolder(async (scratch): Promise<Playtest> => {
		const game = await prepareGame(path, scratch, options.trace ?? false);
		const { place, scripts } = game;
		// A traced place has the runtime already.
		const installsRuntime = !options.findLeaks && !(options.trace && place !== undefined);
		const request = { ...options, place, scripts, installsRuntime, seed: options.seed ?? 1 };
		return describePlaytest(await runSimulator(request, (stage) => progress.show(`Playing: ${stage}`)), game);
	}).finally(progress.end);
}
