// Behaviour that sources disagree on. The product copes with each answer, so these are reported and not asserted.
import { firstPlayer, signalsAreDeferred, startCounter } from "./probes";

const PATIENCE_SECONDS = 8;

function deferDepth() {
	let depth = 0;
	const deeper = () => {
		if (++depth < 1000) task.defer(deeper);
	};
	task.defer(deeper);
	task.wait(0.1);
	return depth;
}

function isConnectedRightAfterDestroy() {
	const folder = new Instance("Folder");
	const connection = folder.ChildAdded.Connect(() => {});
	folder.Destroy();
	return connection.Connected;
}

function ownParentErrorNamesLock() {
	const folder = new Instance("Folder");
	folder.Destroy();
	const [, problem] = pcall(() => (folder.Parent = folder));
	return tostring(problem).find("The Parent property of .* is locked")[0] !== undefined;
}

function moduleThreadOutlivesCaller() {
	const { folder, counter } = startCounter();
	counter.Destroy();
	task.wait();
	const count = folder.GetAttribute("ModuleThread");
	task.wait(0.2);
	folder.Destroy();
	return folder.GetAttribute("ModuleThread") !== count;
}

function secondsUntilOldCharacterIsDestroyed() {
	const player = firstPlayer();
	let [removedAt, destroyedAt] = [0, math.huge];
	player.CharacterRemoving.Once(() => (removedAt = os.clock()));
	player.Character!.Destroying.Once(() => (destroyedAt = os.clock()));
	player.LoadCharacterAsync();
	task.wait(PATIENCE_SECONDS);
	return destroyedAt === math.huge ? "never" : math.round(destroyedAt - removedAt);
}

function jsonDecodesInfinity() {
	const service = game.GetService("HttpService");
	return (service.JSONDecode(service.JSONEncode([math.huge])) as Array<unknown>)[0] === math.huge;
}

export function observe() {
	const runService = game.GetService("RunService");
	return [
		`Signals are deferred: ${signalsAreDeferred()}`,
		`Deferrals chain to depth: ${deferDepth()}`,
		`Connected right after Destroy: ${isConnectedRightAfterDestroy()}`,
		`A destroyed Instance made its own parent names its lock: ${ownParentErrorNamesLock()}`,
		`A module's thread outlives its caller: ${moduleThreadOutlivesCaller()}`,
		`Seconds until an old character is destroyed: ${secondsUntilOldCharacterIsDestroyed()}`,
		`JSON decodes infinity: ${jsonDecodesInfinity()}`,
		`The server can connect RenderStepped: ${pcall(() => runService.RenderStepped.Once(() => {}))[0]}`,
	];
}
