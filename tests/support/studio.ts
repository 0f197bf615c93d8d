// The simulator, as specs use it. docs/internals/simulator.md is the guide; studioTypes.d.ts has each member.
import type { EngineOptions, Inspector, Studio, StudioOptions, Universe, World } from "./studioTypes";

export type { EngineOptions, Inspector, PluginCopy, Studio, StudioOptions, Universe, World } from "./studioTypes";

interface Simulator {
	inUniverse: <T>(body: (universe: Universe) => T, options?: EngineOptions) => T;
}

/** Runs `body` outside any script, with a clock that servers and Studios can share. Closes them all afterwards. */
export function inUniverse<T>(body: (universe: Universe) => T, options?: EngineOptions): T {
	return (host.load("simulator/api/simulator") as Simulator).inUniverse(body, options);
}

/** Like `inGame`, in a place that has no runtime. */
export function inEmptyGame<T>(body: (world: World) => T, options?: EngineOptions): T {
	return inUniverse((universe) => {
		const world = universe.startServer({ runtime: false });
		return world.run(() => body(world));
	}, options);
}

/**
 * Starts a server with the built runtime at ReplicatedStorage.CacheInspector, and runs `body` as one of its scripts:
 * it may yield, and `game`, `task`, `os` and the rest are that server's. Fails on errors not taken with `takeErrors`.
 */
export function inGame<T>(body: (Inspector: Inspector, world: World) => T, options?: EngineOptions): T {
	return inUniverse((universe) => {
		const world = universe.startServer();
		return world.run(() => body(world.runtime(), world));
	}, options);
}

/**
 * Opens Studio on an empty place with the built plugin. `body` runs outside any script: it may read and write
 * Instances, passes time with `studio.wait`, and acts as a script through `world.run` and `world.runAsPlugin`.
 */
export function inStudio<T>(body: (studio: Studio) => T, options?: StudioOptions): T {
	return inUniverse((universe) => body(universe.openStudio(options)), options);
}

/** Both signal behaviours with each way of destroying departed players, named for use in a test's title. */
export const ENGINE_SETTINGS = new Array<EngineOptions & { name: string }>();
for (const signals of ["deferred", "immediate"] as const) {
	for (const destroy of ["late", "atOnce", "never"] as const) {
		ENGINE_SETTINGS.push({ name: `${signals} signals, destroy ${destroy}`, signals, destroy });
	}
}
