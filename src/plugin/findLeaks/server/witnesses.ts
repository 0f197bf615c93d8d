// How a side proves that it is traced. The witnesses came with the place, as the game's scripts did, and are rewritten
// in the same way, so a side that runs their new sources runs the game's too.
import { RUNTIME_NAME } from "../../install/marks";
import { Mark } from "../Mark";
import { waitUntil } from "../waiting";

const MODULE_NAME = "TraceWitness";
const SCRIPT_NAME = "CacheInspectorWitness";
const TESTIFY_SECONDS = 20;

const MODULE_SOURCE = "require(script.Parent)\nreturn true";
const SCRIPT_SOURCE =
	`local runtime = game:GetService("ReplicatedStorage"):WaitForChild("${RUNTIME_NAME}")\n` +
	`script:SetAttribute("${Mark.Traced}", require(runtime:WaitForChild("${MODULE_NAME}")))`;

/** Rewrites the starter's witnesses and puts them where they will run. Gives the module. */
export function placeWitnesses(starter: Instance, runtime: Instance): ModuleScript {
	const module = starter.FindFirstChild("moduleWitness") as ModuleScript;
	module.Name = MODULE_NAME;
	module.Source = MODULE_SOURCE;
	module.Parent = runtime;

	const onClients = starter.FindFirstChild("clientWitness") as LocalScript;
	onClients.Name = SCRIPT_NAME;
	onClients.Source = SCRIPT_SOURCE;
	onClients.Parent = game.GetService("StarterPlayer").FindFirstChildOfClass("StarterPlayerScripts");
	return module;
}

function testimonyOf(findWitness: () => Instance | undefined): boolean {
	waitUntil(() => findWitness()?.GetAttribute(Mark.Traced) !== undefined, TESTIFY_SECONDS);
	return findWitness()?.GetAttribute(Mark.Traced) === true;
}

/** Yields. It also starts the server's runtime. */
export function isServerTraced(): boolean {
	const witness = new Instance("Script");
	witness.Name = SCRIPT_NAME;
	witness.Source = SCRIPT_SOURCE;
	witness.Parent = game.GetService("ServerScriptService");
	return testimonyOf(() => witness);
}

/** Yields. For a client's copy of the plugin. */
export function isClientTraced(): boolean {
	const players = game.GetService("Players");
	return testimonyOf(() => players.LocalPlayer?.FindFirstChildOfClass("PlayerScripts")?.FindFirstChild(SCRIPT_NAME));
}
