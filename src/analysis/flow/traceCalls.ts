//!optimize 2
// The flow of values and of control through calls.
import { Library } from "../engine/library";
import { CALLBACK_PROPERTIES, Method, METHODS } from "../engine/methods";
import { firstFew, resolve } from "../syntax/nodes";
import { type Call, type Expression, Kind } from "../syntax/tree";
import { cellOf } from "./cellOf";
import { type Entry, entriesOf, type Flow, Run, type Subscription } from "./flow";
import { addEntry, argumentFor, calleesOf, functionsOf, parameterOf } from "./linkFunctions";
import { traceForeignCall, traceLibraryCall } from "./traceForeignCalls";

/** Linking one method call can show what the receiver of another is. */
const LINKING_ROUNDS = 3;
const MAX_PASSED_FUNCTIONS = 64;
const NO_ARGUMENTS: ReadonlyArray<Expression> = [];

/** An expression that is run as a function, and how. */
interface Invocation {
	readonly target: Expression;
	readonly entry: Entry;
}

function argumentsFrom({ args }: Call, first: number): ReadonlyArray<Expression> {
	return args.size() <= first ? NO_ARGUMENTS : args.move(first, args.size() - 1, 0, []);
}

/** What `coroutine.wrap(f)(...)` or `coroutine.resume(coroutine.create(f), ...)` passes to `f`. */
function coroutineArguments(flow: Flow, call: Call): ReadonlyArray<Expression> {
	const { parent } = call;
	if (parent?.kind !== Kind.Call) return NO_ARGUMENTS;
	if (parent.callee === call) return parent.args;
	return flow.library.get(parent) === Library.Resume ? argumentsFrom(parent, 1) : NO_ARGUMENTS;
}

function libraryInvocation(flow: Flow, site: Call, library: Library): Invocation | undefined {
	const target = site.args[library === Library.Delay ? 1 : 0];
	if (target === undefined) return undefined;
	if (library === Library.Delay) return { target, entry: { run: Run.Delayed, site, args: argumentsFrom(site, 2) } };
	if (library === Library.Spawn) return { target, entry: { run: Run.Spawned, site, args: argumentsFrom(site, 1) } };
	if (library === Library.Coroutine) {
		return { target, entry: { run: Run.Spawned, site, args: coroutineArguments(flow, site) } };
	}
	if (library !== Library.Protected) return undefined;
	const isExtended = site.callee.kind === Kind.Name && site.callee.variable.name === "xpcall";
	return { target, entry: { run: Run.Directly, site, args: argumentsFrom(site, isExtended ? 2 : 1) } };
}

function subscriptionOf(flow: Flow, site: Call): Subscription | undefined {
	const { method: member, callee, args } = site;
	if (member === undefined) return undefined;
	const method = METHODS[member];
	if (method === Method.Bind || member === "BindToClose") {
		const listener = args[member === "BindToRenderStep" ? 2 : member === "BindToClose" ? 0 : 1];
		return { site, signal: callee, member, listener, isOnce: false };
	}
	if ((method !== Method.Connect && method !== Method.Once) || args.isEmpty()) return undefined;
	const isOnce = method === Method.Once;
	const [first, second] = args;
	// A Trove takes the signal first, where the runtime's own Signal takes the listener and then an owner.
	const takesSignal =
		second !== undefined && functionsOf(flow, first).isEmpty() && !functionsOf(flow, second).isEmpty();
	const firstKind = resolve(first).kind;
	if (firstKind <= Kind.String || firstKind === Kind.Table) return undefined;
	if (!takesSignal) return { site, signal: callee, listener: first, isOnce };
	const cleaner = cellOf(flow, callee);
	if (cleaner !== undefined) flow.notes.push({ cell: cleaner, keeps: cellOf(flow, site) });
	return { site, signal: first, listener: second, isOnce };
}

