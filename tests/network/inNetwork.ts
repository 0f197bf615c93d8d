import { type EngineOptions, inUniverse, type Inspector, type World } from "../support/studio";

export interface Side {
	readonly world: World;
	/** Runs `body` as a script of this side, and waits for it. */
	readonly run: <T>(body: (Inspector: Inspector) => T) => T;
}

export interface Client extends Side {
	/** The server's Player for this client. */
	readonly player: Player;
}

function sideOf(world: World): Side {
	return { world, run: (body) => world.run(() => body(world.runtime())) };
}

/** A server with the clients Ada and Bo. */
export function inNetwork(body: (server: Side, ada: Client, bo: Client) => void, options?: EngineOptions) {
	inUniverse((universe) => {
		const server = universe.startServer();
		const addClient = (name: string): Client => ({
			...sideOf(server.addClient(name)),
			player: server.find<Player>(`Players.${name}`),
		});
		body(sideOf(server), addClient("Ada"), addClient("Bo"));
	}, options);
}

/** The remote itself, as a client that does not use the runtime reaches it. */
export function rawRemote(side: Side, path: string) {
	return side.world.find<RemoteEvent<(...values: Array<unknown>) => void>>(`ReplicatedStorage.${path}`);
}
