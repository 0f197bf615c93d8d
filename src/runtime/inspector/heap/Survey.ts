// The first stage of a walk: everything that the game holds for good reason. It starts from the variables that scripts
// have offered and from what the engine keeps going, and stops at each resource whose owner has gone. Those are the
// suspects, and what can be reached only through one of them is what it costs. Tables are read only with `pairs` and
// `rawget`, so none of their metamethods can run.
import { siteAt } from "../inspection/callSite";
import { isRuntimeObject } from "../inspection/isRuntimeObject";
import type { Spend } from "../inspection/SlicedJob";
import { type Hold, livingSubject } from "../leaks/holds";
import type { Owner } from "../leaks/Owner";
import { type Capture, type Captures, capturesOf } from "../trace/captures";
import { handlers, type Resource, resources } from "../trace/Resource";
import { livingRuns, qualifiedName } from "../trace/Run";
import { type Book, books, isObject, type Stamp, stampsBySubject } from "../trace/tracedTables";
import { isCollectable, weakModeOf } from "../watch/adapters/plainTable";
import { Departed, isThing } from "./Departed";
import { Graph, NO_NODE, type Root, type Step, Via } from "./Graph";

export interface Entry {
	/** The table's. */
	readonly node: number;
	readonly container: object;
	readonly key: unknown;
	readonly value: unknown;
	readonly stamp: Stamp | undefined;
}

export interface Held {
	/** What it was reached from, if the engine does not keep it by itself. */
	readonly node: number;
	readonly hold: Hold;
	readonly resource: Resource;
}

/** A departed owner in a field or variable that is no suspect's. */
export interface Stray {
	readonly node: number;
	readonly step: Step;
	readonly owner: Owner;
}

export interface Reassigned {
	readonly root: Root;
	readonly value: unknown;
	readonly variable: Capture;
	/** A function that can be asked for its latest value. */
	readonly reader: Callback | undefined;
}

const MOST_STRAYS = 2000;
const COST_OF_A_NODE = 3;
const COST_OF_AN_INSTANCE = 5;
const ENTRIES_PER_SPENDING = 32;
const GLOBALS = { _G, shared };

export class Survey {
	public readonly graph = new Graph();
	public readonly departed = new Departed();
	public readonly entries = new Array<Entry>();
	public readonly held = new Array<Held>();
	public readonly strays = new Array<Stray>();
	/** Entries whose value is held for only as long as something else holds their key. */
	public weakEntries = new Array<Entry>();
	/** Resources that count only once one of these is reached: a listener, its handler, or an emitter outside the game. */
	public readonly anchors = new Map<unknown, Array<Hold>>();
	public readonly offered = new Set<Hold>();
	public readonly reassigned = new Map<string, Reassigned>();
	/** The keys of `stampsBySubject` that were come across. */
	public readonly subjectsSeen = new Set<unknown>();

	public constructor(
		public readonly spend: Spend,
		private readonly onTable: (node: number, object: object, book: Book | undefined) => void,
	) {}

	public addVariables(): void {
		for (const run of livingRuns()) {
			const variables = new Array<Root>();
			for (const [variable] of run.variables) variables.push(variable);
			for (const root of variables.sort((left, right) => left.site.line < right.site.line)) {
				this.addRoot(root, run.variables.get(root));
			}
			this.spend(COST_OF_AN_INSTANCE + variables.size());
		}
		for (const [name, globals] of pairs(GLOBALS)) this.addRoot({ name, site: siteAt(name, 0) }, globals);
	}

	public anchor(value: unknown, hold: Hold): void {
		if (!this.anchors.has(value)) this.anchors.set(value, []);
		this.anchors.get(value)!.push(hold);
	}

	public isSuspect({ origin: { uses, runsFor, at } }: Resource): boolean {
		return this.departed.isDue(uses, at) || this.departed.isDue(runsFor, at);
	}

	public offer(hold: Hold, node: number): void {
		if (this.offered.has(hold)) return;
		this.offered.add(hold);
		const resource = resources.get(hold)!;
		if (this.isSuspect(resource)) this.held.push({ node, hold, resource });
		else this.graph.add(hold, node, Via.Resource);
	}

	/** Goes on through an entry that has turned out to be no leak. */
	public followEntry(node: number, key: unknown, value: unknown): void {
		if (isCollectable(key)) this.follow(key, node, Via.Key, undefined);
		this.follow(value, node, Via.Value, key);
	}

	/** A reassigned variable of a script's top level is a root, wherever it is come across. */
	public addReassigned(captures: Captures, index: number, reader: unknown): void {
		const [variable, value] = [captures.variables[index], captures.values[index + 1]];
		if (!typeIs(value, "table") && !typeIs(value, "function") && !typeIs(value, "Instance")) return;
		const id = `${captures.script} ${variable.name}`;
		if (this.reassigned.get(id)?.value === value) return;
		const line = typeIs(reader, "function") ? debug.info(reader, "l")[0] : 1;
		const root = { name: qualifiedName(captures.script, variable.name), site: siteAt(captures.script, line) };
		this.reassigned.set(id, { root, value, variable, reader: typeIs(reader, "function") ? reader : undefined });
		this.addRoot(root, value);
	}

