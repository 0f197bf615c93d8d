// A connection dies with the script that made it, and the engine may count the inspector's own as belonging to whichever
// script first required the runtime. So the first few scripts to use it each leave a standby that reconnects the rest.

const SECONDS_BETWEEN_OFFERS = 0.1;

let mostStandbys = 4;
let lastOffer = { scriptName: "", at: 0 };

const connections = new Map<() => RBXScriptConnection, RBXScriptConnection>();
const standbys = new Map<string, RBXScriptConnection>();

/** Calls `connect` now, and again whenever its connection is found cut. */
export function keepConnected(connect: () => RBXScriptConnection): void {
	connections.set(connect, connect());
}

export function reconnect(): void {
	for (const [connect, connection] of connections) {
		if (!connection.Connected) connections.set(connect, connect());
	}
}

function addStandby(scriptName: string): void {
	let living = 0;
	for (const [name, standby] of standbys) {
		if (standby.Connected) living += 1;
		else standbys.delete(name);
	}
	if (living >= mostStandbys) return;
	standbys.set(scriptName, game.GetService("RunService").Heartbeat.Connect(reconnect));
	reconnect();
}

/** Call this on the thread of a script that is using the runtime. */
export function offerStandby(scriptName: string): void {
	const now = os.clock();
	if (scriptName === lastOffer.scriptName && now < lastOffer.at + SECONDS_BETWEEN_OFFERS) return;
	lastOffer = { scriptName, at: now };
	// An Actor may not connect during the parallel phase.
	if (standbys.get(scriptName)?.Connected !== true) pcall(addStandby, scriptName);
}

/** Each standby costs a thread a frame. In a traced game, scripts offer to take over so often that one is enough. */
export function keepOneStandby(): void {
	mostStandbys = 1;
}
