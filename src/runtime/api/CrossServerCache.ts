// A client loads none of the cross-server code, and gets a class that only says so.
import type * as ServerModule from "../library/crossServer/CrossServerCache";
import { raise } from "../library/util/errors";

type ServerClass = typeof ServerModule.CrossServerCache;

function loadOnServer(): ServerClass {
	const folder = script.Parent!.Parent!.WaitForChild("library").WaitForChild("crossServer");
	return (require(folder.WaitForChild("CrossServerCache") as ModuleScript) as typeof ServerModule).CrossServerCache;
}

function refusal(name: string): () => never {
	return () => raise(`CrossServerCache.${name}: only a server can reach the stores`);
}

/** A cache that all of a game's servers share, with a local copy in front. Values are copied in and out. */
export type CrossServerCache<V = unknown> = ServerModule.CrossServerCache<V>;
export const CrossServerCache: ServerClass = game.GetService("RunService").IsServer()
	? loadOnServer()
	: ({ new: refusal("new"), shared: refusal("shared") } as unknown as ServerClass);
