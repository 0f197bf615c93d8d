// Whom code runs for. A function runs for the Player or character that it is given, and so does all that it calls or starts.
import { functionAround, isWithin, lastNameOf, resolve } from "../syntax/nodes";
import type { Range } from "../syntax/tokens";
import { type Call, type Expression, type FunctionNode, Kind, type Node, type Variable } from "../syntax/tree";
import { Rank, type Rewrite } from "./Rewrite";
import { containsOwn, functionOf, functionsByField, globalCalled, mayDoAnything } from "./treeQueries";

const ARRIVAL_EVENTS = new ReadonlySet(["PlayerAdded", "CharacterAdded", "CharacterAppearanceLoaded"]);
const PERSON_NAMES = ["player$", "plr$", "character$", "^_?char$", "^newchar$"];
/** Handlers that a framework in another script calls. */
const HANDLER_NAMES = ["playeradded$", "characteradded$", "playerjoin[ed]*$"];

function matchesAny(name: string | undefined, patterns: ReadonlyArray<string>): boolean {
	const lower = name?.lower();
	return lower !== undefined && patterns.some((pattern) => lower.find(pattern)[0] !== undefined);
}

function mayBeAPerson({ name, typeName }: Variable): boolean {
	return typeName === "Player" || matchesAny(name, PERSON_NAMES);
}

function isArrivalEvent(expression: Expression): boolean {
	const event = resolve(expression);
	if (event.kind !== Kind.Member) return false;
	return event.name === "ChildAdded" ? lastNameOf(event.object) === "Players" : ARRIVAL_EVENTS.has(event.name);
}

/** The handler in `event:Connect(handler)` or in `trove:Connect(event, handler)`. */
function arrivalHandlerIn(call: Call): Expression | undefined {
	if (call.method !== undefined && isArrivalEvent(call.callee)) return call.args[0];
	const position = call.args.findIndex(isArrivalEvent);
	return position >= 0 ? call.args[position + 1] : undefined;
}

function canMakeAnything({ body, calls }: FunctionNode): boolean {
	const writesEntry = (node: Node): boolean => node.kind === Kind.Assign && node.targets[0].kind === Kind.Index;
	return (
		calls.some((call) => mayDoAnything(call) || globalCalled(call) === "table.insert") ||
		containsOwn(body, writesEntry)
	);
}

export class Owners {
	/** The parameters through which each function may be given somebody. */
	private readonly given = new Map<FunctionNode, Array<Variable>>();
	private readonly named = new Map<FunctionNode, Array<{ readonly name: string; readonly scope: Range }>>();
	/** The functions whose owner is used by one written inside them. */
	private readonly remembered = new Set<FunctionNode>();
	private readonly fields: Map<string, FunctionNode>;

	public constructor(private readonly rewrite: Rewrite) {
		const { chunk, pause } = rewrite;
		this.fields = functionsByField(chunk);
		for (const node of chunk.functions) {
			pause();
			const people = node.parameters.filter(mayBeAPerson);
			if (!people.isEmpty()) this.given.set(node, people);
		}
		for (const [name, handler] of this.fields) if (matchesAny(name, HANDLER_NAMES)) this.addHandler(handler);
		for (const call of chunk.calls) {
			pause();
			const handler = arrivalHandlerIn(call);
			if (handler) this.addHandler(this.functionNamedBy(handler));
		}
		for (const node of chunk.locals) {
			pause();
			this.addNames(node.variables, node, { start: node.finish + 1, finish: node.parent!.finish });
		}
		for (const loop of chunk.loops)
			if (loop.kind === Kind.GenericFor) this.addNames(loop.variables, loop, loop.body);
	}

	/** Whether a connection's handler runs for an arrival but has no parameter with which to say so. */
	public needsStandIn(call: Call): boolean {
		if (!isArrivalEvent(call.callee)) return false;
		const handler = this.functionNamedBy(call.args[0]);
		return handler === undefined || !this.given.has(handler);
	}

	/**
	 * Two arguments: a local of the node's own function that may be somebody, and the owner of a function around that.
	 * Naming the outer function's Player itself would keep it alive.
	 */
	public writtenAt(node: Node): string {
		const home = functionAround(node)!;
		let nearest: { readonly name: string; readonly scope: Range } | undefined;
		for (const entry of this.named.get(home) ?? []) {
			if (isWithin(node, entry.scope) && entry.scope.start > (nearest?.scope.start ?? 0)) nearest = entry;
		}
		let outer = functionAround(home);
		while (outer && !this.given.has(outer)) outer = functionAround(outer);
		if (!outer || this.rewrite.variables.isCrowded) return `${nearest?.name ?? "nil"}, nil`;
		this.remembered.add(outer);
		return `${nearest?.name ?? "nil"}, ${this.rewrite.hooks}For${outer.start}`;
	}

	/** Call this last. `hooks.enter(player)` opens each function that is given somebody. */
	public addEntries(): void {
		const { insertions, hooks } = this.rewrite;
		for (const [node, [first, second]] of this.given) {
			const enter = `${hooks}.enter(${first.name}, ${(second as Variable | undefined)?.name ?? "nil"})`;
			if (this.remembered.has(node)) {
				insertions.addStatement(node.body, `local ${hooks}For${node.start} = ${enter}`, Rank.Owner);
			} else if (canMakeAnything(node)) {
				insertions.addStatement(node.body, enter, Rank.Owner);
			}
		}
	}

	private functionNamedBy(expression: Expression): FunctionNode | undefined {
		const value = resolve(expression);
		return value.kind === Kind.Member ? this.fields.get(value.name) : functionOf(expression);
	}

	private addHandler(handler: FunctionNode | undefined): void {
		const parameter = handler?.parameters.find(({ name }) => name !== "self");
		if (handler && parameter && !this.given.has(handler)) this.given.set(handler, [parameter]);
	}

	private addNames(variables: ReadonlyArray<Variable>, declaration: Node, scope: Range): void {
		for (const { name } of variables.filter(mayBeAPerson)) {
			const home = functionAround(declaration)!;
			if (!this.named.has(home)) this.named.set(home, []);
			this.named.get(home)!.push({ name, scope });
		}
	}
}
