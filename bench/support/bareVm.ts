// The built runtime and its npm peers side by side, with no simulator, for the benchmarks in bench/library. The simulator's
// `task.spawn` and Instances are written in Luau and cost more than the engine's, which would be charged to whichever side
// uses them more.
import type { Inspector } from "../../tests/support/studio";

/** See bundleHost.luau. */
const { loadBare } = host as unknown as { loadBare: (path: string, globals: object, substitutes?: object) => unknown };
const ignore = () => {};

/** LemonSignal takes two functions from a BindableEvent as it loads. */
const bindableEvent = { Event: { Connect: () => ({}) }, Destroy: ignore };

export const STAND_IN_WORKSPACE = {
	Parent: {},
	BulkMoveTo(parts: Array<BasePart>, targets: Array<CFrame>) {
		for (const index of $range(1, parts.size())) parts[index - 1].CFrame = targets[index - 1];
	},
};

const deferred = new Array<thread>();

export function runDeferred(): void {
	while (!deferred.isEmpty()) coroutine.resume(deferred.shift()!);
}

function globalsFor(isStudio: boolean) {
	const runService = { IsStudio: () => isStudio, IsServer: () => false, IsRunning: ignore };
	return {
		game: { GetService: (_: unknown, name: string) => (name === "Workspace" ? STAND_IN_WORKSPACE : runService) },
		task: {
			// A plain resume is the least that the engine's `task.spawn` can cost.
			spawn: coroutine.resume,
			defer: (work: thread) => deferred.push(work),
			delay: () => coroutine.create(ignore),
			cancel: ignore,
		},
		Instance: { new: () => bindableEvent },
		CFrame: { new: () => ({ standsFor: "CFrame" }) },
		Enum: { BulkMoveMode: {} },
		Random: { new: () => ({}) },
	};
}

/** The runtime as in a live game. */
export function bareRuntime(extraGlobals: object = {}): Inspector {
	return loadBare("runtime", { ...globalsFor(false), ...extraGlobals }) as Inspector;
}

/** The library as in Studio, for calls that do their own counting and never reach the inspector. */
export function inspectedBareRuntime(): Inspector {
	const inspector = { register: () => ({}), beginHold: () => ({}) };
	return loadBare("runtime", globalsFor(true), { "runtime/inspector/start": inspector }) as Inspector;
}

export function barePeer<T>(name: string, extraGlobals: object = {}): T {
	return loadBare(name, { ...globalsFor(false), ...extraGlobals }) as T;
}
