// Loads the built runtime and the npm peers side by side with no simulator. Its `task.spawn`, `typeof` and Instances are
// written in Luau and cost more than the engine's, which would be charged to whichever side uses them more.
import type { Inspector } from "../../tests/support/studio";

interface Model {
	WaitForChild(name: string): Model;
}
type LoadModel = (
	path: string,
	options: { scopeOf: () => { locals: object } },
) => LuaTuple<[Model, (module: Model) => unknown]>;

const loadModel = host.load("cli/lune/loadModel") as LoadModel;
const ignore = () => {};

/** LemonSignal takes two functions from a BindableEvent as it loads. */
const bindableEvent = { Event: { Connect: () => ({}) }, Destroy: ignore };

export const STAND_IN_WORKSPACE = {};

const GLOBALS = {
	game: {
		GetService: (_: unknown, name: string) =>
			name === "Workspace" ? STAND_IN_WORKSPACE : { IsStudio: () => false },
	},
	// A plain resume is the least that the engine's `task.spawn` can cost.
	task: { spawn: coroutine.resume },
	Instance: { new: () => bindableEvent },
	CFrame: { new: () => ({}) },
	Random: { new: () => ({}) },
};

/** The runtime as on a live server, with inspection off. */
export function bareRuntime(extraGlobals: object = {}): Inspector {
	const [root, requireModule] = loadModel("dist/CacheInspectorRuntime.rbxm", {
		scopeOf: () => ({ locals: { ...GLOBALS, ...extraGlobals } }),
	});
	return requireModule(root) as Inspector;
}

/** `path` is a module under node_modules/@rbxts, such as "goodsignal/src". */
export function barePeer<T>(path: string): T {
	const [root, requireModule] = loadModel("out/Specs.rbxm", { scopeOf: () => ({ locals: GLOBALS }) });
	let module = root;
	for (const name of `include/node_modules/@rbxts/${path}`.split("/")) module = module.WaitForChild(name);
	return requireModule(module) as T;
}
