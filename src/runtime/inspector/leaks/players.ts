// Who is here and who has gone. Players and their characters are compared with the last look on every frame, and on
// demand, because the order of the engine's events and of their handlers cannot be relied on.
import { LEAK_GRACE_SECONDS } from "../../../protocol/leaks";
import { isParentLocked } from "../../library/util/isParentLocked";
import { plainText } from "../inspection/plainText";
import { accountKeys, closeAccount, keyOwners, knownOwner, openAccount } from "./accounts";
import { cohorts, noteArrival, type Wave } from "./arrivals";
import { createOwner, markGone, type Owner } from "./Owner";

/** The time that one Player or character spends here. */
interface Stay {
	readonly owner: Owner;
	readonly waves: ReadonlyArray<Wave>;
	/** A connection that only Destroy cuts. */
	probe?: RBXScriptConnection;
}

interface Visitor {
	readonly stay: Stay;
	readonly userId: number;
	character?: { readonly model: Model; readonly stay: Stay };
}

/** `changes` counts the arrivals and departures of players and characters, and `settled` the departures old enough to judge. */
export const traffic = { joins: 0, leaves: 0, changes: 0, settled: 0, ownersUndestroyed: false };

/** Keys whose owner has gone since this was last emptied. */
export const newlyGoneKeys = new Array<defined>();

const visitors = new Map<Player, Visitor>();
/** Stays that ended less than the grace period ago, oldest first. */
const settling = new Array<{ readonly stay: Stay; readonly settlesAt: number }>();
let service: Players | undefined;

export function playersService(): Players {
	service ??= game.GetService("Players");
	return service;
}

function beginStay(instance: Instance, label: string, waves: Array<Wave>): Stay {
	const owner = knownOwner(instance) ?? createOwner(plainText(label));
	owner.goneAt = undefined;
	keyOwners.set(instance, owner);
	traffic.changes += 1;
	return { owner, waves };
}

function endStay(instance: Instance, stay: Stay): void {
	markGone(stay.owner, os.clock());
	settling.push({ stay, settlesAt: os.clock() + LEAK_GRACE_SECONDS });
	newlyGoneKeys.push(instance);
	traffic.changes += 1;
}

function setCharacter(player: Player, visitor: Visitor, model: Model | undefined): void {
	const previous = visitor.character;
	if (previous?.model === model) return;
	if (previous) endStay(previous.model, previous.stay);
	visitor.character = undefined;
	if (!model) return;
	const waves = [noteArrival(cohorts.characters)];
	if (player === playersService().LocalPlayer) waves.push(noteArrival(cohorts.ownCharacters));
	visitor.character = { model, stay: beginStay(model, `${player.Name}'s character`, waves) };
	visitor.character.stay.owner.player = visitor.stay.owner;
}

function depart(player: Player, visitor: Visitor): void {
	setCharacter(player, visitor, undefined);
	visitors.delete(player);
	endStay(player, visitor.stay);
	traffic.leaves += 1;
	for (const [, other] of visitors) {
		if (other.userId === visitor.userId) return;
	}
	closeAccount(visitor.userId);
	for (const key of accountKeys(visitor.userId)) newlyGoneKeys.push(key);
}

function lookAt(player: Player, visitor: Visitor): void {
	if (player.Parent === undefined) return depart(player, visitor);
	const model = player.Character;
	setCharacter(player, visitor, model && !isParentLocked(model) ? model : undefined);
}

/** Takes note of a Player, who may be known already or may have left before the runtime loaded. */
export function meetPlayer(player: Player): void {
	if (!knownOwner(player)) {
		const label = `Player ${player.Name}`;
		const stay = beginStay(player, label, [noteArrival(cohorts.players)]);
		if (player === playersService().LocalPlayer) stay.owner.isLocalPlayer = true;
		visitors.set(player, { stay, userId: player.UserId });
		openAccount(player.UserId, player.Name, stay.owner.label);
		traffic.joins += 1;
	}
	const visitor = visitors.get(player);
	if (visitor) lookAt(player, visitor);
}

export function meetEveryone(): void {
	for (const player of playersService().GetPlayers()) meetPlayer(player);
}

/** Cheap enough for each unknown key: it looks only at those who have not been met. */
export function meetNewPlayers(): void {
	for (const player of playersService().GetPlayers()) if (!knownOwner(player)) meetPlayer(player);
}

/** The owner that a Player or character is, whether here or departed. Nil for any other Instance. */
export function personOf(instance: Instance): Owner | undefined {
	const known = knownOwner(instance);
	if (known) return known;
	if (instance.IsA("Player")) {
		meetPlayer(instance);
	} else if (instance.IsA("Model")) {
		// GetPlayerFromCharacter may not be called during an Actor's parallel phase.
		const everyone = playersService().GetPlayers();
		const player = everyone.find(({ Character }) => Character === instance);
		if (player) meetPlayer(player);
	}
	return knownOwner(instance);
}

function ignore(): void {}

function settle({ waves, probe, owner }: Stay): void {
	for (const wave of waves) wave.staying -= 1;
	traffic.settled += 1;
	if (probe?.Connected && owner.goneAt !== undefined) traffic.ownersUndestroyed = true;
	probe?.Disconnect();
}

export function updatePlayers(): void {
	for (const [player, visitor] of visitors) {
		lookAt(player, visitor);
		if (!visitors.has(player)) continue;
		visitor.stay.probe ??= player.Destroying.Connect(ignore);
		const { character } = visitor;
		if (character) character.stay.probe ??= character.model.Destroying.Connect(ignore);
	}
	while (!settling.isEmpty() && settling[0].settlesAt <= os.clock()) settle(settling.shift()!.stay);
}

/** When the latest departure will be old enough to judge, unless it is already. */
export function lastSettlingTime(): number | undefined {
	return settling.isEmpty() ? undefined : settling[settling.size() - 1].settlesAt;
}
