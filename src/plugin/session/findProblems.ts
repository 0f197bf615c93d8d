import type { Problem } from "../../ui/WidgetState";
import type { Copy, Relay } from "../links/Relay";
import type { Mirror } from "../store/Mirror";
import { bridgeFault, NO_EDIT_COPY, NO_PLAY_COPY, NO_RELAY, NO_SERVER_COPY, NOT_INSTALLED } from "./problems";
import { notAnswering, notRequired, relayFault } from "./problems";

/** How long a peer or a runtime may take to appear before its absence is worth a word. */
const PEER_GRACE_SECONDS = 10;
const RUNTIME_GRACE_SECONDS = 5;

function relayProblem(relay: Relay, playedSeconds: number): Problem | undefined {
	if (!relay.star.available) return NO_RELAY;
	const fault = relay.star.fault();
	if (fault) return relayFault(fault);
	if (playedSeconds < PEER_GRACE_SECONDS) return undefined;
	if (relay.copies.size() === 1) return relay.own.role === "edit" ? NO_PLAY_COPY : NO_EDIT_COPY;
	return relay.find("server") ? undefined : NO_SERVER_COPY;
}

function runtimeProblem(
	{ role, shared, since }: Copy,
	copies: ReadonlyArray<Copy>,
	installed: boolean,
): Problem | undefined {
	const { presence } = shared;
	if (role === "edit" || !presence) return undefined;
	if (presence.fault) return bridgeFault(role, presence.fault);
	if (!presence.runtimes.isEmpty() || os.clock() - since < RUNTIME_GRACE_SECONDS) return undefined;
	// A runtime that is heard is installed, even if it was put somewhere that it cannot be found.
	const isHeardElsewhere = copies.some((copy) => copy.shared.presence?.runtimes.isEmpty() === false);
	return installed || isHeardElsewhere ? notRequired(role) : NOT_INSTALLED;
}

/** What keeps a running playtest from being shown in full, each thing once. */
export function findProblems(
	relay: Relay,
	mirrors: ReadonlyArray<Mirror>,
	installed: boolean,
	playedSeconds: number,
): Array<Problem> {
	const problems = new Array<Problem>();
	const add = (problem: Problem | undefined): void => {
		if (problem && !problems.some(({ id }) => id === problem.id)) problems.push(problem);
	};
	add(relayProblem(relay, playedSeconds));
	for (const copy of relay.copies) add(runtimeProblem(copy, relay.copies, installed));
	for (const { failure, goneAt, source } of mirrors) {
		if (failure !== undefined && goneAt === undefined) add(notAnswering(source.label, failure));
	}
	return problems;
}
