import type { RunStage, Setback } from "../../../ui/findLeaks/LeakRun";
import type { Relay } from "../../links/Relay";
import type { Progress } from "../../links/runMessages";
import { NOT_ENDED, NOT_HEARD, stalled } from "../setbacks";

/** The copies of a test with several clients have been seen to take 24 seconds to link up. */
const HELLO_SECONDS = 90;
/** A server that cannot reach Edit still plays the whole session, and its result comes when the test ends. */
const UNHEARD_SECONDS = 600;
/** How long a server may say nothing new. Each of its own steps has a shorter deadline, and a shutdown has 30 s. */
const QUIET_SECONDS: Readonly<Record<Progress["phase"], number>> = { running: 180, playing: math.huge, ending: 45 };

export function stageOf({ phase, step, progress }: Progress): RunStage {
	return phase === "playing" ? { status: "playing" } : { status: "running", step, progress };
}

export interface Followed {
	/** The last that the server said. */
	readonly heard?: Progress;
	/** Why it was not followed to the end of the test. */
	readonly overdue?: Setback;
}

export interface Follower {
	readonly isRunning: () => boolean;
	/** Called on every frame from when the test has its copy of the place, or has had long enough to take one. */
	readonly onCopied: () => void;
	readonly show: (stage: RunStage) => void;
}

/** Shows a test's progress until it ends or runs late. Yields. */
export function followTest(relay: Relay, { isRunning, onCopied, show }: Follower): Followed {
	let heard: Progress | undefined;
	let quiet = 0;
	while (isRunning()) {
		const server = relay.find("server");
		if (server || quiet >= HELLO_SECONDS) onCopied();
		const latest = server?.shared.leakRun;
		if (latest && latest !== heard) {
			heard = latest;
			quiet = 0;
			show(stageOf(heard));
		}
		if (heard && quiet >= QUIET_SECONDS[heard.phase]) {
			return { heard, overdue: heard.phase === "ending" ? NOT_ENDED : stalled(heard.step) };
		}
		if (!heard && quiet >= UNHEARD_SECONDS) return { overdue: NOT_HEARD };
		if (!heard && quiet >= HELLO_SECONDS) {
			show({ status: "running", step: "Waiting for the test to end", progress: 0, hint: NOT_HEARD });
		}
		quiet += task.wait();
	}
	return { heard };
}
