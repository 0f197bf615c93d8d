import type { Problem } from "../../ui/WidgetState";
import { NO_RECORDING, refusal } from "./installProblems";

const history = game.GetService("ChangeHistoryService");

/** Reloading a plugin leaves its recording open, and no other can begin until that one is finished. */
export function cancelStaleRecording(): void {
	pcall(() => {
		if (history.IsRecordingInProgress()) history.FinishRecording("", Enum.FinishRecordingOperation.Cancel);
	});
}

/**
 * Makes `change`, which must not yield, as one step of Studio's undo history, and gives what went wrong.
 * A change that throws is reverted, as is any change when `keep` is false.
 */
export function recordStep(name: string, change: () => void, keep = true): Problem | undefined {
	cancelStaleRecording();
	const [began, id] = pcall(() => history.TryBeginRecording(name, name));
	if (!began || id === undefined) return NO_RECORDING;
	const [changed, thrown] = pcall(change);
	const operation = Enum.FinishRecordingOperation[changed && keep ? "Commit" : "Cancel"];
	const [finished, finishProblem] = pcall(() => history.FinishRecording(id, operation));
	if (!changed) return refusal(thrown);
	return finished ? undefined : refusal(finishProblem);
}
