import type { Reply, Request } from "../../../protocol/requests";
import { updateHeap } from "../heap/schedule";
import { advanceFrame } from "../leaks/arrivals";
import { updateDetector } from "../leaks/detector";
import { examineUnknownKeys } from "../leaks/ownerKeys";
import { meetEveryone, meetPlayer, playersService } from "../leaks/players";
import { updateCounts } from "../watch/counts";
import { answerPoll } from "./answerPoll";
import { Bridge } from "./Bridge";
import { updateViews } from "./details/views";
import { keepConnected } from "../inspection/lifeline";
import { sampleMemoryIfDue } from "./memorySamples";
import { turns, unregisterIfCollected } from "../inspection/registry";
import { runCommand } from "./runCommand";
import { takeCensus } from "./takeCensus";
import { sampleIfDue } from "../inspection/Trend";

const TICKS_PER_SECOND = 60;
const MOST_TICKS_IN_A_FRAME = 60;
const PRUNED_PER_TICK = 4;
const SAMPLED_PER_TICK = 1;

function answer(request: Request): Reply {
	if (request.type === "poll") return answerPoll(request);
	return request.type === "takeCensus" ? takeCensus(request) : runCommand(request);
}

function update(frameSeconds: number): void {
	const ticks = math.clamp(math.round(frameSeconds * TICKS_PER_SECOND), 1, MOST_TICKS_IN_A_FRAME);
	updateDetector(frameSeconds, ticks);
	updateHeap(ticks);
	turns.pruning.sweep(PRUNED_PER_TICK * ticks, unregisterIfCollected);
	turns.sampling.takeTurns(SAMPLED_PER_TICK * ticks, sampleIfDue);
	sampleMemoryIfDue();
	updateCounts();
	updateViews();
}

/** Starts recording and answering the plugin. */
export function startInspection(): void {
	const bridge = new Bridge(answer);
	keepConnected(() => {
		meetEveryone();
		return playersService().PlayerAdded.Connect(meetPlayer);
	});
	keepConnected(() =>
		game.GetService("RunService").Heartbeat.Connect((frameSeconds) => {
			update(frameSeconds);
			bridge.keepOpen();
		}),
	);
	// Whoever arrives from here on was not present at the start.
	advanceFrame();
	examineUnknownKeys();
	bridge.keepOpen();
}
