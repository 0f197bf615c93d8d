import { runtimeThread } from "../schedule/runtimeThread";

/** Runs `work` now on a thread of the runtime's, so that it and its connections outlive the calling script. */
export function runDetached(work: () => void): void {
	task.spawn(runtimeThread(work));
}
