import { LEAK_GRACE_SECONDS } from "../../protocol/leaks";
import { counted } from "../../protocol/text";
import type { Drill, HeldInstances, Warning } from "../../ui/WidgetState";
import type { Lifetime } from "../support/Lifetime";
import { compareReadings, Respawns } from "./compareReadings";
import { respawnAll } from "./respawnAll";
import type { Reading } from "./takeReading";

const ROUNDS = 5;
/** Growth must come with most rounds to count. */
const THRESHOLD = 3;
/** Lets the scripts of a new character run before it is replaced. */
const LIFE_SECONDS = 1;
const SETTLE_SECONDS = LEAK_GRACE_SECONDS + 2;
const STEPS = ROUNDS + SETTLE_SECONDS + 2;

export interface DrillTools {
	/** Yields. */
	readonly takeReading: () => Reading;
	readonly warningsIn: (scriptName: string) => ReadonlyArray<Warning>;
	readonly report: (step: string, progress: number) => void;
	/** Finished by the caller if it cancels the drill's thread. */
	readonly connections: Lifetime;
}

function describeTurnover(atStart: ReadonlyArray<Player>): Array<string> {
	const now = game.GetService("Players").GetPlayers();
	const left = atStart.filter((player) => !now.includes(player)).size();
	const joined = now.filter((player) => !atStart.includes(player)).size();
	const notes = new Array<string>();
	if (left > 0) notes.push(`${counted(left, "player")} left during the drill, which can hide growth.`);
	if (joined > 0) notes.push(`${counted(joined, "player")} joined during the drill, which can look like growth.`);
	return notes;
}

/** What grew between two readings, with the warnings in each script that holds Instances. Yields. */
export function describeGrowth(
	first: Reading,
	last: Reading,
	respawns: Respawns,
	threshold: number,
	warningsIn: DrillTools["warningsIn"],
): Extract<Drill, { status: "done" }> {
	const { grew, held, blindSpots } = compareReadings(first, last, respawns, threshold);
	const explained = new Array<HeldInstances>();
	for (const holder of held) {
		explained.push({ ...holder, warnings: warningsIn(holder.script) });
		// Analysing a script can take up a whole frame.
		task.wait();
	}
	return { status: "done", respawns: respawns.total, grew, held: explained, blindSpots };
}

/** Takes a baseline, respawns every character several times, waits, and says what grew. Yields; server only. */
export function runDrill(tools: DrillTools): Drill {
	const players = game.GetService("Players").GetPlayers();
	if (players.isEmpty()) return { status: "failed", reason: "There is no player to respawn. Use Play, not Run." };
	let stepsDone = 0;
	const report = (step: string): void => tools.report(step, stepsDone++ / STEPS);

	report("Taking a baseline");
	const first = tools.takeReading();

	const byPlayer = new Map<string, number>();
	let total = 0;
	for (const round of $range(1, ROUNDS)) {
		report(`Respawning characters: round ${round} of ${ROUNDS}`);
		const present = players.filter((player) => player.Parent !== undefined);
		if (present.isEmpty()) return { status: "failed", reason: "Every player left before the drill was over." };
		for (const { Name } of respawnAll(present, tools.connections)) {
			byPlayer.set(Name, (byPlayer.get(Name) ?? 0) + 1);
			total++;
		}
		if (total === 0) return { status: "failed", reason: "No character could be respawned." };
		task.wait(LIFE_SECONDS);
	}

	for (const second of $range(SETTLE_SECONDS, 1, -1)) {
		report(`Waiting for the old characters to be cleaned up: ${second} s`);
		task.wait(1);
	}

	report("Measuring");
	const result = describeGrowth(first, tools.takeReading(), { total, byPlayer }, THRESHOLD, tools.warningsIn);
	return { ...result, blindSpots: [...describeTurnover(players), ...result.blindSpots] };
}
