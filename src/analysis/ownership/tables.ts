//!optimize 2
// Tables as holders: what is put in one anywhere in the project, what is taken out, and whether the table itself lasts.
import { CACHE_LIMITS, CACHE_REMOVALS, CACHE_WRITES, Does } from "../knowledge/calls";
import { Moment } from "../knowledge/events";
import { TEMPLATE_SERVICES } from "../knowledge/instances";
import { effectOf, isGlobalNamed, makesCache } from "../project/calls";
import { hasMethods, isSharedTable, mentionsInScript, objectMadeBy } from "../project/classes";
import { argumentFor } from "../project/Entry";
import { definitionsOf, originsOf } from "../project/origins";
import { entriesOf, reachOf, sourcesOf } from "../project/reach";
import { diesWithCharacter, type Script } from "../project/Script";
import { elementStoreAt, type Store } from "../project/stores";
import { isWholeProject, remembered, tick, type View } from "../project/View";
import { firstFew } from "../syntax/lists";
import { functionAround, functionTaking, isInLoop, lastNameOf, resolve, stringOf } from "../syntax/nodes";
import { Token } from "../syntax/tokens";
import { type Call, type Expression, type FunctionNode, Kind, type Node } from "../syntax/tree";
import { isOnly, isSetup, momentsOf } from "./moments";
import { cleanupOfClass, constructorsOf, isService } from "./owners";
import { isConstruction, isLazy, isSteady, storesTo } from "./places";
import { Role, roleOf } from "./roles";

export interface Removal {
	readonly site: Node;
	/** The key that is set to nil, or the position that `table.remove` is given. Missing where any entry may go. */
	readonly key?: Expression;
	readonly isByPosition?: boolean;
}

export interface TableUse {
	readonly insertions: Array<Store>;
	readonly removals: Array<Removal>;
	/** Whether it has a removal that never runs, which is then the fault to tell of. */
	hasDeadRemoval?: boolean;
	/** Whether code that cannot be seen may take entries out. */
	escapes: boolean;
}

/** Whether a call makes one of the runtime's own Caches, with nothing to keep it from growing. */
export function isUnlimitedCache(view: View, made: Expression): boolean {
	if (made.kind !== Kind.Call || !makesCache(view, made)) return false;
	const given = made.args[lastNameOf(made) === "shared" ? 1 : 0];
	const options = given === undefined ? undefined : resolve(given);
	return (
		options === undefined ||
		(options.kind === Kind.Table &&
			!options.fields.some(({ name }) => name === undefined || CACHE_LIMITS.has(name)))
	);
}

/** A Cache's `Set`, read as a store. With a lifetime of its own, the entry goes by itself. */
function cacheStoreAt(call: Call): Store | undefined {
	const { method, callee, args } = call;
	if (method === undefined || !CACHE_WRITES.has(method) || args.size() !== 2) return undefined;
	return { site: call, container: callee, key: args[0], value: args[1] };
}

function mayBeNil(value: Expression | undefined): boolean {
	const node = value === undefined ? undefined : resolve(value);
	if (node?.kind === Kind.Choice) return mayBeNil(node.value) || mayBeNil(node.otherwise);
	return (
		node?.kind === Kind.Nil || (node?.kind === Kind.Binary && node.operator === Token.Or && mayBeNil(node.right))
	);
}

function noteStore(view: View, use: TableUse, store: Store): void {
	const { site, key, value } = store;
	if (mayBeNil(value))
		use.removals.push({ site, key: key?.kind === Kind.Unary || key?.kind === Kind.Number ? undefined : key });
	if (value?.kind === Kind.Nil) return;
	use.insertions.push(store);
	// A setter is also the way to remove, for the callers that give it nil.
	const given = value === undefined ? undefined : resolve(value);
	const setter = given?.kind === Kind.Name ? functionTaking(given.variable) : undefined;
	if (setter === undefined || key === undefined || given?.kind !== Kind.Name) return;
	for (const entry of firstFew(entriesOf(view, setter), 16)) {
		const argument = argumentFor(entry, given.variable);
		if (!entry.args.isEmpty() && (argument === undefined || mayBeNil(argument)))
			use.removals.push({ site: entry.site });
	}
}

