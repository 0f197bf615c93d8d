import type { World } from "./studio";

const PRELUDE = 'local Inspector = require(game:GetService("ReplicatedStorage").CacheInspector); ';

/** Starts plain Luau as a Script that has `Inspector`, with its line numbers intact, and passes two frames. */
export function runLuau(world: World, source: string, name = "Sample") {
	const added = world.addScript({ name, source: PRELUDE + source });
	world.frames(2);
	return added;
}
