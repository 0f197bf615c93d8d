// Serves the scripts that the first release traced. They offer no variables, so there is no heap to walk: what they make
// is judged as if it had been tracked by hand, with a guessed owner.
import type { Site } from "../../../../protocol/objects";
import type { FirstHooks } from "../../../api/idleHooks";
import { siteAt } from "../../inspection/callSite";
import { createHold, endHold, type Hold, type HoldKind, holdOn, isAlive } from "../../leaks/holds";
import type { Owner } from "../../leaks/Owner";
import { pileAt } from "../Resource";
import { arrivalsOf, asOwner, enterHandler, inherit, runningOwner } from "../running";
import { shortName } from "../Script";
import { tap } from "../tap";
import { bind, type Binder, BINDING, noteUnbinding } from "../tracedBindings";
import { loopKind } from "../tracedLoops";
import { noteConnection, noteHandler } from "./connections";
import { addToPile, type Guess } from "./Guess";
import { itemOwner, keyOwner, noteItem, noteKey, valueAt } from "./tables";

/** When each loop that has a way to end last went round. */
const lastTurns = setmetatable(new Map<Hold, number>(), { __mode: "k" });

function enter(value: unknown): Owner | undefined {
	const owner = asOwner(value);
	enterHandler(debug.info(2, "f")[0], owner);
	return owner;
}

function startLoop(kind: HoldKind<thread>, guess: Guess, canEnd: boolean): void {
	const { site, owner, pile } = guess;
	const earlier = holdOn(coroutine.running());
	if (earlier?.site === site) {
		if (earlier.owner === owner) return;
	} else if (earlier && isAlive(earlier) && (canEnd || !lastTurns.has(earlier))) {
		return;
	}
	if (earlier) endHold(earlier);
	const hold = createHold(kind, coroutine.running(), site, owner, undefined);
	addToPile(hold, guess);
	if (!canEnd) return;
	// It may only be asleep until its next look at the owner, or be a round that goes on without one of its players.
	lastTurns.set(hold, os.clock());
	hold.isExcused = () => lastTurns.get(hold)! <= hold.owner!.goneAt! || pile.isAlone(hold);
}

function turn(): void {
	const hold = holdOn(coroutine.running());
	if (hold && lastTurns.has(hold)) lastTurns.set(hold, os.clock());
}

export function firstHooks(tracedScript: Instance): FirstHooks {
	const scriptName = tracedScript.GetFullName();
	const sites = new Map<number, Site>();

	function siteOf(line: number): Site {
		if (!sites.has(line)) sites.set(line, siteAt(scriptName, line));
		return sites.get(line)!;
	}

	function guessAt(line: number, written: Owner | undefined, first: unknown, second: unknown): Guess {
		const [site, firstUsed, secondUsed] = [siteOf(line), asOwner(first), asOwner(second)];
		const owner = runningOwner() ?? written ?? firstUsed ?? secondUsed;
		return { site, pile: pileAt(site), owner, usesOwner: owner === firstUsed || owner === secondUsed };
	}

	function writeHook(ownerOf: (value: unknown) => Owner | undefined, note: typeof noteKey): Callback {
		return (line: number, value: unknown, name: string, root: unknown, ...path: Array<unknown>): unknown => {
			const [owner, container] = [ownerOf(value), valueAt(root, path)];
			if (owner && typeIs(container, "table"))
				note(siteOf(line), `${shortName(scriptName)}: ${name}`, container, owner, value);
			return value;
		};
	}
	const key = writeHook(keyOwner, noteKey);
	const inheriting = tap.threadBody((body, _, written) => inherit(runningOwner() ?? written, body));
	const told = (leading: number, note: (guess: Guess, ...details: Array<never>) => void): Callback =>
		tap.after(
			leading,
			(line: number, written: Owner | undefined, first: unknown, second: unknown, one: never, other: never) =>
				note(guessAt(line, written, first, second), one, other),
		);

	return {
		enter,
		arrivals: arrivalsOf,
		inherit: tap.leadingNil(inheriting),
		connected: told(4, (guess, result) => noteConnection(guess, result)),
		connectedTo: told(5, (guess, emitter, result) => noteConnection(guess, result, emitter)),
		handler: tap.argument<number>((line, handler) => noteHandler(siteOf(line), handler as Callback)),
		peek: (root: unknown, ...path: Array<unknown>): unknown => valueAt(root, path),
		bind: told(5, (guess, binder: Binder, name) => {
			const binding = bind(binder, name, tracedScript);
			if (binding) addToPile(createHold(BINDING, binding, guess.site, guess.owner, undefined), guess);
		}),
		unbind: tap.argument(noteUnbinding),
		loop: (
			line: number,
			lastLine: number,
			written: Owner | undefined,
			first: unknown,
			second: unknown,
			canEnd = false,
		) =>
			startLoop(
				loopKind(siteOf(line), debug.info(2, "s")[0], lastLine),
				guessAt(line, written, first, second),
				canEnd,
			),
		turn,
		key,
		keyOf: (line: number, written: unknown, container: unknown): unknown => {
			key(line, written, "table", container);
			return container;
		},
		item: writeHook(itemOwner, noteItem),
	};
}
