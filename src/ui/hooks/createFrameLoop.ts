const RunService = game.GetService("RunService");

type FrameListener = (deltaTime: number) => void;

/** Calls the listener every frame. Returns the way to stop. */
export type FrameLoop = (listener: FrameListener) => () => void;

/**
 * One Heartbeat connection for all motion and countdowns, held only while something listens. RenderStepped, which
 * Flipper would use, does not run in a playtest's Server copy.
 */
export function createFrameLoop(): FrameLoop {
	const listeners = new Set<FrameListener>();
	let connection: RBXScriptConnection | undefined;

	function step(deltaTime: number): void {
		for (const listener of [...listeners]) {
			if (listeners.has(listener)) listener(deltaTime);
		}
	}

	return (listener) => {
		listeners.add(listener);
		connection ??= RunService.Heartbeat.Connect(step);
		return () => {
			listeners.delete(listener);
			if (!listeners.isEmpty()) return;
			connection?.Disconnect();
			connection = undefined;
		};
	};
}
