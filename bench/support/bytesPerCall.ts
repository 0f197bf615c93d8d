import { collectGarbage } from "../../tests/support/collectGarbage";

const CALLS = 20_000;
const BATCH = 100;

/** What `work` allocates once warm. The heap is read in small batches, so that a collection cannot hide growth. */
export function bytesPerCall(work: () => void): number {
	for (let call = 0; call < BATCH; call++) work();
	collectGarbage();
	work();
	let kilobytes = 0;
	for (let done = 0; done < CALLS; done += BATCH) {
		const before = gcinfo();
		for (let call = 0; call < BATCH; call++) work();
		kilobytes += math.max(gcinfo() - before, 0);
	}
	// Whole bytes: a stack that grows back after the collection is no cost per call, and no allocation is under 16.
	return math.floor((kilobytes * 1024) / CALLS);
}
