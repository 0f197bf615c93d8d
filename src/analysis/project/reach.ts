//!optimize 2
// Forwards: where can a value go? It is followed through variables, fields, tables, arguments, returns and requires,
// to every expression that may stand for it. How a function comes to run is the same question, asked of the function.
import { Does } from "../knowledge/calls";
import { CALLBACK_PROPERTIES } from "../knowledge/events";
import { firstFew, NONE, union } from "../syntax/lists";
import { functionAround, functionTaking, isAssigned, stringOf } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Call, type Expression, type FunctionNode, Kind, type Table } from "../syntax/tree";
import { argumentsOf, effectOf, effectOfValue, isInstancePath, positionOfTarget, Run, runOf } from "./calls";
import { hasMethods, isSharedTable, mentionsInScript } from "./classes";
import { argumentFor, type Entry, type Passage } from "./Entry";
import { calleesOf, cleanerBehind, type Origins, originsOf } from "./origins";
import { isModule } from "./Script";
import {
	add,
	addElementRead,
	addEntry,
	intoField,
	intoVariable,
	MAX_MENTIONS,
	type Mention,
	type Reach,
	type Search,
} from "./Search";
import { type Store, storeTo } from "./stores";
import { chunkOf, importersOf, remembered, scriptOf, tick, type View } from "./View";

const OUT_OF_SIGHT: Reach = {
	mentions: [],
	entries: [],
	stores: [],
	cleaners: [],
	escapes: true,
	isExposed: true,
	isOffered: false,
};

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
		name !== undefined &&
		(isInstancePath(search.view, container) ||
			(name === "Parent" && effectOfValue(search.view, search.mentions[0].node) === Does.MakeInstance))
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
	// What a module's function gives to one script, it would give to any.
	search.isOffered ||= search.isFunction && isOffered;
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
