// Which variables each function captures, and which of them last as long as the script.
import { forEachChild } from "../syntax/forEachChild";
import { functionAround, isInLoop, isLoop, isWithin, unwrap } from "../syntax/nodes";
import { type Chunk, type Expression, type FunctionNode, Kind, type Node, type Variable } from "../syntax/tree";
import { Token } from "../syntax/tokens";
import { walk } from "./treeQueries";

/** Luau allows a function 200 locals and 200 upvalues, and tracing adds up to two of each. */
const MOST_WITH_ROOM = 197;
const PLAIN_KINDS = new ReadonlySet([Kind.Number, Kind.True, Kind.False, Kind.Unary]);
const DEPARTURE_EVENTS = ["PlayerRemoving", "CharacterRemoving", "AncestryChanged", "Destroying"];
const PEOPLE_WORDS = ["player", "plr", "character", "userid", "user_id"];

/** Whether a value can neither hold anything nor stand for a player. */
export function isPlain(expression: Expression): boolean {
	const value = unwrap(expression);
	if (value.kind === Kind.Binary) return ![Token.And, Token.Or, Token.Concat].includes(value.operator);
	if (value.kind === Kind.Name) return value.variable.declaration?.kind === Kind.NumericFor;
	if (value.kind === Kind.Call) return value.method === "GetService";
	return value.kind === Kind.String || PLAIN_KINDS.has(value.kind);
}

function mayHoldAnything({ initial, writes, declaration }: Variable): boolean {
	if (declaration?.kind === Kind.NumericFor) return false;
	if (initial === undefined || !isPlain(initial)) return true;
	return writes !== undefined && [Kind.False, Kind.String].includes(initial.kind);
}

function isDeclaredIn(variable: Variable, node: Node): boolean {
	// A local function's name stands inside its text.
	return isWithin(variable, node) && variable.declaration !== node.parent;
}

function mostLocalsIn(node: Node): number {
	let most = 0;
	let declared = node.kind === Kind.NumericFor || node.kind === Kind.GenericFor ? node.variables.size() : 0;
	forEachChild(node, (child) => {
		if (child.kind === Kind.Local) declared += child.variables.size();
		const isScope = child.kind === Kind.Block || child.kind === Kind.If || child.kind === Kind.Do || isLoop(child);
		most = math.max(most, declared + (isScope ? mostLocalsIn(child) : 0));
	});
	return most;
}

export class Variables {
	/** Whether some function has no room for another local or upvalue. */
	public isCrowded = false;
	/** Whether the script names players at all. A module that does not is a general helper. */
	public knowsPeople = false;
	/** Whether it listens for anybody to go. A module that does not relies on its callers to say so. */
	public hearsDepartures = false;
	/** Those that a function or a waiting loop of the script's top level uses. */
	public readonly lasting = new Set<Variable>();

	private readonly captures = new Map<FunctionNode, Set<Variable>>();
	private readonly memberUses = new Map<string, number>();
	private readonly memberDefinitions = new Map<string, number>();
	private readonly offered = new Map<Variable, boolean>();

	public constructor(
		private readonly chunk: Chunk,
		pause: () => void,
	) {
		const names = new Set<string>();
		// Inner functions come first.
		for (const node of [...chunk.functions, chunk.main]) this.read(node, names, pause);
		for (const loop of chunk.loops) {
			if (loop.body.owner !== chunk.main || loop.kind === Kind.GenericFor) continue;
			pause();
			for (const variable of this.usedBy(loop)) this.lasting.add(variable);
		}
		const words = [...names].join(" ").lower();
		this.hearsDepartures = DEPARTURE_EVENTS.some((event) => names.has(event));
		this.knowsPeople = PEOPLE_WORDS.some((word) => words.find(word, 1, true)[0] !== undefined);
	}

	public isTopLevel({ declaration }: Variable): boolean {
		if (declaration === undefined) return true;
		return declaration.kind === Kind.Local && this.runsOnce(declaration);
	}

	/** Whether the script's top level gives it every value that it ever has. */
	public isOffered(variable: Variable): boolean {
		let isOffered = this.offered.get(variable);
		isOffered ??= this.isTopLevel(variable) && (variable.writes ?? []).every((write) => this.runsOnce(write));
		this.offered.set(variable, isOffered);
		return isOffered;
	}

	public usesOfMember(name: string): number {
		return this.memberUses.get(name) ?? 0;
	}

	/** How many assignments and table constructors give a field of this name a value. */
	public definitionsOfMember(name: string): number {
		return this.memberDefinitions.get(name) ?? 0;
	}

	/** The variables from outside a node that it names, itself or in a function within it. */
	public usedBy(root: Node): ReadonlySet<Variable> {
		if (root.kind === Kind.Function) return this.captures.get(root)!;
		const used = new Set<Variable>();
		walk(root, (node) => {
			if (node.kind === Kind.Name) used.add(node.variable);
			if (node.kind === Kind.Function) for (const variable of this.usedBy(node)) used.add(variable);
			return node.kind !== Kind.Function;
		});
		for (const variable of used) if (isWithin(variable, root)) used.delete(variable);
		return used;
	}

	/** What a node keeps alive and the runtime cannot learn from the top level, the innermost first. */
	public heldBy(node: Node, most: number): Array<Variable> {
		return [...this.usedBy(node)]
			.filter((variable) => variable.start > 0 && !this.isOffered(variable) && mayHoldAnything(variable))
			.sort((left, right) => left.start > right.start)
			.filter((_, index) => index < most);
	}

	/** The names, with `^` before one of the top level and `~` before one that is reassigned, and then the values. */
	public listed(variables: ReadonlyArray<Variable>): string {
		const mark = (variable: Variable): string => (this.isTopLevel(variable) ? "^" : variable.writes ? "~" : "");
		const names = variables.map((variable) => mark(variable) + variable.name).join(",");
		return [`"${names}"`, ...variables.map(({ name }) => name)].join(", ");
	}

	private runsOnce(node: Node): boolean {
		return functionAround(node) === this.chunk.main && !isInLoop(node);
	}

	private read(node: FunctionNode, names: Set<string>, pause: () => void): void {
		const captured = new Set<Variable>();
		const note = (variable: Variable): void => {
			if (node === this.chunk.main || !isDeclaredIn(variable, node)) captured.add(variable);
		};
		const define = (name: string): unknown => this.memberDefinitions.set(name, this.definitionsOfMember(name) + 1);
		walk(node.body, (child) => {
			pause();
			if (child.kind === Kind.Name) {
				names.add(child.variable.name);
				note(child.variable);
			} else if (child.kind === Kind.Member) {
				names.add(child.name);
				this.memberUses.set(child.name, this.usesOfMember(child.name) + 1);
				if (child.parent?.kind === Kind.Assign && child.parent.targets.includes(child)) define(child.name);
			} else if (child.kind === Kind.Table) {
				for (const { name } of child.fields) if (name !== undefined) define(name);
			} else if (child.kind === Kind.Function) {
				for (const variable of this.usedBy(child)) {
					note(variable);
					this.lasting.add(variable);
				}
			}
			return child.kind !== Kind.Function;
		});
		this.captures.set(node, captured);
		const upvalues = node === this.chunk.main ? 0 : [...captured].filter(({ start }) => start > 0).size();
		this.isCrowded ||= math.max(upvalues, node.parameters.size() + mostLocalsIn(node.body)) > MOST_WITH_ROOM;
	}
}
