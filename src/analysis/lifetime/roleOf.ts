//!optimize 2
// Tells which expressions stand for a player, a character, or something that identifies one.
import { PLAYER_ACTIONS, TOUCH_EVENTS, Trigger } from "../engine/events";
import { Library } from "../engine/library";
import { Method, METHODS } from "../engine/methods";
import { instanceNameOf } from "../engine/paths";
import { PROPERTIES } from "../engine/properties";
import { type Entry, entriesOf, Run } from "../flow/flow";
import { argumentFor } from "../flow/linkFunctions";
import { iterableOf } from "../flow/traceAssignments";
import { firstFew, resolve, stringOf, valuesOf } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Call, type Expression, type ForLoop, type FunctionNode, Kind, type Variable } from "../syntax/tree";
import { listsPlayers } from "./collections";
import { eventOf, eventOfSignal } from "./eventOf";
import { isNamedForSetup } from "./functionNames";
import type { Model } from "./model";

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
const PLAYER_FINDERS = new Set(["GetPlayerFromCharacter", "playerFromCharacter", "GetPlayerByUserId"]);
const MAX_DEPTH = 24;

function roleOfName(name: string): Role {
	return ROLES_BY_NAME[name.lower().gsub("_", "")[0]] ?? Role.None;
}

function roleOfArrival(trigger: Trigger | undefined): Role {
	if (trigger === Trigger.Player) return Role.Player;
	return trigger === Trigger.Character ? Role.Character : Role.None;
}

function firstRole(model: Model, values: ReadonlyArray<Expression>, depth: number): Role {
	for (const value of values) {
		const role = roleOf(model, value, depth + 1);
		if (role !== Role.None) return role;
	}
	return Role.None;
}

function roleFromEvent(model: Model, entry: Entry): Role {
	const event = eventOf(model, entry);
	if (event === undefined || event.name === "GetPropertyChangedSignal") return Role.None;
	if (PLAYER_ACTIONS.has(event.name)) return Role.Player;
	return TOUCH_EVENTS.has(event.name) ? Role.Toucher : roleOfArrival(event.trigger);
}

/** What one way of running a function gives to one of its parameters. */
export function roleFromEntry(model: Model, entry: Entry, parameter: Variable, depth = 0): Role {
	const argument = argumentFor(entry, parameter);
	if (argument !== undefined) return roleOf(model, argument, depth + 1);
	const isFirst = (parameter.declaration as FunctionNode).parameters[0] === parameter;
	return entry.run >= Run.OnEvent && isFirst ? roleFromEvent(model, entry) : Role.None;
}

function roleOfParameter(model: Model, variable: Variable, owner: FunctionNode, depth: number): Role {
	const entries = entriesOf(model, owner);
	let fallback: Role | undefined;
	for (const entry of firstFew(entries)) {
		const argument = argumentFor(entry, variable);
		const role = roleFromEntry(model, entry, variable, depth);
		if (role === Role.LocalPlayer) fallback = role;
		else if (role !== Role.None) return role;
		else if (argument !== undefined && resolve(argument).kind <= Kind.String) fallback ??= Role.None;
	}
	if (fallback !== undefined) return fallback;
	if (variable.typeName === "string") return Role.None;
	const role = variable.typeName === "Player" ? Role.Player : roleOfName(variable.name);
	// What a client's module is started with is its own player.
	const isLocal = role === Role.Player && model.isClient && entries.isEmpty() && isNamedForSetup(owner);
	return isLocal ? Role.LocalPlayer : role;
}

function roleOfLoopVariable(model: Model, variable: Variable, loop: ForLoop): Role {
	if (loop.kind === Kind.NumericFor) return Role.None;
	if (listsPlayers(iterableOf(model, loop))) return loop.variables[1] === variable ? Role.Player : Role.None;
	return variable.typeName === "Player" || roleOfName(variable.name) === Role.Player ? Role.Player : Role.None;
}

export function roleOfVariable(model: Model, variable: Variable, depth = 0): Role {
	const { roles } = model.known;
	let role = roles.get(variable);
	if (role !== undefined) return role;
	roles.set(variable, Role.None);
	const { declaration } = variable;
	if (declaration?.kind === Kind.Function) role = roleOfParameter(model, variable, declaration, depth);
	else if (declaration === undefined || declaration.kind === Kind.Local)
		role = firstRole(model, valuesOf(variable), depth);
	else role = roleOfLoopVariable(model, variable, declaration);
	if (role === Role.None && variable.typeName === "Player") role = Role.Player;
	if (role === Role.None && !model.isClient && model.suspectedPlayers.has(variable)) role = Role.Player;
	if (role === Role.None && model.suspectedCharacters.has(variable)) role = Role.Character;
	roles.set(variable, role);
	return role;
}