export const useOf = remembered<Expression, TableUse>({ insertions: [], removals: [], escapes: true }, (view, made) => {
	const { mentions, escapes, isExposed } = reachOf(view, made);
	const use: TableUse = { insertions: [], removals: [], escapes: escapes || (isExposed && !isWholeProject(view)) };
	const own = hasMethods(view, made)
		? mentionsInScript(view, made).filter((node) => node.kind === Kind.Name && node.variable.name === "self")
		: [];
	for (const { node, isSure } of [...mentions, ...own.map((node) => ({ node, isSure: true }))]) {
		const { parent } = node;
		let store = elementStoreAt(view, node);
		if (parent?.kind === Kind.Call && parent.callee === node && made.kind === Kind.Call) {
			store = cacheStoreAt(parent);
			if (CACHE_REMOVALS.has(parent.method ?? "")) use.removals.push({ site: parent, key: parent.args[0] });
		} else if (parent?.kind === Kind.Call && parent.args[0] === node) {
			const does = effectOf(view, parent);
			if (does === Does.Clear) use.removals.push({ site: parent });
			else if (does === Does.Remove) use.removals.push({ site: parent, key: parent.args[1], isByPosition: true });
		}
		if (store !== undefined && (isSure || mayBeNil(store.value))) noteStore(view, use, store);
	}
	for (let index = use.removals.size() - 1; index >= 0; index--) {
		if (momentsOf(view, use.removals[index].site) !== Moment.Never) continue;
		use.removals.remove(index);
		use.hasDeadRemoval = true;
	}
	return use;
});

/** The `__mode` of a table. */
export function weaknessOf(view: View, made: Expression): string {
	for (const { node } of firstFew(reachOf(view, made).mentions, 12)) {
		const call = node.parent;
		if (
			call?.kind !== Kind.Call ||
			call.args[0] !== node ||
			call.args[1] === undefined ||
			effectOf(view, call) !== Does.SetMetatable
		)
			continue;
		const [mode] = definitionsOf(view, call.args[1], "__mode");
		if (mode !== undefined) return stringOf(mode.value) ?? "kv";
		if (originsOf(view, call.args[1])[0]?.kind !== Kind.Table) return "kv";
	}
	return "";
}

export const enum Life {
	Unknown,
	/** It is a field of an object with no cleanup, and who makes such objects cannot be seen. */
	OfObject,
	/** It is an entry of a lasting table, and goes when its player leaves. */
	OfPlayer,
	Lasting,
}

/** Whether the place that a store fills is later given another table, or emptied. */
function isReplaced(view: View, store: Store): boolean {
	const others =
		store.target === undefined
			? definitionsOf(view, store.container!, store.name ?? "")
			: storesTo(view, store.target);
	return others.some(
		(other) =>
			other.site !== store.site &&
			(other.value?.kind === Kind.Nil
				? !isOnly(momentsOf(view, other.site), Moment.Setup | Moment.Shutdown)
				: !isSteady(view, other)),
	);
}

/** Whether a table is made as things start. That its function is also offered to others changes nothing. */
function isMadeOnce(view: View, made: Expression): boolean {
	const moments = momentsOf(view, made);
	return moments === Moment.Setup || (moments === (Moment.Setup | Moment.Uncalled) && !isConstruction(view, made));
}

function lifeOfHolder(view: View, holder: Expression): Life {
	const maker = functionAround(holder);
	if (hasMethods(view, holder) && isService(view, holder)) {
		const cleanup = cleanupOfClass(view, holder);
		const isEnded = cleanup !== false && entriesOf(view, cleanup).some(({ isSure }) => isSure);
		if (!isEnded || (maker?.parent !== undefined && (momentsOf(view, holder) & Moment.Setup) !== 0))
			return Life.Lasting;
	}
	// A record of state that a framework asks for, such as a command's environment.
	if (
		holder.parent?.kind === Kind.Return &&
		maker?.parent?.kind === Kind.Table &&
		!hasMethods(view, holder) &&
		entriesOf(view, maker).isEmpty()
	)
		return Life.Lasting;
	const constructors = maker?.parent === undefined ? constructorsOf(view, holder) : [];
	const isOffered = (node: FunctionNode | undefined): boolean =>
		node !== undefined &&
		objectMadeBy(view, node) !== false &&
		momentsOf(view, node.body) === Moment.Uncalled &&
		!entriesOf(view, node).some(({ isSure }) => isSure);
	if (isOffered(constructors[0] ?? maker) && cleanupOfClass(view, holder) === false && isWholeProject(view))
		return Life.OfObject;
	if (constructors.isEmpty())
		return holder.kind === Kind.Table ? lifeOf(view, holder) : isSharedTable(holder) ? Life.Lasting : Life.Unknown;
	return constructors.every(({ body }) => isSetup(view, body)) ? Life.Lasting : Life.Unknown;
}

