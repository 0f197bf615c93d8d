//!optimize 2
// Tells which expressions stand for a player, a character, or something that identifies one.
import { Does } from "../knowledge/calls";
import { Moment, PLAYER_ACTIONS, TOUCH_EVENTS } from "../knowledge/events";
import { PLAYER_FINDERS, PLAYER_MEMBERS, PROPERTIES } from "../knowledge/instances";
import { isNamedForSetup } from "../knowledge/names";
import { effectOf, iterableOf, listsPlayers, nameOf } from "../project/calls";
import { argumentFor, type Entry } from "../project/Entry";
import { calleesOf } from "../project/origins";
import { entriesOf } from "../project/reach";
import { runsOnClient } from "../project/Script";
import { remembered, scriptOf, type View } from "../project/View";
import { firstFew } from "../syntax/lists";
import { nameOfFunction, resolve, stringOf, valuesOf } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import {
	type Call,
	type Expression,
	type ForLoop,
	type FunctionNode,
	Kind,
	type Member,
	type Node,
	type Variable,
} from "../syntax/tree";
import { eventOf, eventOfSignal } from "./events";

export const enum Role {
	None,
	/** The one player of a client, who stays for as long as its scripts do. */
	LocalPlayer,
	/** The part that a Touched listener is given. */
	Toucher,
	/** A descendant. */
	PlayerPart,
	CharacterPart,
	/** From here on, values of which each player or character brings a new one. */
	Player,
	Character,
	Humanoid,
	UserId,
	PlayerName,
	/** A string made from a user id or a name. */
	Text,
}

const ROLES_BY_NAME: Record<string, Role | undefined> = {
	player: Role.Player,
	plr: Role.Player,
	targetplayer: Role.Player,
	otherplayer: Role.Player,
	character: Role.Character,
	char: Role.Character,
	userid: Role.UserId,
	playerid: Role.UserId,
};

const roleOfName = remembered<string, Role>(
	Role.None,
	(_, name) => ROLES_BY_NAME[name.lower().gsub("_", "")[0]] ?? Role.None,
);

export const isOnClient = (view: View, node: Node): boolean => runsOnClient(scriptOf(view, node));

function roleOfMoment(moment: Moment): Role {
	if (moment === Moment.Join || moment === Moment.Leave) return Role.Player;
	return moment === Moment.Spawn || moment === Moment.Despawn ? Role.Character : Role.None;
}

function firstRole(view: View, values: ReadonlyArray<Expression>): Role {
	for (const value of values) {
		const role = roleOf(view, value);
		if (role !== Role.None) return role;
	}
	return Role.None;
}

/** What one way of running a function gives to one of its parameters. */
export function roleFromEntry(view: View, entry: Entry, parameter: Variable): Role {
	const argument = argumentFor(entry, parameter);
	if (argument !== undefined) return roleOf(view, argument);
	const event =
		(parameter.declaration as FunctionNode).parameters[0] === parameter ? eventOf(view, entry) : undefined;
	// A helper may give its callback the player first and the character second.
	if (event === undefined || roleOfName(view, parameter.name) === Role.Player) return Role.None;
	if (PLAYER_ACTIONS.has(event.name)) return Role.Player;
	return TOUCH_EVENTS.has(event.name) ? Role.Toucher : roleOfMoment(event.moment);
}

function roleOfParameter(view: View, variable: Variable, owner: FunctionNode): Role {
	const { name, typeName } = variable;
	if (name === "self" || typeName === "boolean") return Role.None;
	const entries = entriesOf(view, owner);
	let fallback: Role | undefined;
	for (const entry of firstFew(entries)) {
		if (!entry.isSure) continue;
		const argument = argumentFor(entry, variable);
		const role = roleFromEntry(view, entry, variable);
		if (role === Role.LocalPlayer) fallback = role;
		else if (role !== Role.None) return role;
		else if (argument !== undefined && resolve(argument).kind <= Kind.String) fallback ??= Role.None;
	}
	if (fallback !== undefined) return fallback;
	if (typeName === "string") return Role.None;
	const role = typeName === "Player" ? Role.Player : roleOfName(view, name);
	// What a client's module is started with is its own player.
	const isStarted = role === Role.Player && entries.isEmpty() && isNamedForSetup(nameOfFunction(owner) ?? "");
	return isStarted && isOnClient(view, owner) ? Role.LocalPlayer : role;
}

function roleOfLoopVariable(view: View, variable: Variable, loop: ForLoop): Role {
	if (loop.kind === Kind.NumericFor) return Role.None;
	if (listsPlayers(view, iterableOf(view, loop))) return loop.variables[1] === variable ? Role.Player : Role.None;
	return roleOfName(view, variable.name) === Role.Player ? Role.Player : Role.None;
}

/** What a variable must be, going by how it is used. */
function roleByUse(view: View, { mentions }: Variable): Role {
	for (const mention of firstFew(mentions, 12)) {
		const { parent } = mention;
		if (parent?.kind === Kind.Call && parent.method === "GetPlayerFromCharacter" && parent.args[0] === mention)
			return Role.Character;
		const member =
			parent?.kind === Kind.Member
				? parent.name
				: parent?.kind === Kind.Call && parent.callee === mention
					? parent.method
					: undefined;
		const isTested = member === "IsA" && parent?.kind === Kind.Call && stringOf(parent.args[0]) === "Player";
		if (isTested || (member !== undefined && PLAYER_MEMBERS.has(member))) {
			return isOnClient(view, mention) ? Role.None : Role.Player;
		}
	}
	return Role.None;
}