function roleOfChild(parent: Role, name: string | undefined): Role {
	if (parent === Role.Player || parent === Role.PlayerPart) return Role.PlayerPart;
	if (parent === Role.Character && name === "Humanoid") return Role.Humanoid;
	const isInCharacter = parent === Role.Character || parent === Role.Humanoid || parent === Role.CharacterPart;
	return isInCharacter ? Role.CharacterPart : Role.None;
}

function roleOfMember(model: Model, object: Expression, name: string, depth: number): Role {
	if (name === "LocalPlayer" || name === "localPlayer") return Role.LocalPlayer;
	const owner = roleOf(model, object, depth + 1);
	if (name === "Character") return Role.Character;
	if (owner === Role.LocalPlayer) return Role.None;
	if (name === "UserId" || name === "PlayerId") return Role.UserId;
	// A field such as `self.player`.
	if (owner === Role.None) return model.isClient ? Role.None : roleOfName(name);
	if (name === "userId" && owner === Role.Player) return Role.UserId;
	if (name === "Name" || name === "DisplayName") {
		return owner === Role.Player || owner === Role.Character ? Role.PlayerName : Role.None;
	}
	if (name === "Parent") return owner === Role.Toucher || owner === Role.Humanoid ? Role.Character : Role.None;
	return PROPERTIES.has(name) ? Role.None : roleOfChild(owner, name);
}

function roleOfText(model: Model, parts: ReadonlyArray<Expression>, depth: number): Role {
	for (const part of parts) {
		const role = roleOf(model, part, depth + 1);
		if (role >= Role.UserId || role === Role.Player) return Role.Text;
	}
	return Role.None;
}

function roleOfCall(model: Model, call: Call, depth: number): Role {
	const { method, callee, args } = call;
	if (model.library.get(call) === Library.ToText) return roleOfText(model, args, depth);
	const linked = model.callees.get(call)?.[0];
	if (linked?.entry.run === Run.Directly) {
		const results = firstFew(linked.callee.returns);
		return firstRole(
			model,
			results.mapFiltered(({ values }) => values[0]),
			depth,
		);
	}
	if (method === undefined) return Role.None;
	if (PLAYER_FINDERS.has(method)) return Role.Player;
	if (method === "Wait" || method === "wait") return roleOfArrival(eventOfSignal(callee).trigger);
	if (method === "format" || method === "lower") return roleOfText(model, [callee, ...args], depth);
	if (method.sub(1, 17) === "FindFirstAncestor") {
		return roleOf(model, callee, depth + 1) === Role.Toucher ? Role.Character : Role.None;
	}
	if (METHODS[method] !== Method.Lookup) return Role.None;
	if (instanceNameOf(callee) === "Players") return Role.Player;
	return roleOfChild(roleOf(model, callee, depth + 1), stringOf(args[0]));
}

export function roleOf(model: Model, node: Expression, depth = 0): Role {
	if (depth > MAX_DEPTH) return Role.None;
	if (node.kind === Kind.Name) return roleOfVariable(model, node.variable, depth);
	if (node.kind === Kind.Member) return roleOfMember(model, node.object, node.name, depth);
	if (node.kind === Kind.Call) {
		const { roles } = model.known;
		if (!roles.has(node)) {
			// Marked first, because a function's result can depend on itself.
			roles.set(node, Role.None);
			roles.set(node, roleOfCall(model, node, depth));
		}
		return roles.get(node)!;
	}
	if (node.kind === Kind.Index) return listsPlayers(node.object) ? Role.Player : Role.None;
	if (node.kind === Kind.Wrapped) return roleOf(model, node.inner, depth + 1);
	if (node.kind === Kind.Template) return roleOfText(model, node.parts, depth);
	if (node.kind === Kind.Choice) return firstRole(model, [node.value, node.otherwise], depth);
	if (node.kind !== Kind.Binary) return Role.None;
	if (node.operator === Token.Concat) return roleOfText(model, [node.left, node.right], depth);
	if (node.operator === Token.And) return roleOf(model, node.right, depth + 1);
	return node.operator === Token.Or ? firstRole(model, [node.left, node.right], depth) : Role.None;
}

/** Whether the engine destroys it along with a player or a character. */
export function isOwned(role: Role): boolean {
	return role >= Role.PlayerPart && role <= Role.Humanoid;
}

export function isOfCharacter(role: Role): boolean {
	return role === Role.Character || role === Role.Humanoid;
}
