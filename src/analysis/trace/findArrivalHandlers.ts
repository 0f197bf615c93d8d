// Finds the functions that run for an arriving player or character. Only these are told their owner, so that no other
// event's handler pays anything for being traced.
import { resolve, unwrap } from "../syntax/nodes";
import { type Call, type Chunk, type Expression, type ForLoop, type FunctionNode, Kind } from "../syntax/tree";
import { functionOf, functionsByField, globalCalled, ownCalls } from "./treeQueries";

const ARRIVAL_EVENTS = new ReadonlySet(["PlayerAdded", "CharacterAdded", "CharacterAppearanceLoaded"]);
/** Handlers that a framework in another script calls. */
const HANDLER_NAMES = ["playeradded$", "characteradded$", "playerjoin[ed]*$"];
const SPAWNERS = new ReadonlySet(["task.spawn", "task.defer", "pcall"]);

function isPlayersService(expression: Expression): boolean {
	const value = resolve(expression);
	if (value.kind === Kind.Member) return value.name === "Players";
	return value.kind === Kind.Call && value.args.some((name) => name.kind === Kind.String && name.text === "Players");
}

export function isArrivalEvent(expression: Expression): boolean {
	const event = resolve(expression);
	if (event.kind !== Kind.Member) return false;
	return event.name === "ChildAdded" ? isPlayersService(event.object) : ARRIVAL_EVENTS.has(event.name);
}

/** The handler in `event:Connect(handler)` or in `trove:Connect(event, handler)`. */
function arrivalHandlerIn(call: Call): Expression | undefined {
	if (call.method !== undefined && isArrivalEvent(call.callee)) return call.args[0];
	const position = call.args.findIndex(isArrivalEvent);
	return position >= 0 ? call.args[position + 1] : undefined;
}

function isOverPlayers(loop: ForLoop): boolean {
	return loop.values.some((value) => ownCalls(resolve(value)).some((call) => call.method === "GetPlayers"));
}

export function findArrivalHandlers(chunk: Chunk): Map<FunctionNode, string> {
	const fields = functionsByField(chunk);
	const handlers = new Map<FunctionNode, string>();

	function handlerNamedBy(expression: Expression): FunctionNode | undefined {
		const value = resolve(expression);
		return value.kind === Kind.Member ? fields.get(value.name) : functionOf(expression);
	}

	/** `position` counts the arguments after any `self`. */
	function add(handler: FunctionNode | undefined, position: number): void {
		const parameter = handler?.parameters.filter(({ name }) => name !== "self")[position];
		if (handler && parameter) handlers.set(handler, parameter.name);
	}

	/** Beside a PlayerAdded connection, a loop over the players catches up with those already here. */
	function addCatchUp(loop: ForLoop): void {
		for (const call of ownCalls(loop.body)) {
			const position = call.args.findIndex((argument) => {
				const value = unwrap(argument);
				return value.kind === Kind.Name && value.variable === loop.variables[1];
			});
			if (position < 0) continue;
			if (SPAWNERS.has(globalCalled(call) ?? "")) add(handlerNamedBy(call.args[0]), position - 1);
			else add(call.method !== undefined ? fields.get(call.method) : handlerNamedBy(call.callee), position);
		}
	}

	const listening = new Set<FunctionNode>();
	for (const call of chunk.calls) {
		const handler = arrivalHandlerIn(call);
		if (!handler) continue;
		add(handlerNamedBy(handler), 0);
		listening.add(call.block.owner);
	}
	for (const loop of chunk.loops) {
		if (loop.kind === Kind.GenericFor && listening.has(loop.body.owner) && isOverPlayers(loop)) addCatchUp(loop);
	}
	for (const [name, handler] of fields) {
		if (HANDLER_NAMES.some((pattern) => name.lower().find(pattern)[0] !== undefined)) add(handler, 0);
	}
	return handlers;
}