/** Whether a script ends with its character, or is part of a model that comes and goes, such as an NPC. */
export const isShortLived = remembered<Script, boolean>(false, (view, item) => {
	const { scriptClass, runContext = "Legacy", path = [] } = item.options;
	if (diesWithCharacter(item)) return true;
	if (scriptClass === "ModuleScript") return false;
	if (scriptClass === "Script" && runContext === "Legacy" && TEMPLATE_SERVICES.has(path[0] ?? "")) return true;
	return firstFew(item.chunk?.members.get("Destroy") ?? [], 24).some((call) => {
		const target = call.kind === Kind.Call ? resolve(call.callee) : undefined;
		const holder = target?.kind === Kind.Member && target.name === "Parent" ? target.object : target;
		return holder !== undefined && isGlobalNamed(holder, "script") && !isSetup(view, call);
	});
});

/** How long a table lives. */
export const lifeOf = remembered<Expression, Life>(Life.Unknown, (view, made) => {
	const { stores } = reachOf(view, made);
	const variable =
		made.parent?.kind === Kind.Local ? made.parent.variables[made.parent.values.indexOf(made)] : undefined;
	if (
		variable?.writes !== undefined &&
		storesTo(view, variable.writes[0]).some((store) => store.value?.kind === Kind.Nil || !isSteady(view, store))
	)
		return Life.Unknown;
	const store = stores.find(({ container }) => container !== undefined) ?? stores[0];
	if (store === undefined) return isMadeOnce(view, made) ? Life.Lasting : Life.Unknown;
	if (store.key === undefined && store.adds === undefined && isReplaced(view, store)) return Life.Unknown;
	const { container, target, key } = store;
	// Another script may have made a table in `_G`, and may be the one to clear it.
	if (container !== undefined && isSharedTable(container) && isLazy(view, store) && !isWholeProject(view))
		return Life.Unknown;
	if (isMadeOnce(view, made)) return Life.Lasting;
	if (container === undefined) {
		const declaration = target?.kind === Kind.Name ? target.variable.declaration : undefined;
		const isKept = declaration === undefined || (declaration.kind === Kind.Local && isSetup(view, declaration));
		return isKept && isLazy(view, store) ? Life.Lasting : Life.Unknown;
	}
	const isByPlayer = key !== undefined && roleOf(view, key) >= Role.Player;
	if (!isByPlayer && target !== undefined && !isLazy(view, store) && !isConstruction(view, store.site))
		return Life.Unknown;
	let life = Life.Unknown;
	for (const holder of firstFew(sourcesOf(view, container), 4)) {
		const outer = lifeOfHolder(view, holder);
		if (outer === Life.OfObject && store.name !== undefined) life = outer;
		if (outer !== Life.Lasting) continue;
		if (isByPlayer) life = Life.OfPlayer;
		else if (store.name !== undefined || (useOf(view, holder).removals.isEmpty() && !useOf(view, holder).escapes))
			return Life.Lasting;
	}
	return life;
});

/** Every write in the checked script that may give a table a new key or item. */
export const insertionsOf = remembered<View, ReadonlyArray<Store>>([], (view) => {
	const { assignments, members } = view.chunk;
	const found = new Array<Store>();
	const add = (store: Store | undefined): void => {
		tick(view);
		if (store === undefined || store.value?.kind === Kind.Nil || store.key?.kind === Kind.Number) return;
		// Most tables are filled by the function that makes them, and are done with when it returns.
		const made = resolve(store.container!);
		const owner = functionAround(store.site);
		const isScratch =
			made.kind === Kind.Table &&
			functionAround(made) === owner &&
			(owner !== view.chunk.main || !isInLoop(store.site));
		if (!isScratch) found.push(store);
	};
	assignments.forEach(({ targets }) => {
		tick(view);
		for (const target of targets) if (target.kind === Kind.Index) add(elementStoreAt(view, target.object));
	});
	for (const { parent: call } of members.get("insert") ?? []) {
		if (call?.kind === Kind.Call && !call.args.isEmpty()) add(elementStoreAt(view, call.args[0]));
	}
	for (const name of members.has("Cache") ? CACHE_WRITES : new Set<string>()) {
		for (const call of members.get(name) ?? []) if (call.kind === Kind.Call) add(cacheStoreAt(call));
	}
	return found;
});
