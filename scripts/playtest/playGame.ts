import { playGame as play } from "../../cli/playtest/playGame";
import type { PlayOptions, Playtest } from "../../cli/playtest/Playtest";
import type { Game } from "./readGame";

export function playGame({ place, trace }: Game, options: PlayOptions): Promise<Playtest> {
	return play(place!, { ...options, trace });
}
