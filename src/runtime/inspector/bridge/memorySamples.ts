import type { MemorySample } from "../../../protocol/requests";
import { traffic } from "../leaks/players";
import { nextRevision } from "../inspection/changeLog";

interface Sample extends Omit<MemorySample, "age"> {
	readonly at: number;
	readonly revision: number;
}

const SAMPLE_SECONDS = 2;
const SAMPLES_KEPT = 150;

/** Oldest first. */
const samples = new Array<Sample>();

export function sampleMemoryIfDue(): void {
	const at = os.clock();
	if (!samples.isEmpty() && at - samples[samples.size() - 1].at < SAMPLE_SECONDS) return;
	const { joins, leaves } = traffic;
	traffic.joins = 0;
	traffic.leaves = 0;
	samples.push({ at, revision: nextRevision(), kilobytes: gcinfo(), joins, leaves });
	if (samples.size() > SAMPLES_KEPT) samples.shift();
}

/** The samples taken after one revision and up to another. */
export function memoryBetween(since: number, through: number): Array<MemorySample> {
	const found = new Array<MemorySample>();
	for (const index of $range(samples.size() - 1, 0, -1)) {
		const { at, revision, kilobytes, joins, leaves } = samples[index];
		if (revision <= since) break;
		if (revision <= through) found.unshift({ age: os.clock() - at, kilobytes, joins, leaves });
	}
	return found;
}
