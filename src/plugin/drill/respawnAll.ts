import type { Lifetime } from "../support/Lifetime";

/** A custom character never reports its appearance, and a player who leaves may leave the call hanging. */
const APPEARANCE_SECONDS = 5;
const LOAD_SECONDS = 20;

interface Attempt {
	readonly player: Player;
	loaded?: boolean;
	dressed: boolean;
}

function begin(player: Player, connections: Lifetime): Attempt {
	const attempt: Attempt = { player, dressed: false };
	connections.hold(player.CharacterAppearanceLoaded.Connect(() => (attempt.dressed = true)));
	task.spawn(() => {
		[attempt.loaded] = pcall(() => player.LoadCharacterAsync());
	});
	return attempt;
}

/** Replaces the players' characters, yields until each may be replaced again, and gives those for whom it worked. */
export function respawnAll(players: ReadonlyArray<Player>, connections: Lifetime): Array<Player> {
	const attempts = players.map((player) => begin(player, connections));
	let waited = 0;
	const isOver = ({ player, loaded, dressed }: Attempt): boolean =>
		!player.Parent || loaded === false || (loaded === true && (dressed || waited >= APPEARANCE_SECONDS));
	while (waited < LOAD_SECONDS && !attempts.every(isOver)) waited += task.wait();
	connections.finish();
	return attempts.filter(({ loaded }) => loaded === true).map(({ player }) => player);
}
