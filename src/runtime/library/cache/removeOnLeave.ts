import { leaveParallelPhase, runDetached } from "../threads/runtimeThreads";

interface Keyed {
	delete(key: unknown): unknown;
}

const containers = setmetatable(new Map<Keyed, true>(), { __mode: "k" });
let connection: RBXScriptConnection | undefined;

function removeKeysOf(player: Player): void {
	for (const [container] of table.clone(containers)) {
		container.delete(player);
		container.delete(player.UserId);
		container.delete(tostring(player.UserId));
	}
}

function listen(): void {
	leaveParallelPhase();
	if (connection?.Connected) return;
	// Deferred, so that the game's own PlayerRemoving handlers can still read the entries.
	connection = game.GetService("Players").PlayerRemoving.Connect((player) => task.defer(removeKeysOf, player));
}

/** Deletes each departing Player, and their UserId as a number and as text, from a container that it holds weakly. */
export function removeOnLeave(container: Keyed): void {
	containers.set(container, true);
	if (!connection?.Connected) runDetached(listen);
}
