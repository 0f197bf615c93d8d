// Small experiments that both the specs and the observations use.
const Players = game.GetService("Players");

export function signalsAreDeferred() {
	const event = new Instance("BindableEvent");
	let hasRun = false;
	event.Event.Connect(() => (hasRun = true));
	event.Fire();
	return !hasRun;
}

export function firstPlayer() {
	const player = Players.GetPlayers()[0] ?? Players.PlayerAdded.Wait()[0];
	while (!player.HasAppearanceLoaded()) task.wait();
	return player;
}

/** A copy of a fixture script. Only plugins can write `Source`, so the place brings its own. */
export function fixture<T extends LuaSourceContainer>(name: string) {
	return game.GetService("ServerStorage").WaitForChild("Fixtures").WaitForChild(name).Clone() as T;
}

/** The errors that scripts report while `work` runs and for two frames after. */
export function errorsDuring(work: () => void) {
	const messages = new Array<string>();
	const connection = game.GetService("ScriptContext").Error.Connect((message) => messages.push(message));
	work();
	task.wait();
	task.wait();
	connection.Disconnect();
	return messages;
}

/** Starts a script that counts frames, with a module beside it, in attributes of the folder that is returned. */
export function startCounter(scriptName = "Counter", moduleName = "CountingModule") {
	const folder = new Instance("Folder");
	const counter = fixture<Script>(scriptName);
	fixture(moduleName).Parent = folder;
	counter.Parent = folder;
	folder.Parent = game.GetService("ServerScriptService");
	task.wait(0.2);
	return { folder, counter };
}
