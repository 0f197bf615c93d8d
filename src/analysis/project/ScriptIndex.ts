//!optimize 2
// The scripts of a project: their trees, who requires whom, and which of them use each member name. It also notes
// what each change touched, as the keys under which checks record what they read.
import { SERVICES } from "../knowledge/instances";
import { NONE } from "../syntax/lists";
import { parse } from "../syntax/parse";
import type { Call, Chunk, Node } from "../syntax/tree";
import type { Pause, ScriptOptions } from "../types";
import { moduleFileOf, readRequires } from "./readRequires";
import { type ModulePath, nameOfScript, type Script } from "./Script";

/** A script's text, the scripts that use a name, or those of a module's importers that do. */
export type Input = Script | string;

/** A name that more scripts than this use is too common to say which table is meant. */
export const MAX_SCRIPTS_PER_NAME = 16;

export function importersKey(module: Script, name = ""): string {
	return `${module.id}\n${name}`;
}

function namesIn(chunk: Chunk | undefined, pause: Pause): Set<string> {
	const names = new Set<string>();
	if (chunk === undefined) return names;
	let count = 0;
	for (const source of [chunk.members, chunk.fields, chunk.damagedNames]) {
		for (const [name] of source as ReadonlyMap<string, unknown>) {
			if (++count % 256 === 0) pause();
			names.add(name);
		}
	}
	return names;
}

/** Ordered lists make the findings independent of the order in which scripts were given. */
function setListed(scripts: Array<Script>, item: Script, isListed: boolean): void {
	let low = 0;
	let high = scripts.size();
	while (low < high) {
		const middle = (low + high).idiv(2);
		if (scripts[middle].id < item.id) low = middle + 1;
		else high = middle;
	}
	if (scripts[low] === item && !isListed) scripts.remove(low);
	else if (scripts[low] !== item && isListed) scripts.insert(low, item);
}

function setListedUnder(lists: Map<string, Array<Script>>, key: string, item: Script, isListed: boolean): void {
	const list = lists.get(key) ?? [];
	setListed(list, item, isListed);
	if (list.isEmpty()) lists.delete(key);
	else lists.set(key, list);
}

/** The keys under which a require may look for a script. */
function addressesOf(item: Script): Array<string> {
	const { path = [], name, file, scriptClass = "ModuleScript" } = item.options;
	if (scriptClass !== "ModuleScript") return [];
	const addresses = [`unknown/${nameOfScript(item)}`];
	if (name !== undefined) addresses.push(["game", ...path, name].join("/"));
	if (file !== undefined) addresses.push(`files/${moduleFileOf(file)}`);
	return addresses;
}

export class ScriptIndex {
	readonly scripts = new Map<string, Script>();
	readonly byMain = new Map<Node, Script>();
	/** For each member name, the scripts other than packages that use it. */
	readonly byName = new Map<string, Array<Script>>();

	private readonly byAddress = new Map<string, Array<Script>>();
	private changed = new Set<Input>();
	private hasMoves = false;

	/** Sets a script's text and options, or without them removes it. */
	update(id: string, input: { source: string; options: ScriptOptions } | undefined, pause: Pause): void {
		const known = this.scripts.get(id);
		const item: Script = known ?? {
			id,
			source: "",
			options: {},
			requires: NONE,
			stores: new Map(),
			imports: new Map(),
			importers: [],
		};
		const oldNames = namesIn(item.options.isPackage === true ? undefined : item.chunk, pause);
		const oldAddresses = known === undefined ? [] : addressesOf(item);
		if (item.chunk !== undefined) this.byMain.delete(item.chunk.main);
		item.chunk = item.refused = undefined;
		item.requires = NONE;
		item.stores = new Map();
		this.changed.add(item);
		if (input === undefined) {
			this.scripts.delete(id);
			this.link(item);
		} else {
			this.scripts.set(id, item);
			item.source = input.source;
			item.options = input.options;
			if (input.options.isPackage !== true) this.parse(item, pause);
		}

		const addresses = input === undefined ? [] : addressesOf(item);
		if (addresses.join() !== oldAddresses.join()) {
			for (const address of oldAddresses) setListedUnder(this.byAddress, address, item, false);
			for (const address of addresses) setListedUnder(this.byAddress, address, item, true);
			this.hasMoves = true;
		}
		const names = namesIn(item.chunk, pause);
		for (const name of oldNames) if (!names.has(name)) this.noteName(item, name, false, pause);
		for (const name of names) if (!oldNames.has(name)) this.noteName(item, name, true, pause);
	}

