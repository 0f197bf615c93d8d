import { respawnAll } from "../../drill/respawnAll";
import type { Copy, Relay } from "../../links/Relay";
import type { Lifetime } from "../../support/Lifetime";
import { failure, Result, success } from "../../support/Result";
import { safeText } from "../../support/safeText";
import { waitUntil } from "../waiting";

/** Adding a client has been seen to take 11 seconds, and linking its plugin 24. */
const JOIN_SECONDS = 75;
const LINK_SECONDS = 45;
/** A game that has not brought the dead back by then has it done for it. */
const RESPAWN_SECONDS = 8;
const LEAVE_SECONDS = 5;

/** The players of a run. It keeps none who has left, or the run would itself be what holds them. */
export class Cast {
	readonly members = new Array<Player>();
	readonly respawnsByPlayer = new Map<string, number>();
	joins = 0;
	respawns = 0;
	/** Those whom the run sent away, and those who went without being asked. */
	departures = 0;
	dropouts = 0;

	private readonly service = game.GetService("Players");
	/** Their clients have the old sources, and the game's PlayerAdded handlers missed them. */
	private readonly earlyNames = new Set(this.service.GetPlayers().map(({ Name }) => Name));
	private readonly knownNames = new Set([...this.earlyNames]);
	private stillComing: number;
	private clientsLink: boolean;

	/** Make it as the game's scripts are released. `startPlayers` is how many clients Studio started by itself. */
	constructor(
		private readonly relay: Relay,
		private readonly connections: Lifetime,
		startPlayers: number,
	) {
		this.stillComing = startPlayers - this.earlyNames.size();
		this.clientsLink = relay.star.available;
	}

	/** Whether the next player is one that Studio is starting by itself. */
	expectsPlayer(): boolean {
		return this.stillComing > 0;
	}

	/** Yields until one more player is in the game. */
	join(): Result<Player> {
		const findNewcomer = (): Player | undefined =>
			this.service.GetPlayers().find(({ Name }) => !this.knownNames.has(Name));
		// A game may kick a player before the next frame.
		let newcomer = findNewcomer();
		const watch = this.service.PlayerAdded.Connect((player) => (newcomer ??= player));
		this.connections.hold(watch);
		let refusal: string | undefined;
		if (this.stillComing-- <= 0 && !newcomer) {
			task.spawn(() => {
				const [added, thrown] = pcall(() => game.GetService("StudioTestService").AddPlayers(1));
				if (!added) refusal = safeText(`AddPlayers failed: ${thrown}.`);
			});
		}
		waitUntil(() => newcomer !== undefined || refusal !== undefined, JOIN_SECONDS);
		this.connections.finish();
		if (!newcomer) return failure(refusal ?? `No player came in ${JOIN_SECONDS} seconds.`);
		this.enlist(newcomer);
		return success(newcomer);
	}

	/** For when nobody else will come. Gives how many there were. */
	enlistEarlyPlayers(): number {
		const early = this.service.GetPlayers().filter(({ Name }) => this.earlyNames.has(Name));
		for (const player of early) this.enlist(player);
		return early.size();
	}

	/** Yields until the player's copy of the plugin is in reach. Once one has not come, no other is waited for. */
	waitForClient(player: Player): Copy | undefined {
		const isSettled = (): boolean => !player.Parent || this.clientOf(player) !== undefined;
		this.clientsLink = waitUntil(isSettled, this.clientsLink ? LINK_SECONDS : 0);
		return this.clientOf(player);
	}

	/** Kills every character, since a game's Died handlers leak too, and yields until each has been replaced. */
	respawn(): void {
		this.forgetDropouts();
		const lives = this.members.map((player) => ({ player, character: player.Character }));
		for (const { character } of lives) {
			const humanoid = character?.FindFirstChildOfClass("Humanoid");
			if (humanoid) humanoid.Health = 0;
		}
		const isBack = ({ player, character }: (typeof lives)[number]): boolean =>
			player.Character !== undefined && player.Character !== character;
		const isWaiting = (life: (typeof lives)[number]): boolean => life.player.Parent !== undefined && !isBack(life);
		waitUntil(() => !lives.some(isWaiting), RESPAWN_SECONDS);
		const overdue = lives.filter(isWaiting).map(({ player }) => player);
		respawnAll(overdue, this.connections);
		for (const { player } of lives.filter(isBack)) {
			this.respawnsByPlayer.set(player.Name, (this.respawnsByPlayer.get(player.Name) ?? 0) + 1);
			this.respawns++;
		}
	}

	/** Yields until the latest player has gone. Says whether one went: the last stays, or the test might end. */
	dismissOne(): boolean {
		this.forgetDropouts();
		if (this.members.size() <= 1) return false;
		const player = this.members.pop()!;
		const client = this.clientOf(player);
		let canLeave = client !== undefined;
		if (client) this.relay.call(client, "leaveTest", true, (result) => (canLeave = !result.ok || result.value));
		waitUntil(() => !player.Parent || !canLeave, LEAVE_SECONDS);
		if (player.Parent) pcall(() => player.Kick("Find leaks has finished with this player."));
		if (waitUntil(() => !player.Parent, LEAVE_SECONDS)) this.departures++;
		return true;
	}

	forgetDropouts(): void {
		for (const index of $range(this.members.size() - 1, 0, -1)) {
			if (this.members[index].Parent) continue;
			this.members.remove(index);
			this.dropouts++;
		}
	}

	private enlist(player: Player): void {
		this.knownNames.add(player.Name);
		this.members.push(player);
		this.joins++;
	}

	private clientOf({ Name }: Player): Copy | undefined {
		return this.relay.copies.find(({ shared }) => shared.presence?.player === Name);
	}
}