function listen(flow: Flow, subscription: Subscription, invocations: Array<Invocation>): void {
	const { site, listener: target } = subscription;
	flow.subscriptions.push(subscription);
	if (target === undefined) return;
	invocations.push({ target, entry: { run: Run.OnEvent, site, args: NO_ARGUMENTS, subscription } });
}

function linkCall(flow: Flow, site: Call): boolean {
	const callees = calleesOf(flow, site);
	if (callees.isEmpty()) return false;
	const args = site.method === undefined ? site.args : [site.callee, ...site.args];
	for (const callee of callees) addEntry(flow, callee, { run: Run.Directly, site, args });
	return true;
}

/** Where a helper runs one of its parameters, links each function that its callers pass. Tells whether any did. */
function linkPassedFunctions(flow: Flow, { target, entry }: Invocation): boolean {
	const parameter = parameterOf(resolve(target));
	if (parameter === undefined) return false;
	const callers = entriesOf(flow, parameter.owner);
	let isLinked = false;
	for (const by of firstFew(callers, MAX_PASSED_FUNCTIONS)) {
		const argument = argumentFor(by, parameter.variable);
		if (argument === undefined) continue;
		let { subscription } = entry;
		const signal = subscription === undefined ? undefined : parameterOf(subscription.signal);
		if (subscription !== undefined && signal?.owner === parameter.owner) {
			subscription = { ...subscription, signal: argumentFor(by, signal.variable) ?? subscription.signal };
		}
		for (const callee of functionsOf(flow, argument)) {
			addEntry(flow, callee, { ...entry, subscription, passed: { to: parameter.owner, by } });
			isLinked = true;
		}
	}
	return isLinked;
}

function linkInvocation(flow: Flow, invocation: Invocation): void {
	const { target, entry } = invocation;
	const callees = functionsOf(flow, target);
	for (const callee of callees) addEntry(flow, callee, entry);
	if (!callees.isEmpty() || linkPassedFunctions(flow, invocation)) return;
	if (target.kind === Kind.Member) flow.strayMethodNames.add(target.name);
	if (entry.site.kind === Kind.Call) traceForeignCall(flow, entry.site, target, undefined, entry.args);
}

function listenToCallbacks(flow: Flow, invocations: Array<Invocation>): void {
	for (const site of flow.chunk.assignments) {
		const [target] = site.targets;
		if (target.kind !== Kind.Member || !CALLBACK_PROPERTIES.has(target.name)) continue;
		const [listener] = site.values;
		listen(flow, { site, signal: target.object, member: target.name, listener, isOnce: false }, invocations);
	}
}

export function traceCalls(flow: Flow): void {
	const invocations = new Array<Invocation>();
	let unlinked = new Array<Call>();
	listenToCallbacks(flow, invocations);
	for (const call of flow.chunk.calls) {
		const library = flow.library.get(call);
		if (library !== undefined) {
			const invocation = libraryInvocation(flow, call, library);
			if (invocation === undefined) traceLibraryCall(flow, call, library);
			else invocations.push(invocation);
			continue;
		}
		const subscription = subscriptionOf(flow, call);
		if (subscription !== undefined) listen(flow, subscription, invocations);
		// The call of what `coroutine.wrap` gives has been counted with the wrap.
		else if (flow.library.get(call.callee as Call) === Library.Coroutine) continue;
		else if (!linkCall(flow, call)) unlinked.push(call);
	}
	for (const _ of $range(2, LINKING_ROUNDS)) {
		const before = unlinked.size();
		if (!flow.methodNames.isEmpty()) unlinked = unlinked.filter((call) => !linkCall(flow, call));
		if (unlinked.size() === before) break;
	}
	for (const invocation of invocations) linkInvocation(flow, invocation);
	for (const site of unlinked) {
		const { callee: target, method, args } = site;
		const mayBePassed = method === undefined && target.kind === Kind.Name;
		if (mayBePassed && linkPassedFunctions(flow, { target, entry: { run: Run.Directly, site, args } })) continue;
		traceForeignCall(flow, site, target, method, args);
	}
}
