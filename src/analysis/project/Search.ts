//!optimize 2
// The state of one search for where a value goes, and those of its steps that start no other search. See reach.ts.
import { Does } from "../knowledge/calls";
import { firstFew, NONE, union } from "../syntax/lists";
import { blockOf, isAssigned, isBuiltIn, isDamaged, objectOf, stringOf } from "../syntax/nodes";
import { type Expression, Kind, type Variable } from "../syntax/tree";
import { argumentsOf, effectOf, effectOfValue, Run } from "./calls";
import { isSharedTable } from "./classes";
import { type Entry, type Passage } from "./Entry";
import { definitionsOf, homesOf, Match, matchOf, type Origins } from "./origins";
import { type Script } from "./Script";
import { type Store } from "./stores";
import { chunkOf, scriptOf, scriptsReaching, scriptsUsing, tick, type View } from "./View";

export interface Mention {
	readonly node: Expression;
	/** False once a step was only a guess. A guess may excuse code, and never accuses it. */
	readonly isSure: boolean;
	readonly via?: Passage;
}

export interface Reach {
	readonly mentions: Array<Mention>;
	/** For a function, the ways in which it comes to run. */
	readonly entries: Array<Entry>;
	/** Where it is put. */
	readonly stores: Array<Store>;
	/** The cleaners that it is given to. */
	readonly cleaners: Array<Expression>;
	/** Whether it gets to code that cannot be seen, or goes too far to follow. */
	escapes: boolean;
	/** Whether it is a named field of something that escapes. Unseen code may go through that, but cannot know the name. */
	isExposed: boolean;
	/** Whether a module offers it to scripts that may not have been given. */
	isOffered: boolean;
}

export interface Search extends Reach {
	readonly view: View;
	readonly isFunction: boolean;
	readonly seen: Set<defined>;
	readonly holders: Set<Expression>;
	/** Whether it is kept under a name so common that not every use of the name was looked at. */
	hasCommonName?: boolean;
}

export const MAX_MENTIONS = 400;

const MAX_WRITES = 24;

export function add(search: Search, node: Expression, isSure: boolean, via?: Passage): void {
	if (search.seen.has(node)) return;
	search.seen.add(node);
	if (search.mentions.size() < MAX_MENTIONS) search.mentions.push({ node, isSure, via });
	else search.escapes = true;
}

export function addEntry(search: Search, run: Run, site: Entry["site"], args: Origins, { isSure, via }: Mention): void {
	if (search.isFunction) search.entries.push({ run, site, args, isSure, via });
	// An unsubscribe function that is made a listener is called when that event comes.
	else
		search.escapes ||=
			run !== Run.Directly && effectOfValue(search.view, search.mentions[0].node) !== Does.Coroutine;
}

export function intoVariable(search: Search, variable: Variable | undefined, isSure: boolean, via?: Passage): void {
	if (variable === undefined || search.seen.has(variable)) return;
	search.seen.add(variable);
	const { mentions, declaration, name } = variable;
	const { chunk } = scriptOf(search.view, declaration ?? mentions[0]);
	if (chunk !== undefined && !chunk.damage.isEmpty()) {
		// Half-typed code may be about to do anything with it.
		const block = declaration?.kind === Kind.Local ? blockOf(declaration) : undefined;
		const isNear = block !== undefined && block !== chunk.main.body && isDamaged(chunk, block);
		search.escapes ||= isNear || chunk.damagedNames.has(name);
	}
	const isCrowded = mentions.size() > MAX_MENTIONS || (variable.writes?.size() ?? 0) > MAX_WRITES;
	search.escapes ||= isCrowded;
	if (isCrowded && !search.isFunction) return;
	for (const mention of firstFew(mentions, MAX_MENTIONS)) if (!isAssigned(mention)) add(search, mention, isSure, via);
}

/** Adds what a mention of a table takes out of it by a computed key or a loop. */
export function addElementRead(search: Search, holder: Expression, isSure: boolean, asKey: boolean): void {
	const { parent } = holder;
	if (parent?.kind === Kind.GenericFor) {
		intoVariable(search, parent.variables[asKey ? 0 : 1], isSure);
	} else if (parent?.kind === Kind.Index) {
		if (asKey || parent.object !== holder || isAssigned(parent) || stringOf(parent.key) !== undefined) return;
		add(search, parent, isSure);
	} else if (parent?.kind === Kind.Call && parent.args[0] === holder) {
		const does = effectOf(search.view, parent);
		if (does !== Does.Next && does !== Does.Remove) return;
		add(search, parent, isSure);
		if (parent.parent?.kind === Kind.Local) intoVariable(search, parent.parent.variables[1], isSure);
	}
}

/** `Instance.new` and `table.remove` are no relations of a project's own `new` and `remove`. */
function isEngineFunction(view: View, access: Expression): boolean {
	if (access.kind !== Kind.Member || access.object.kind !== Kind.Name) return false;
	if (!isBuiltIn(access.object) || isSharedTable(access.object)) return false;
	const { parent, name } = access;
	return (
		parent?.kind === Kind.Call &&
		parent.callee === access &&
		(name === "new" || effectOf(view, parent) !== undefined)
	);
}

export function intoField(search: Search, store: Store, name: string, from: Mention): void {
	const { view } = search;
	const container = store.container!;
	let users: ReadonlyArray<Script> = [view.own];
	for (const home of homesOf(view, container)) {
		const reaching = scriptsReaching(view, home, name);
		search.escapes ||= reaching === undefined;
		users = union(users, reaching ?? [home]);
	}
	if (scriptsUsing(view, name) === undefined) {
		search.hasCommonName = true;
		search.escapes ||= isSharedTable(container);
	}
	for (const user of users) {
		const chunk = chunkOf(view, user);
		const accesses = chunk?.members.get(name) ?? NONE;
		search.escapes ||= chunk?.damagedNames.has(name) === true || accesses.size() > MAX_MENTIONS;
		for (const access of firstFew(accesses, MAX_MENTIONS)) {
			if (search.seen.has(access) || isAssigned(access)) continue;
			tick(view);
			const object = objectOf(access)!;
			if (isEngineFunction(view, access)) continue;
			const match = matchOf(view, container, object);
			if (match === Match.No) continue;
			const definitions = match === Match.Sure && !search.isFunction ? NONE : definitionsOf(view, object, name);
			const isMeant = definitions.isEmpty()
				? match === Match.Sure
				: definitions.some(({ site }) => site === store.site);
			const mention = { node: access, isSure: from.isSure && isMeant };
			if (access.kind !== Kind.Call) add(search, access, mention.isSure);
			else if (search.isFunction) addEntry(search, Run.Directly, access, argumentsOf(view, access), mention);
			// `object:name()` calls what is stored, which releases it if that is an unsubscribe function.
			else search.mentions.push({ node: access, isSure: false });
		}
	}
}
