// Whether a connection, loop, chain or Instance whose owner has gone is a leak.
import { LEAK_GRACE_SECONDS } from "../../../protocol/leaks";
import { plainText } from "../inspection/plainText";
import { hasCollected, isOverdue, requestCollection } from "../leaks/collector";
import { type Hold, holdOn, isAlive, livingSubject } from "../leaks/holds";
import { LONGEST_LAG_SECONDS } from "../leaks/matchArrivals";
import type { Owner } from "../leaks/Owner";
import { playersService } from "../leaks/players";
import { blame } from "../trace/blame";
import { hasSeenSeveralPlayers } from "../trace/Pile";
import { handlers, pileAt, type Resource } from "../trace/Resource";
import { isKeptByEngine } from "../trace/tracedInstances";
import { bytesOfInstance, Exploration } from "./explore";
import { NO_NODE, type Step, Via } from "./Graph";
import { describePath, functionsOn } from "./paths";
import type { Held, Survey } from "./Survey";
import { isOfPresentPlayer, type Verdicts } from "./Verdicts";

type Evidence = "none" | "some" | "proof";

/** The engine's side of a connection, and a thread's stack. */
const OWN_BYTES = { connection: 200, listener: 200, loop: 1100, chain: 1100, instance: 0 };
/** A turn this soon after a departure may have come before the game heard of it. */
const SECONDS_TO_HEAR = 1;
const FRAMES_OF_A_WAIT = 3;

export function endingOf(hold: Hold): () => boolean {
	return () => {
		const subject = livingSubject(hold);
		if (subject !== undefined) hold.kind.release(subject, hold);
		return hold.kind.rule === "leaked-instance" || !isAlive(hold);
	};
}

/** Whether the same line has left something for another owner. With one player ever there is nobody to compare with. */
function companyOf(hold: Hold): Evidence {
	if (!hold.owner || pileAt(hold.site).isAlone(hold)) return "none";
	return hasSeenSeveralPlayers() || isOfPresentPlayer(hold.owner) ? "proof" : "some";
}

function isSleeping(thread: thread): boolean {
	for (const level of $range(0, FRAMES_OF_A_WAIT)) if (debug.info(thread, level, "n")[0] === "wait") return true;
	return false;
}

/** That a loop or chain will go on. A thread that nothing can resume is garbage. */
function evidenceOfGoing(
	verdicts: Verdicts,
	hold: Hold,
	{ kind, origin, turnedAt = -math.huge }: Resource,
	goneAt: number,
): Evidence {
	if (turnedAt > math.max(goneAt, origin.at) + SECONDS_TO_HEAR) {
		// A few retries, such as those of a last save, end by themselves.
		if (kind === "chain")
			return origin.at < goneAt && turnedAt > goneAt + LEAK_GRACE_SECONDS / 2 ? "proof" : "some";
		// It may be a round that goes on without one of its players.
		return origin.line.removes ? companyOf(hold) : "proof";
	}
	if (kind === "chain" || origin.line.removes) return "none";
	hold.ticket ??= requestCollection();
	if (hasCollected(hold.ticket)) return "proof";
	verdicts.isWaiting ||= !isOverdue(hold.ticket);
	return isOverdue(hold.ticket) && isSleeping(livingSubject(hold) as thread) ? "some" : "none";
}

/** Whether an Instance is, or is inside, one that a script made for somebody. */
function isMadeForSomebody(instance: Instance | undefined, among?: ReadonlySet<Instance>): boolean {
	for (; instance !== undefined; instance = instance.Parent) {
		if (among ? among.has(instance) : holdOn(instance) !== undefined) return true;
	}
	return false;
}

/**
 * For what does not hold the owner that it was made for. A join may start work for the whole server, but work that is
 * really one owner's is done again for the next, so it piles up.
 */