	/** Resolves the requires that the updates so far may have redirected, and gives all that those updates changed. */
	settle(updated: ReadonlyArray<string>, pause: Pause): Set<Input> {
		const relink = (item: Script | undefined): void => {
			pause();
			if (item !== undefined) this.link(item);
		};
		if (this.hasMoves) for (const [, item] of this.scripts) relink(item);
		else for (const id of updated) relink(this.scripts.get(id));
		const { changed } = this;
		this.changed = new Set();
		this.hasMoves = false;
		return changed;
	}

	/** A script's tree. A package is parsed only now. */
	treeOf(item: Script, pause: Pause): Chunk | undefined {
		if (item.chunk === undefined && item.refused === undefined) {
			this.parse(item, pause);
			item.imports = this.resolveAll(item);
		}
		return item.chunk;
	}

	private parse(item: Script, pause: Pause): void {
		const { chunk, refused } = parse(item.source, pause);
		item.chunk = chunk;
		item.refused = refused;
		if (chunk === undefined) return;
		this.byMain.set(chunk.main, item);
		item.requires = readRequires(chunk, item.options, pause);
	}

	private noteName(item: Script, name: string, isUsed: boolean, pause: Pause): void {
		pause();
		setListedUnder(this.byName, name, item, isUsed);
		if ((this.byName.get(name)?.size() ?? 0) <= MAX_SCRIPTS_PER_NAME + 1) this.changed.add(name);
		for (const [, module] of item.imports) this.changed.add(importersKey(module, name));
	}

	private find({ root, names }: ModulePath): Script | undefined {
		return root === "unknown" ? undefined : this.byAddress.get(`${root}/${names.join("/")}`)?.[0];
	}

	/** Loose files have no place in the game, so a path into it is matched by its last names, if just one file fits. */
	private guess({ root, names }: ModulePath): Script | undefined {
		if (names.isEmpty() || (root !== "unknown" && !SERVICES.has(names[0]))) return undefined;
		let fitting = this.byAddress.get(`unknown/${names[names.size() - 1]}`) ?? NONE;
		if (fitting.size() > MAX_SCRIPTS_PER_NAME) return undefined;
		if (root !== "unknown") fitting = fitting.filter(({ options }) => !SERVICES.has(options.path?.[0] ?? ""));
		for (let back = 1; fitting.size() > 1 && back < names.size(); back++) {
			const folder = names[names.size() - 1 - back].lower();
			fitting = fitting.filter(({ options: { path = [] } }) => path[path.size() - back]?.lower() === folder);
		}
		return fitting.size() === 1 ? fitting[0] : undefined;
	}

	private resolveAll(item: Script): Map<Call, Script> {
		const imports = new Map<Call, Script>();
		for (const { call, paths } of item.requires) {
			let module: Script | undefined;
			for (const path of paths) module ??= this.find(path);
			module ??= this.guess(paths[0]);
			if (module !== undefined && module !== item) imports.set(call, module);
		}
		return imports;
	}

	private link(item: Script): void {
		const before = item.imports;
		const after = this.resolveAll(item);
		item.imports = after;
		const modules = new Set<Script>();
		for (const [call, module] of after) {
			if (before.get(call) !== module) this.changed.add(item);
			if (item.options.isPackage !== true) modules.add(module);
		}
		const setImporter = (module: Script): void => {
			const count = module.importers.size();
			setListed(module.importers, item, modules.has(module));
			if (module.importers.size() !== count) this.changed.add(importersKey(module));
		};
		for (const [call, module] of before) {
			if (!after.has(call)) this.changed.add(item);
			setImporter(module);
		}
		for (const module of modules) setImporter(module);
	}
}