	public drain(): void {
		const { graph } = this;
		while (graph.cursor < graph.size) {
			const node = graph.cursor++;
			const value = graph.valueAt(node);
			if (graph.viaAt(node) === Via.Resource) this.scanResource(node, value as Hold);
			else if (typeIs(value, "function")) this.scanCaptures(node, capturesOf(value), value);
			else this.scanTable(node, value as object);
			this.spend(COST_OF_A_NODE);
		}
	}

	private addRoot(root: Root, value: unknown): void {
		if (typeIs(value, "table") || typeIs(value, "function")) this.graph.add(value, NO_NODE, Via.Root, root);
		else if (typeIs(value, "Instance")) this.reach(this.departed.standingOf(value).top, NO_NODE);
	}

	private reach(anchor: unknown, node: number): boolean {
		const holds = this.anchors.get(anchor);
		for (const hold of holds ?? []) this.offer(hold, node);
		return holds !== undefined;
	}

	private follow(value: unknown, node: number, via: Via, label: unknown): void {
		const kind = type(value);
		if (kind === "table" || (kind === "function" && !this.reach(value, node)))
			return this.graph.add(value, node, via, label);
		let owner = this.departed.ids.get(value);
		if (kind === "userdata" && typeIs(value, "Instance")) {
			this.spend(COST_OF_AN_INSTANCE);
			const standing = this.departed.standingOf(value);
			if (!standing.owner) this.reach(standing.top, NO_NODE);
			owner = standing.owner;
		}
		if (this.departed.isDue(owner) && this.strays.size() < MOST_STRAYS) {
			this.strays.push({ node, owner, step: { value, via, label } as Step });
		}
	}

	private scanResource(node: number, hold: Hold): void {
		if (livingSubject(hold) === undefined) return;
		const handler = handlers.get(hold);
		if (handler) this.graph.add(handler, node, Via.Link);
		this.scanCaptures(node, resources.get(hold)!.captures, undefined);
	}

	private scanCaptures(node: number, captures: Captures | undefined, reader: Callback | undefined): void {
		captures?.variables.forEach((variable, index) => {
			if (variable.isTopLevel) this.addReassigned(captures, index, reader);
			else this.follow(captures.values[index + 1], node, Via.Capture, variable);
		});
	}

	private isPerson(value: unknown): boolean {
		const owner = this.departed.ownerOf(value);
		return owner !== undefined && !isThing(owner);
	}

	private isSuspectEntry(key: unknown, value: unknown, stamp: Stamp | undefined, book: Book | undefined): boolean {
		const { departed } = this;
		if (stamp) {
			const isDue = departed.isDue(stamp.uses, stamp.at);
			return isDue || (!stamp.isKeyed && departed.isDue(stamp.runsFor, stamp.at));
		}
		const mayBeCopied = (subject: unknown): boolean => departed.isDue(stampsBySubject.get(subject)?.[0].uses);
		if (mayBeCopied(key) || this.isPerson(key)) return true;
		if (typeIs(key, "number")) return mayBeCopied(value) || (book !== undefined && this.isPerson(value));
		return isObject(value) && mayBeCopied(value);
	}

	private scanTable(node: number, container: object): void {
		const metatable = getmetatable(container);
		// The runtime's own objects have holds of their own.
		if (metatable !== undefined && isRuntimeObject(container)) return;
		const book = books.get(container);
		const mode = metatable === undefined ? undefined : weakModeOf(container);
		const [hasWeakKeys, hasWeakValues] = [mode?.find("k")[0] !== undefined, mode?.find("v")[0] !== undefined];
		if (metatable !== undefined || book || this.graph.viaAt(node) === Via.Root) this.onTable(node, container, book);
		this.reach(container, node);
		if (typeIs(metatable, "table")) this.graph.add(metatable, node, Via.Link);

		const { ids } = this.departed;
		const stamps = book?.stamps;
		const stampsInUse = stamps && new Set<Stamp>();
		let unpaid = 0;
		for (const [key, value] of pairs(container as Map<unknown, unknown>)) {
			if (++unpaid === ENTRIES_PER_SPENDING) {
				this.spend(unpaid);
				unpaid = 0;
			}
			const [keyKind, valueKind] = [type(key), type(value)];
			const isPlainKey = keyKind === "string" || keyKind === "number";
			const isPlainValue = valueKind === "number" || valueKind === "string" || valueKind === "boolean";
			const isStamped = stampsBySubject.has(key) || stampsBySubject.has(value);
			if (isPlainKey && !stamps && !isStamped && !ids.has(key)) {
				if (isPlainValue && !ids.has(value)) continue;
				if (valueKind === "table" && !hasWeakValues) {
					this.graph.add(value, node, Via.Value, key);
					continue;
				}
			}
			if (isStamped) this.subjectsSeen.add(key).add(value);
			const stamp = stamps?.get(key) ?? stamps?.get(value);
			if (stamp) stampsInUse!.add(stamp);
			if (hasWeakValues && isCollectable(value)) continue;
			if (hasWeakKeys && isCollectable(key)) {
				if (!isPlainValue) this.weakEntries.push({ node, container, key, value, stamp });
			} else if (this.isSuspectEntry(key, value, stamp, book)) {
				this.entries.push({ node, container, key, value, stamp });
			} else {
				this.followEntry(node, key, value);
			}
		}
		this.spend(unpaid);
		if (!stamps) return;
		for (const [subject, stamp] of stamps) {
			if (!stampsInUse!.has(stamp) && stamp.at < this.departed.now) stamps.delete(subject);
		}
	}
}
