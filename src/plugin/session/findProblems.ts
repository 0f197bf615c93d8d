import type { Problem } from "../../ui/WidgetState";
import type { Copy, Relay } from "../links/Relay";
import type { Mirror } from "../store/Mirror";
import { bridgeFault, NO_EDIT_COPY, NO_PLAY_COPY, NO_RELAY, NO_SERVER_COPY, NOT_INSTALLED, unusedOn } from "./problems";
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

function hasRuntime({ shared }: Copy): boolean {
	return shared.presence?.runtimes.isEmpty() === false;
}

function hasHadTime({ shared, since }: Copy): boolean {
	return shared.presence !== undefined && os.clock() - since >= RUNTIME_GRACE_SECONDS;
}

function runtimeProblem(copy: Copy, copies: ReadonlyArray<Copy>, installed: boolean): Problem | undefined {
	const fault = copy.shared.presence?.fault;
	if (copy.role === "edit") return undefined;
	if (fault) return bridgeFault(copy.role, fault);
	if (!hasHadTime(copy) || copies.some(hasRuntime)) return undefined;
	return installed ? notRequired(copy.role) : NOT_INSTALLED;
}

/** Many games use the runtime on one side only, so that is worth a word but is no problem. */
export function findUnusedSide({ copies }: Relay): Problem | undefined {
	if (!copies.some(hasRuntime)) return undefined;
	for (const side of ["server", "client"] as const) {
		const onSide = copies.filter(({ role }) => role === side);
		const isUnused = onSide.every((copy) => !hasRuntime(copy) && !copy.shared.presence?.fault);
		if (isUnused && onSide.some(hasHadTime)) return unusedOn(side);
	}
	return undefined;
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
