// Where a script's values go and how its functions come to run. `traceFlow` fills this in.
import type { Library } from "../engine/library";
import type { Assign, Call, Chunk, Expression, FunctionNode, Node, Variable } from "../syntax/tree";
import type { Cell, Removal, Store } from "./cells";

export const enum Run {
	/** On the caller's thread, before the call returns. */
	Directly,
	/** On a thread of its own, at once. */
	Spawned,
	Delayed,
	/** Whenever an event fires. */
	OnEvent,
	/** Whenever code that we cannot see chooses. */
	ByCallback,
}

/** Something listened to: a signal, or a method or callback property that acts like one. */
export interface Subscription {
	readonly site: Call | Assign;
	/** The signal. For a method or callback property, the object that has it. */
	readonly signal: Expression;
	/** The name of that method or property. */
	readonly member?: string;
	readonly listener: Expression | undefined;
	readonly isOnce: boolean;
}

/** One way in which a function comes to run. */
export interface Entry {
	readonly run: Run;
	readonly site: Call | Assign;
	/** In the order of the function's parameters. */
	readonly args: ReadonlyArray<Expression>;
	readonly subscription?: Subscription;
	/** Where the function was a helper's argument: that helper, and the call that passed it. */
	readonly passed?: { readonly to: FunctionNode; readonly by: Entry };
}

/** A write that may give a table a new key. */
export interface Insertion {
	readonly site: Expression;
	readonly container: Expression;
	/** Missing for an item added to a list. */
	readonly key: Expression | undefined;
	readonly value: Expression | undefined;
}

/** Something to record on a cell once no more cells will merge. */
export interface Note {
	readonly cell: Cell;
	readonly store?: Store;
	readonly removal?: Removal;
	readonly release?: Node;
	/** The method that releases it. Where the script defines that method, its body says what happens. */
	readonly method?: string;
	/** What is put into it, or given to it to clean up. */
	readonly holds?: Cell;
	readonly keeps?: Cell;
	readonly isConstruction?: boolean;
	readonly cache?: Call;
}

export interface Flow {
	readonly chunk: Chunk;
	/** For variables, and for the calls and tables that make values. A function's is that of its results. */
	readonly cells: Map<Variable | Node, Cell>;
	readonly varargs: Map<FunctionNode, Cell>;
	readonly notes: Array<Note>;
	/** The values handed to code that we cannot see. */
	readonly escapes: Array<Cell>;
	/** `_G` and `shared`, where the script puts something in them. Like a module's result, they stay its own to clean. */
	readonly globalTables: Set<Cell>;
	/** The calls of standard library functions. */
	readonly library: Map<Call, Library>;
	readonly entries: Map<FunctionNode, Array<Entry>>;
	/** The script's own functions that a call runs, or starts. */
	readonly callees: Map<Call, Array<{ readonly callee: FunctionNode; readonly entry: Entry }>>;
	readonly subscriptions: Array<Subscription>;
	readonly insertions: Array<Insertion>;
	/** The names under which functions are stored in tables, and for each such function its table. */
	readonly methodNames: Set<string>;
	readonly methodOwners: Map<FunctionNode, Cell>;
	/** Those of the names that are used in a way that could not be followed. */
	readonly strayMethodNames: Set<string>;
	/** The names of the Instances that the script makes, by naming or by cloning. */
	readonly givenNames: Set<string>;
	/** The variables that are given to GetPlayerFromCharacter. */
	readonly suspectedCharacters: Set<Variable>;
	/** The variables that are used as only a Player can be. */
	readonly suspectedPlayers: Set<Variable>;
	/** Whether the script names our runtime, so that a `Cache` in it is ours. */
	readonly mentionsRuntime: boolean;
	readonly reachable: Map<FunctionNode, boolean>;
	/** Worked out when first asked for. */
	calledCells?: Set<Readonly<Cell>>;
}

export function appendTo<K, V extends defined>(lists: Map<K, Array<V>>, key: K, value: V): void {
	const list = lists.get(key);
	if (list === undefined) lists.set(key, [value]);
	else list.push(value);
}

const NO_ENTRIES: ReadonlyArray<Entry> = [];

export function entriesOf(flow: Flow, node: FunctionNode): ReadonlyArray<Entry> {
	return flow.entries.get(node) ?? NO_ENTRIES;
}
