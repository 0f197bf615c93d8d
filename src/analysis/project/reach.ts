//!optimize 2
// Forwards: where can a value go? It is followed through variables, fields, tables, arguments, returns and requires,
// to every expression that may stand for it. How a function comes to run is the same question, asked of the function.
import { Does } from "../knowledge/calls";
import { CALLBACK_PROPERTIES } from "../knowledge/events";
import { firstFew, NONE, union } from "../syntax/lists";
import { blockOf, functionAround, functionTaking, isAssigned, isDamaged, objectOf, stringOf } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Call, type Expression, type FunctionNode, Kind, type Table, type Variable } from "../syntax/tree";
import { argumentsOf, effectOf, effectOfValue, isInstancePath, positionOfTarget, Run, runOf } from "./calls";
import { hasMethods, isSharedTable, mentionsInScript } from "./classes";
import { argumentFor, type Entry, type Passage } from "./Entry";
import { calleesOf, cleanerBehind, definitionsOf, homesOf, Match, matchOf, type Origins, originsOf } from "./origins";
import { isModule, type Script } from "./Script";
import { type Store, storeTo } from "./stores";
import { chunkOf, importersOf, remembered, scriptOf, scriptsReaching, scriptsUsing, tick, type View } from "./View";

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

interface Search extends Reach {
	readonly view: View;
	readonly isFunction: boolean;
	readonly seen: Set<defined>;
	readonly holders: Set<Expression>;
	/** Whether it is kept under a name so common that not every use of the name was looked at. */
	hasCommonName?: boolean;
}

const MAX_MENTIONS = 400;
const MAX_WRITES = 24;
const OUT_OF_SIGHT: Reach = {
	mentions: [],
	entries: [],
	stores: [],
	cleaners: [],
	escapes: true,
	isExposed: true,
	isOffered: false,
};

function add(search: Search, node: Expression, isSure: boolean, via?: Passage): void {
	if (search.seen.has(node)) return;
	search.seen.add(node);
	if (search.mentions.size() < MAX_MENTIONS) search.mentions.push({ node, isSure, via });
	else search.escapes = true;
}

function addEntry(search: Search, run: Run, site: Entry["site"], args: Origins, { isSure, via }: Mention): void {
	if (search.isFunction) search.entries.push({ run, site, args, isSure, via });
	// An unsubscribe function that is made a listener is called when that event comes.
	else
		search.escapes ||=
			run !== Run.Directly && effectOfValue(search.view, search.mentions[0].node) !== Does.Coroutine;
}

