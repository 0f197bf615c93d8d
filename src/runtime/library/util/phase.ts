// An Actor may call the runtime in its parallel phase, where most of the engine's API throws.
import { raise } from "./raise";

const RunService = game.GetService("RunService");

function callUnsafeMethod(): void {
	RunService.IsRunning();
}

/** No API tells the phase, so this tries a harmless method that is barred in parallel. */
export function isParallel(): boolean {
	return !pcall(callUnsafeMethod)[0];
}

/** For the runtime's own threads, which inherit the phase of whoever started them. Yields only in parallel. */
export function leaveParallelPhase(): void {
	if (isParallel()) task.synchronize();
}

/** For a call that the engine would stop halfway. */
export function checkSerial(call: string): void {
	if (isParallel()) raise(`${call}: it cannot run in an Actor's parallel phase; call task.synchronize() first`);
}
