import { inUniverse } from "../support/studio";
import type { EngineOptions, World } from "../support/studio";

/** Runs Luau as a server script for a moment, and gives what it printed. `prepare` may add more to the game. */
export function runScript(source: string, options: EngineOptions = {}, prepare?: (world: World) => void) {
	return inUniverse((universe) => {
		const world = universe.startServer({ runtime: false });
		prepare?.(world);
		world.addScript({ name: "Main", source });
		world.wait(0.25);
		return { output: world.output(), unmodelled: world.unmodelled() };
	}, options);
}