function evidenceOfPile(hold: Hold, { kind, origin, emitter, isLasting }: Resource, owner: Owner): Evidence {
	const isOnArrival = origin.at - owner.arrivedAt <= LONGEST_LAG_SECONDS;
	if (!isOnArrival || (kind === "connection" && !emitter && !isLasting) || isMadeForSomebody(emitter)) return "none";
	return companyOf(hold);
}

/** `pinnedBy` is the departed owner whose own event it is, which stays only if the handler holds it. Gives whether it is no leak. */
export function judgeResource(
	survey: Survey,
	verdicts: Verdicts,
	{ node, hold, resource }: Held,
	pinnedBy?: Owner,
): boolean {
	if (!isAlive(hold)) return false;
	const { kind, origin, emitter, isLasting } = resource;
	const exploration = new Exploration(survey, pinnedBy !== undefined, pinnedBy, origin.at);
	const handler = handlers.get(hold);
	exploration.follow(handler, NO_NODE, Via.Link);
	exploration.followCaptures(resource.captures, NO_NODE);
	const { found, bytes, servesAnother } = exploration.finish();
	if (pinnedBy && !found?.isInstance) return true;
	const owner = found?.owner ?? origin.runsFor;
	if (!survey.departed.isDue(owner, origin.at)) return true;

	const evidence = new Set<Evidence>();
	if (!found) evidence.add(evidenceOfPile(hold, resource, owner)).add(servesAnother ? "some" : "proof");
	if (evidence.has("none")) return true;
	if (kind === "loop" || kind === "chain") evidence.add(evidenceOfGoing(verdicts, hold, resource, owner.goneAt!));
	if (evidence.has("none")) return false;
	// The signal may be a passing object's, and a variable that is reassigned holds one owner at a time.
	const isSlot =
		found?.steps.some((step) => step.via === Via.Capture && step.label.isReassigned) && origin.uses !== owner;
	if ((kind === "connection" && !emitter && !isLasting) || isSlot) evidence.add("some");

	// Nothing says when a client destroys what has left, and a game cannot ask it to.
	if (pinnedBy && playersService().LocalPlayer) evidence.add("some");

	const steps: Array<Step> = [
		...survey.graph.pathTo(node),
		{ value: hold, via: Via.Resource, label: false },
		...(found?.steps ?? []),
	];
	const callbacks = found ? functionsOn(found.steps) : functionsOn([{ value: handler, via: Via.Link, label: false }]);
	verdicts.add({
		finding: {
			rule: hold.kind.rule,
			...blame(origin.trail, callbacks),
			owner,
			path: describePath(steps),
			bytes: bytes + OWN_BYTES[kind],
			isProven: !evidence.has("some"),
			release: endingOf(hold),
		},
		holder: hold,
		needsSibling: isOfPresentPlayer(owner) && (hold.owner !== owner || companyOf(hold) === "none"),
	});
	return found === undefined;
}

/** Nothing in a playtest proves that an Instance was not meant to stay, so these are only ever suspected. */
export function judgeInstances({ departed, spend }: Survey, verdicts: Verdicts, made: ReadonlyArray<Held>): void {
	const left = new Map<Instance, Held>();
	const instances = new Set<Instance>();
	for (const held of made) {
		spend(10);
		const { hold, resource } = held;
		const instance = livingSubject(hold) as Instance | undefined;
		if (!instance || !departed.isDue(hold.owner, hold.since) || !isKeptByEngine(instance, resource.emitter))
			continue;
		if (companyOf(hold) === "none") continue;
		left.set(instance, held);
		instances.add(instance);
	}
	for (const [instance, { hold, resource }] of left) {
		spend(10);
		if (isMadeForSomebody(instance.Parent ?? resource.emitter, instances)) continue;
		const path = resource.emitter ? `${resource.emitter.GetFullName()} > ${instance.Name}` : instance.GetFullName();
		verdicts.add({
			finding: {
				rule: "leaked-instance",
				...blame(resource.origin.trail),
				owner: hold.owner,
				path: plainText(path),
				bytes: bytesOfInstance(instance),
				isProven: false,
				release: endingOf(hold),
			},
			holder: hold,
		});
	}
}
