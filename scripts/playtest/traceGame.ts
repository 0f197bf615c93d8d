import type { Game } from "./readGame";

export async function traceGame(game: Game): Promise<Game> {
	return { ...game, trace: true };
}