function intoVariable(search: Search, variable: Variable | undefined, isSure: boolean, via?: Passage): void {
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

/** The origins of a value, with parameters followed back to what their callers give. */
export function sourcesOf(view: View, expression: Expression, via?: Passage, depth = 0): Origins {
	let sources: Origins = NONE;
	for (const origin of originsOf(view, expression)) {
		const owner = origin.kind === Kind.Name && depth < 3 ? functionTaking(origin.variable) : undefined;
		let given: Origins = NONE;
		for (const entry of owner === undefined
			? NONE
			: firstFew(via?.callee === owner ? [via.entry] : entriesOf(view, owner))) {
			const argument =
				origin.kind === Kind.Name && entry.isSure ? argumentFor(entry, origin.variable) : undefined;
			if (argument !== undefined) given = union(given, sourcesOf(view, argument, entry.via, depth + 1));
		}
		sources = union(sources, given.isEmpty() ? [origin] : given);
	}
	return sources;
}

/** Adds what a mention of a table takes out of it by a computed key or a loop. */
function addElementRead(search: Search, holder: Expression, isSure: boolean, asKey: boolean): void {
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

/** Follows a value into a table, and out again wherever the table is indexed by a computed key or gone through. */
function intoTable(search: Search, store: Store, { isSure, via }: Mention, asKey: boolean): void {
	const { view } = search;
	for (const holder of sourcesOf(view, store.container!, via)) {
		if (search.holders.has(holder)) continue;
		search.holders.add(holder);
		if (hasMethods(view, holder) && cleanerBehind(view, holder) === undefined) {
			// Others use an object through its methods, and do not go through its fields.
			search.isOffered ||= search.isFunction && isModule(scriptOf(view, holder));
			for (const mention of mentionsInScript(view, holder)) addElementRead(search, mention, isSure, asKey);
			if (store.name !== undefined) continue;
		}
		if (holder.kind !== Kind.Table) {
			// What is put in a stranger's table is out of sight, and a Maid releases a field as it is replaced.
			if (store.name === undefined) search.escapes = true;
			else search.isExposed ||= !isSharedTable(holder) || search.isFunction;
			continue;
		}
		const reach = reachOf(view, holder);
		search.escapes ||= reach.escapes && store.name === undefined;
		search.isExposed ||= reach.escapes || reach.isExposed;
		search.isOffered ||= reach.isOffered;
		for (const cleaner of reach.cleaners) search.cleaners.push(cleaner);
		for (const mention of reach.mentions) {
			tick(view);
			addElementRead(search, mention.node, isSure && mention.isSure, asKey);
			const member = mention.node.parent;
			const mayBeIt = store.key !== undefined && !asKey && member?.kind === Kind.Member && !isAssigned(member);
			if (mayBeIt) add(search, member, false);
		}
	}
}

function intoField(search: Search, store: Store, name: string, from: Mention): void {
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

function intoStore(search: Search, store: Store, from: Mention): void {
	const { name, container, target } = store;
	if (name === "__index") return;
	if (from.isSure) search.stores.push(store);
	if (container === undefined) {
		if (target?.kind === Kind.Name) intoVariable(search, target.variable, from.isSure);
	} else if (name !== undefined && CALLBACK_PROPERTIES.has(name) && store.site.kind === Kind.Assign) {
		addEntry(search, Run.OnEvent, store.site, NONE, from);
	} else if (
		!search.isFunction &&
		(name === "Parent" || (name !== undefined && isInstancePath(search.view, container)))
	) {
		// A property does not release what it points at, but an ObjectValue is there for others to read.
		search.escapes ||= name === "Value";
	} else {
		if (name !== undefined) intoField(search, store, name, from);
		intoTable(search, store, from, false);
	}
}

function intoConstructor(search: Search, container: Table, from: Mention): void {
	const { node } = from;
	// Most often the value is not far to seek, but a table of data may have thousands.
	const field =
		container.fields.size() > MAX_MENTIONS
			? undefined
			: container.fields.find(({ key, value }) => value === node || key === node);
	if (field === undefined || field.key === node) {
		search.escapes = true;
		return;
	}
	const name = field.name ?? stringOf(field.key);
	intoStore(
		search,
		{ site: node, container, name, key: name === undefined ? field.key : undefined, value: node },
		from,
	);
}

function intoParameter(search: Search, callee: FunctionNode, entry: Entry, position: number, from: Mention): void {
	const { view } = search;
	const via = { callee, entry };
	const parameter = callee.parameters[position];
	if (parameter !== undefined) {
		intoVariable(search, parameter, from.isSure, via);
		const isReturned = firstFew(callee.returns).some(
			({ values: [value] }) => value !== undefined && originsOf(view, value).includes(parameter.mentions[0]),
		);
		if (isReturned && entry.site.kind === Kind.Call) add(search, entry.site, from.isSure, from.via);
	} else if (callee.isVararg) {
		// `...` is followed only where it is passed straight on.
		const forward = firstFew(callee.calls).find(({ args }) => args[args.size() - 1]?.kind === Kind.Vararg);
		if (forward === undefined || search.seen.has(forward.args)) search.escapes = true;
		else {
			search.seen.add(forward.args);
			const offset = forward.args.size() - 1 + position - callee.parameters.size();
			intoCall(search, forward, offset, { node: from.node, isSure: from.isSure, via });
		}
	}
}

/** Follows a value that is the argument at a position of a call. */
function intoCall(search: Search, call: Call, position: number, from: Mention): void {
	const { view } = search;
	const { isSure, via, node } = from;
	const does = effectOf(view, call);
	const [first] = call.args;
	if (does === Does.Pass || does === Does.Coroutine || does === Does.SetMetatable) {
		if (position === 0 || does === Does.Pass) add(search, call, isSure, via);
	} else if (does === Does.Insert) {
		if (position > 0) intoStore(search, { site: call, container: first, value: node, adds: true }, from);
	} else if (positionOfTarget(does) === position) {
		addEntry(search, runOf(view, call), call, argumentsOf(view, call), from);
	} else if (does === Does.Then) {
		addEntry(search, Run.Delayed, call, NONE, from);
	} else if (does !== undefined && does >= Does.Connect && does <= Does.Render) {
		addEntry(search, Run.OnEvent, call, NONE, from);
		search.escapes ||= !search.isFunction && does === Does.Render;
	} else if (does === Does.Keep && cleanerBehind(view, call.callee) !== undefined) {
		search.cleaners.push(call.callee);
		add(search, call, isSure, via);
	} else if (
		does === undefined ||
		positionOfTarget(does) !== undefined ||
		does === Does.Keep ||
		does === Does.Release
	) {
		const callees = calleesOf(view, call);
		const args = argumentsOf(view, call);
		const entry = { run: runOf(view, call), site: call, args, isSure, via };
		for (const callee of firstFew(callees, 4))
			intoParameter(search, callee, entry, position + args.size() - call.args.size(), from);
		// `task.defer(connection.Disconnect, connection)`
		if (
			!callees.isEmpty() ||
			(does !== undefined && first.kind === Kind.Member && position > 0 && does < Does.Keep)
		)
			return;
		search.escapes = true;
		addEntry(search, Run.ByCallback, call, NONE, from);
	} else if (does === Does.ReleaseArguments && search.isFunction) {
		addEntry(search, Run.Delayed, call, NONE, from);
	}
}

function outOfFunction(search: Search, owner: FunctionNode, position: number, { isSure, via }: Mention): void {
	const { view } = search;
	if (via?.callee === owner && position === 0) return;
	if (owner.parent === undefined) {
		const module = scriptOf(view, owner);
		const importers = importersOf(view, module);
		search.isOffered = true;
		search.escapes ||= importers === undefined;
		for (const importer of importers ?? NONE) {
			chunkOf(view, importer);
			for (const { call } of importer.requires)
				if (importer.imports.get(call) === module) add(search, call, isSure);
		}
		return;
	}
	const { entries, escapes, isExposed, isOffered } = reachOf(view, owner);
	if (escapes || ((isOffered || isExposed) && entries.isEmpty())) {
		// A module's own table stays its own to clear, though a getter hands it out.
		const [{ node }] = search.mentions;
		if (node.kind === Kind.Table && functionAround(node)?.parent === undefined) search.isOffered = true;
		else search.escapes = true;
	}
	for (const entry of entries) {
		const { run, site } = entry;
		if (site.kind !== Kind.Call || run === Run.Spawned) continue;
		const does = effectOf(view, site);
		if (run !== Run.Directly) {
			search.escapes ||= does !== Does.Connect && does !== Does.Once && does !== Does.Delay;
			continue;
		}
		const at = position + (does === Does.Protect ? 1 : 0);
		if (at === 0) add(search, site, isSure && entry.isSure, entry.via);
		else if (site.parent?.kind === Kind.Local)
			intoVariable(search, site.parent.variables[at], isSure && entry.isSure);
		else search.escapes ||= site.parent?.kind !== Kind.Block;
	}
}

function follow(search: Search, from: Mention): void {
	const { node, isSure, via } = from;
	const { parent } = node;
	if (parent === undefined) return;
	if (parent.kind === Kind.Call) {
		if (parent.callee !== node) intoCall(search, parent, parent.args.indexOf(node), from);
		else if (parent.method === undefined) addEntry(search, runOf(search.view, parent), parent, parent.args, from);
	} else if (parent.kind === Kind.Local) {
		const variable = parent.variables[parent.values.indexOf(node)];
		intoVariable(search, variable, isSure, via);
	} else if (parent.kind === Kind.Assign) {
		const target = parent.targets[parent.values.indexOf(node)];
		if (target !== undefined) intoStore(search, storeTo(target), from);
	} else if (parent.kind === Kind.Index) {
		if (parent.key === node && isAssigned(parent) && storeTo(parent).value?.kind !== Kind.Nil) {
			intoTable(search, storeTo(parent), from, true);
		}
	} else if (parent.kind === Kind.Table) {
		intoConstructor(search, parent, from);
	} else if (parent.kind === Kind.Return) {
		const owner = functionAround(parent);
		if (owner !== undefined) outOfFunction(search, owner, parent.values.indexOf(node), from);
	} else if (parent.kind === Kind.Binary) {
		if (parent.operator === Token.Or || (parent.operator === Token.And && parent.right === node))
			add(search, parent, isSure, via);
	} else if (parent.kind === Kind.Wrapped || (parent.kind === Kind.Choice && parent.condition !== node)) {
		add(search, parent, isSure, via);
	}
}

export const reachOf = remembered<Expression, Reach>(OUT_OF_SIGHT, (view, start) => {
	const search: Search = {
		mentions: [{ node: start, isSure: true }],
		entries: [],
		stores: [],
		cleaners: [],
		escapes: false,
		isExposed: false,
		isOffered: false,
		view,
		isFunction: start.kind === Kind.Function,
		seen: new Set([start]),
		holders: new Set(),
	};
	const { mentions } = search;
	// The list grows as it is gone through.
	for (let index = 0; mentions[index] !== undefined; index++) {
		tick(view);
		// Of a handle that is out of sight, nothing more is asked.
		if (search.escapes && start.kind === Kind.Call) break;
		follow(search, mentions[index]);
	}
	search.escapes ||= search.isExposed && search.hasCommonName === true && !search.isFunction;
	return search;
});

/** The ways in which a function comes to run. A call that passes on `...` is given what its own callers gave. */
export const entriesOf = remembered<FunctionNode, ReadonlyArray<Entry>>(NONE, (view, node) => {
	const { entries } = reachOf(view, node);
	const isForward = ({ args }: Entry): boolean => args[args.size() - 1]?.kind === Kind.Vararg;
	if (!entries.some(isForward)) return entries;
	const spread = new Array<Entry>();
	for (const entry of entries) {
		const callee = isForward(entry) ? functionAround(entry.site) : undefined;
		const callers = callee?.parent === undefined ? NONE : firstFew(entriesOf(view, callee));
		if (callers.isEmpty() || callers[0].run >= Run.OnEvent) spread.push(entry);
		for (const caller of callers) {
			if (caller.run >= Run.OnEvent) continue;
			const head = entry.args.move(0, entry.args.size() - 2, 0, []);
			const args = caller.args.move(callee!.parameters.size(), caller.args.size() - 1, head.size(), head);
			spread.push({ ...entry, args, via: { callee: callee!, entry: caller } });
		}
	}
	return spread;
});
