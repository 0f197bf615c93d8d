// What traced scripts call. Every hook hands back the values that it was given. docs/internals/tracing.md lists them.
import type { HookFactory, Hooks } from "../../api/idleHooks";
import { peekMember } from "../../library/util/peekMember";
import type { Owner } from "../leaks/Owner";
import { probe, snapshot } from "./captures";
import { originAt, ownerAt } from "./Origin";
import { sharedTables } from "./people";
import { addResource } from "./Resource";
import { Run } from "./Run";
import { arrivalsOf, asOwner, enterHandler, inherit, runningOwner, serveAnybody } from "./running";
import { describeScript } from "./Script";
import { tap } from "./tap";
import { bind, BINDING, type Binder, noteUnbinding } from "./tracedBindings";
import { noteAgain } from "./tracedChains";
import { noteConnection } from "./tracedConnections";
import { excuseInstance, noteInstance } from "./tracedInstances";
import { noteTurn, startLoop } from "./tracedLoops";
import { noteEntry } from "./tracedTables";

/** Luau has it; the typings do not. */
declare function rawlen(list: object): number;

type Maybe<T> = T | undefined;

const exported = setmetatable(new Set<unknown>(), { __mode: "k" });

function enter(first: unknown, second: unknown): Maybe<Owner> {
	const [one, other] = [asOwner(first), asOwner(second)];
	const owner = !one || other?.player === one ? other : one;
	enterHandler(debug.info(2, "f")[0], owner);
	return owner;
}

/** Follows keys from a variable without running any metamethod. */
function peek(root: unknown, ...keys: Array<string>): unknown {
	for (const key of keys) root = peekMember(root, key);
	return root;
}

const SHARED_HOOKS = {
	probe,
	enter,
	peek,
	arrivals: arrivalsOf,
	serve: serveAnybody,
	unbind: tap.argument(noteUnbinding),
	expires: tap.first(excuseInstance),
	inherit: tap.threadBody((body, near, outer) => inherit(asOwner(near) ?? runningOwner() ?? outer, body)),
};

function hooksOf(run: Run, tracedScript: Instance): Hooks {
	const saved = setmetatable({}, { __mode: "v" }) as Record<number, unknown>;

	function offer(line: number, name: string, value: unknown): void {
		if (typeIs(value, "table")) sharedTables.add(value);
		// A module goes by its own name, and not by that of each variable that requires it.
		run.offer(line, name, exported.has(value) ? undefined : value);
		if (name === "" && typeIs(value, "table")) exported.add(value);
	}

	return {
		...SHARED_HOOKS,
		offer,
		exports: tap.argument<number>((line, value) => offer(line, "", value)),
		save: tap.saving(saved),
		saved: (slot: number) => saved[slot],
		connected: tap.result<string>((slot, number, letters, near, outer, label, result) => {
			const line = run.lineAt(slot, number, letters);
			noteConnection(line, ownerAt(line, near, outer), label, saved[slot], saved[slot + 1], result);
		}),
		bound: tap.result<Binder>((slot, number, letters, near, outer, binder) => {
			const line = run.lineAt(slot, number, letters);
			const binding = bind(binder, saved[slot], tracedScript);
			if (!binding) return;
			const origin = originAt(line, ownerAt(line, near, outer));
			addResource(
				BINDING,
				binding,
				{ kind: "connection", origin, label: binder, isLasting: true },
				saved[slot + 1],
			);
		}),
		made: tap.result((slot, number, letters, near, outer, _, result) => {
			if (run.gates[slot] || !typeIs(result, "Instance")) return;
			const line = run.lineAt(slot, number, letters);
			const owner = ownerAt(line, near, outer);
			if (owner) noteInstance(line, owner, result, saved[slot]);
		}),
		put: (
			slot: number,
			line: number,
			letters: string,
			near: unknown,
			outer: Maybe<Owner>,
			into: unknown,
			key: unknown,
		) => noteEntry(run.lineAt(slot, line, letters), near, outer, into, key, false),
		push: (slot: number, line: number, letters: string, near: unknown, outer: Maybe<Owner>, list: unknown) =>
			typeIs(list, "table") && noteEntry(run.lineAt(slot, line, letters), near, outer, list, rawlen(list), true),
		loop: (
			slot: number,
			number: number,
			letters: string,
			near: unknown,
			outer: Maybe<Owner>,
			last: number,
			names: string,
			...values: Array<unknown>
		) => {
			const line = run.lineAt(slot, number, letters);
			startLoop(line, ownerAt(line, near, outer), last, names, values);
		},
		turn: (slot: number, names: string, ...values: Array<unknown>) =>
			noteTurn(run.lineAt(slot, 0, ""), names, values),
		again: (
			slot: number,
			number: number,
			letters: string,
			near: unknown,
			outer: Maybe<Owner>,
			names: string,
			...values: Array<unknown>
		) => {
			const repeating = letters.find("n")[0] === undefined ? undefined : debug.info(2, "f")[0];
			const runsFor = asOwner(near) ?? runningOwner() ?? outer;
			noteAgain(run.lineAt(slot, number, letters), runsFor, repeating, snapshot(run.fullName, names, values));
		},
	};
}

export function liveHooks(tracedScript: Instance): HookFactory {
	return (slots, answering, silent, handing, knowsNobody) => {
		const facts = describeScript(debug.info(2, "s")[0], answering, silent, handing);
		facts.isHelper = knowsNobody && tracedScript.IsA("ModuleScript");
		// The gates and the hooks share one table, since a script has one variable for both.
		const shared = table.create(slots, false) as unknown as Record<number, boolean> & Record<string, unknown>;
		for (const [name, hook] of pairs(hooksOf(new Run(tracedScript, facts, shared), tracedScript)))
			shared[name] = hook;
		return shared;
	};
}
