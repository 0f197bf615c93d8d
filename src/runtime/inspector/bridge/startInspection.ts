import type { Reply, Request } from "../../../protocol/requests";
import { continueWalk, startWalkIfDue } from "../heap/schedule";
import { advanceFrame } from "../leaks/arrivals";
import { updateCollector } from "../leaks/collector";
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
const SECONDS_BETWEEN_ROUNDS = 0.075;
const PRUNED_PER_TICK = 4;
const SAMPLED_PER_TICK = 1;

function answer(request: Request): Reply {
	if (request.type === "poll") return answerPoll(request);
	return request.type === "takeCensus" ? takeCensus(request) : runCommand(request);
}

function ticksIn(seconds: number): number {
	return math.clamp(math.round(seconds * TICKS_PER_SECOND), 1, MOST_TICKS_IN_A_FRAME);
}

/** What needs looking after, but not on every frame. */
function doRounds(ticks: number): void {
	updateDetector(ticks);
	turns.pruning.sweep(PRUNED_PER_TICK * ticks, unregisterIfCollected);
	turns.sampling.takeTurns(SAMPLED_PER_TICK * ticks, sampleIfDue);
	sampleMemoryIfDue();
	startWalkIfDue();
}

/** Each of these returns at once unless it has work under way. */
function doSlices(frameSeconds: number): void {
	advanceFrame();
	examineUnknownKeys();
	updateCollector(frameSeconds);
	continueWalk(ticksIn(frameSeconds));
	updateCounts();
	updateViews();
}

/** Starts recording and answering the plugin. */
export function startInspection(): void {
	let sinceRounds = 0;
	const bridge = new Bridge(answer);
	keepConnected(() => {
		meetEveryone();
		return playersService().PlayerAdded.Connect(meetPlayer);
	});
	keepConnected(() =>
		game.GetService("RunService").Heartbeat.Connect((frameSeconds) => {
			sinceRounds += frameSeconds;
			if (sinceRounds >= SECONDS_BETWEEN_ROUNDS) {
				doRounds(ticksIn(sinceRounds));
				sinceRounds = 0;
				bridge.keepOpen();
			}
			doSlices(frameSeconds);
		}),
	);
	// Whoever arrives from here on was not present at the start.
	advanceFrame();
	examineUnknownKeys();
	bridge.keepOpen();
}