export const roleOfVariable = remembered<Variable, Role>(Role.None, (view, variable) => {
	const { declaration } = variable;
	let role: Role;
	if (declaration?.kind === Kind.Function) role = roleOfParameter(view, variable, declaration);
	else if (declaration === undefined || declaration.kind === Kind.Local) role = firstRole(view, valuesOf(variable));
	else role = roleOfLoopVariable(view, variable, declaration);
	if (role !== Role.None || variable.name === "self") return role;
	return variable.typeName === "Player" ? Role.Player : roleByUse(view, variable);
});

function roleOfChild(parent: Role, name: string | undefined): Role {
	if (parent === Role.Player || parent === Role.PlayerPart) return Role.PlayerPart;
	if (parent === Role.Character && name === "Humanoid") return Role.Humanoid;
	const isInCharacter = parent === Role.Character || parent === Role.Humanoid || parent === Role.CharacterPart;
	return isInCharacter ? Role.CharacterPart : Role.None;
}

function roleOfMember(view: View, node: Member): Role {
	const { name, object } = node;
	if (name === "LocalPlayer" || name === "localPlayer") return Role.LocalPlayer;
	if (name === "Character") return Role.Character;
	const owner = roleOf(view, object);
	if (owner === Role.LocalPlayer) return Role.None;
	// On a client, such a field of a record is as often a row of a leaderboard.
	if (name === "UserId" || name === "PlayerId")
		return owner === Role.None && isOnClient(view, node) ? Role.None : Role.UserId;
	if (owner === Role.None) {
		// A field such as `self.player`.
		const role = roleOfName(view, name);
		return role === Role.None || isOnClient(view, node) ? Role.None : role;
	}
	if (name === "userId" && owner === Role.Player) return Role.UserId;
	if (name === "Name" || name === "DisplayName") {
		return owner === Role.Player || owner === Role.Character ? Role.PlayerName : Role.None;
	}
	if (name === "Parent") return owner === Role.Toucher || owner === Role.Humanoid ? Role.Character : Role.None;
	return PROPERTIES.has(name) ? Role.None : roleOfChild(owner, name);
}

function roleOfText(view: View, parts: ReadonlyArray<Expression>): Role {
	for (const part of parts) {
		const role = roleOf(view, part);
		if (role >= Role.UserId || role === Role.Player) return Role.Text;
	}
	return Role.None;
}

const roleOfCall = remembered<Call, Role>(Role.None, (view, call) => {
	const { method, callee, args } = call;
	const does = effectOf(view, call);
	if (does === Does.ToText) return roleOfText(view, args);
	if (method !== undefined) {
		if (PLAYER_FINDERS.has(method)) return Role.Player;
		if (method === "Wait" || method === "wait") return roleOfMoment(eventOfSignal(view, callee).moment);
		if (method === "format" || method === "lower") return roleOfText(view, [callee, ...args]);
		if (method.sub(1, 17) === "FindFirstAncestor")
			return roleOf(view, callee) === Role.Toucher ? Role.Character : Role.None;
		if (does === Does.Lookup)
			return nameOf(callee) === "Players" ? Role.Player : roleOfChild(roleOf(view, callee), stringOf(args[0]));
	}
	const [target] = does === undefined ? calleesOf(view, call) : [];
	for (const {
		values: [value],
	} of firstFew(target?.returns ?? [], 4)) {
		// A helper that hands back its argument gives each caller that caller's own.
		const result = value === undefined ? undefined : resolve(value);
		if (result === undefined || (result.kind === Kind.Name && result.variable.declaration === target)) continue;
		const role = roleOf(view, result);
		if (role !== Role.None) return role;
	}
	return Role.None;
});

export function roleOf(view: View, node: Expression): Role {
	if (node.kind === Kind.Name) return roleOfVariable(view, node.variable);
	if (node.kind === Kind.Member) return roleOfMember(view, node);
	if (node.kind === Kind.Call) return roleOfCall(view, node);
	if (node.kind === Kind.Index) return listsPlayers(view, node.object) ? Role.Player : Role.None;
	if (node.kind === Kind.Wrapped) return roleOf(view, node.inner);
	if (node.kind === Kind.Template) return roleOfText(view, node.parts);
	if (node.kind === Kind.Choice) return firstRole(view, [node.value, node.otherwise]);
	if (node.kind !== Kind.Binary) return Role.None;
	if (node.operator === Token.Concat) return roleOfText(view, [node.left, node.right]);
	if (node.operator === Token.And) return roleOf(view, node.right);
	return node.operator === Token.Or ? firstRole(view, [node.left, node.right]) : Role.None;
}

/** Whether the engine destroys it along with a player or a character. */
export function isOwned(role: Role): boolean {
	return role >= Role.PlayerPart && role <= Role.Humanoid;
}

export function isOfCharacter(role: Role): boolean {
	return role === Role.Character || role === Role.Humanoid || role === Role.CharacterPart;
}

/** Join or Spawn, for a function that is given a player or a character. */
export function arrivalTakenBy(view: View, { parameters }: FunctionNode): Moment | undefined {
	for (const parameter of firstFew(parameters, 3)) {
		const role = roleOfVariable(view, parameter);
		if (role === Role.Player || role === Role.Character) return role === Role.Player ? Moment.Join : Moment.Spawn;
	}
	return undefined;
}
