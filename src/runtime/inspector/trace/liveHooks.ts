// What the scripts written by `cache-inspector trace` call. Every hook hands back the values it was given.
import type { Site } from "../../../protocol/objects";
import type { Hooks } from "../../api/idleHooks";
import { siteAt } from "../inspection/callSite";
import type { HoldKind } from "../leaks/holds";
import type { Owner } from "../leaks/Owner";
import { asHandler, asOwner, enterHandler, runningOwner } from "./handlerOwners";
import type { Origin } from "./Origin";
import { Pile } from "./Pile";
import { tap } from "./tap";
import { type Binder, noteBinding, noteUnbinding } from "./tracedBindings";
import { arrivalsOf, noteConnection, noteHandler } from "./tracedConnections";
import { loopKind, noteTurn, startLoop } from "./tracedLoops";
import { itemOwner, keyOwner, noteItem, noteKey, valueAt } from "./tracedTables";

function inherit(written: Owner | undefined, body: unknown): unknown {
	const owner = typeIs(body, "function") ? (runningOwner() ?? written) : undefined;
	return owner ? asHandler(body as Callback, owner) : body;
}

function enter(value: unknown): Owner | undefined {
	const owner = asOwner(value);
	enterHandler(debug.info(2, "f")[0], owner);
	return owner;
}

export function liveHooks(tracedScript: Instance): Hooks {
	// The script's own name, because stack frames can confuse scripts that have the same source.
	const scriptName = tracedScript.GetFullName();
	const shortName = scriptName.match("[^.]*$")[0];
	const lines = new Map<number, { readonly site: Site; readonly pile: Pile }>();
	const loops = new Map<number, HoldKind<thread>>();

	function lineAt(line: number): { readonly site: Site; readonly pile: Pile } {
		if (!lines.has(line)) lines.set(line, { site: siteAt(scriptName, line), pile: new Pile() });
		return lines.get(line)!;
	}

	/** The owner is the running handler's, else that of the one the code is written in, else someone that it uses. */
	function originOf(line: number, written: Owner | undefined, first: unknown, second: unknown): Origin {
		const { site, pile } = lineAt(line);
		const [firstUsed, secondUsed] = [asOwner(first), asOwner(second)];
		const owner = runningOwner() ?? written ?? firstUsed ?? secondUsed;
		return { site, pile, owner, usesOwner: owner === firstUsed || owner === secondUsed };
	}

	function writeHook(ownerOf: (value: unknown) => Owner | undefined, note: typeof noteKey): Callback {
		return tap.tableWrite(ownerOf, (line, value, owner, name, root, path) => {
			const container = valueAt(root, path);
			if (typeIs(container, "table")) note(lineAt(line).site, `${shortName}: ${name}`, container, owner, value);
		});
	}
	const key = writeHook(keyOwner, noteKey);

	function loop(
		line: number,
		lastLine: number,
		written: Owner | undefined,
		first: unknown,
		second: unknown,
		canEnd = false,
	): void {
		const origin = originOf(line, written, first, second);
		if (!loops.has(line)) loops.set(line, loopKind(origin.site, debug.info(2, "s")[0], lastLine));
		startLoop(loops.get(line)!, origin, canEnd);
	}

	return {
		enter,
		arrivals: arrivalsOf,
		inherit: tap.threadBody(inherit),
		connected: tap.connection((line, written, first, second, result) =>
			noteConnection(originOf(line, written, first, second), result),
		),
		connectedTo: tap.detailed((line, written, first, second, emitter, result) =>
			noteConnection(originOf(line, written, first, second), result, emitter),
		),
		handler: tap.argument<number>((line, handler) => noteHandler(lineAt(line).site, handler as Callback)),
		peek: (root: unknown, ...path: Array<unknown>): unknown => valueAt(root, path),
		bind: tap.detailed<Binder>((line, written, first, second, binder, name) =>
			noteBinding(originOf(line, written, first, second), binder, name, tracedScript),
		),
		unbind: tap.argument(noteUnbinding),
		loop,
		turn: noteTurn,
		key,
		keyOf: (line: number, written: unknown, container: unknown): unknown => {
			key(line, written, "table", container);
			return container;
		},
		item: writeHook(itemOwner, noteItem),
	};
}
