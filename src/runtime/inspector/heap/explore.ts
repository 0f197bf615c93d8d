// The second stage of a walk: what one suspect alone keeps alive, and whether a departed owner is among it.
import { isRuntimeObject } from "../inspection/isRuntimeObject";
import { knownOwner } from "../leaks/accounts";
import type { Owner } from "../leaks/Owner";
import { type Captures, capturesOf } from "../trace/captures";
import { books } from "../trace/tracedTables";
import { isCollectable, weakModeOf } from "../watch/adapters/plainTable";
import { isThing } from "./Departed";
import { Graph, NO_NODE, type Step, Via } from "./Graph";
import type { Survey } from "./Survey";

export interface Retained {
	/** The first departed person found, with the path from the suspect to them. A Player or character beats a UserId. */
	found?: { readonly owner: Owner; readonly steps: ReadonlyArray<Step>; readonly isInstance: boolean };
	bytes: number;
	/** The players, still here, whom it holds too. */
	readonly present: Set<Owner>;
	/** Whether it refers to something that lives on in its own right, which it may be working for. */
	servesAnother?: true;
}

/** Sizes in a 64-bit Luau. An Instance's is a guess: the engine does not tell. */
const BYTES = { table: 56, item: 16, field: 32, closure: 40, upvalue: 56, text: 24, instance: 600 };
const SAME_MOMENT_SECONDS = 0.5;
const MOST_NODES = 8000;
const LONGEST_SHARED_TEXT = 24;

export function bytesOfInstance(instance: Instance): number {
	const [isReadable, descendants] = pcall(() => instance.GetDescendants().size());
	return BYTES.instance * (1 + (isReadable ? descendants : 0));
}

export class Exploration {
	public readonly retained: Retained = { bytes: 0, present: new Set() };

	private readonly graph = new Graph();
	private readonly counted = new Set<Instance>();

	/**
	 * `wanted` narrows the search to one owner. An entry that has its own stamp is passed by, unless `ownsAll` or its
	 * table was filled when the suspect was made, at `madeAt`.
	 */
	public constructor(
		private readonly survey: Survey,
		private readonly ownsAll: boolean,
		private readonly wanted?: Owner,
		private readonly madeAt = -math.huge,
	) {}

	public follow(value: unknown, node: number, via: Via, label?: unknown): void {
		const { retained, survey } = this;
		if (typeIs(value, "table") || typeIs(value, "function")) {
			if (!survey.graph.has(value)) this.graph.add(value, node, via, label);
			else if (typeIs(value, "table") && via === Via.Capture) retained.servesAnother = true;
			return;
		}
		if (typeIs(value, "string") && value.size() > LONGEST_SHARED_TEXT) retained.bytes += BYTES.text + value.size();
		if (typeIs(value, "buffer")) retained.bytes += buffer.len(value);
		const isInstance = typeIs(value, "Instance");
		if (isInstance) this.weigh(value);
		const owner = survey.departed.ownerOf(value);
		if (!owner || isThing(owner) || (this.wanted && owner !== this.wanted)) return;
		if (retained.found && (retained.found.isInstance || !isInstance)) return;
		retained.found = { owner, isInstance, steps: [...this.graph.pathTo(node), { value, via, label } as Step] };
	}

	public followCaptures(captures: Captures | undefined, node: number, reader?: Callback): void {
		captures?.variables.forEach((variable, index) => {
			this.retained.bytes += BYTES.upvalue;
			if (variable.isTopLevel) this.survey.addReassigned(captures, index, reader);
			else this.follow(captures.values[index + 1], node, Via.Capture, variable);
		});
	}

	public followEntry(key: unknown, value: unknown, node = NO_NODE): void {
		this.retained.bytes += typeIs(key, "number") ? BYTES.item : BYTES.field;
		if (!typeIs(key, "string")) this.follow(key, node, Via.Key);
		this.follow(value, node, Via.Value, key);
	}

	public finish(): Retained {
		const { graph, retained } = this;
		while (graph.cursor < math.min(graph.size, MOST_NODES)) {
			const node = graph.cursor++;
			const value = graph.valueAt(node);
			retained.bytes += typeIs(value, "function") ? BYTES.closure : BYTES.table;
			if (typeIs(value, "function")) this.followCaptures(capturesOf(value), node, value);
			else if (!isRuntimeObject(value as object)) this.scanTable(node, value as object);
			this.survey.spend(3);
		}
		// What was reached but not read is taken to be like the rest.
		if (graph.cursor > 0) retained.bytes *= graph.size / graph.cursor;
		return retained;
	}

	private weigh(instance: Instance): void {
		const { top } = this.survey.departed.standingOf(instance);
		const person = knownOwner(instance);
		if (person && person.goneAt === undefined && !person.isLocalPlayer)
			this.retained.present.add(person.player ?? person);
		if (top === game) {
			if (!person && instance.Parent !== game) this.retained.servesAnother = true;
		} else if (!this.counted.has(top)) {
			this.counted.add(top);
			this.retained.bytes += bytesOfInstance(top);
		}
	}

	private scanTable(node: number, container: object): void {
		const mode = weakModeOf(container) ?? "";
		const [hasWeakKeys, hasWeakValues] = [mode.find("k")[0] !== undefined, mode.find("v")[0] !== undefined];
		const book = books.get(container);
		const isOwn =
			this.ownsAll ||
			(book !== undefined && !book.isLongLived && math.abs(book.firstAt - this.madeAt) < SAME_MOMENT_SECONDS);
		const stamps = isOwn ? undefined : book?.stamps;
		for (const [key, value] of pairs(container as Map<unknown, unknown>)) {
			this.survey.spend(2);
			if ((hasWeakKeys && isCollectable(key)) || (hasWeakValues && isCollectable(value))) continue;
			if (!stamps?.has(key) && !stamps?.has(value)) this.followEntry(key, value, node);
		}
	}
}
