import { leaveParallelPhase, runtimeThread } from "../threads/runtimeThreads";

/** Moves of parts, made together by one `BulkMoveTo` at the next `task.defer` point. A part's last move replaces any before. */
export interface BatchedMoves {
	readonly add: (part: BasePart, target: CFrame) => void;
	readonly cancel: (part: BasePart) => void;
}

export function createBatchedMoves(): BatchedMoves {
	// Keyed from 1, and so the lists that the engine wants.
	const parts = new Map<number, BasePart>();
	const targets = new Map<number, CFrame>();
	const positions = new Map<BasePart, number>();
	let count = 0;
	let isScheduled = false;

	function flush(): void {
		leaveParallelPhase();
		// Copies, because the moves fire events whose handlers may add more.
		const [moved, movedTo] = [table.clone(parts), table.clone(targets)] as unknown as [
			Array<BasePart>,
			Array<CFrame>,
		];
		for (const column of [parts, targets, positions]) table.clear(column);
		count = 0;
		isScheduled = false;
		game.GetService("Workspace").BulkMoveTo(moved, movedTo, Enum.BulkMoveMode.FireCFrameChanged);
	}

	return {
		add: (part, target) => {
			let position = positions.get(part);
			if (position === undefined) {
				position = count + 1;
				count = position;
				positions.set(part, position);
				parts.set(position, part);
			}
			targets.set(position, target);
			if (isScheduled) return;
			isScheduled = true;
			task.defer(runtimeThread(flush));
		},
		cancel: (part) => {
			const position = positions.get(part);
			if (position === undefined) return;
			const last = parts.get(count)!;
			parts.set(position, last);
			targets.set(position, targets.get(count)!);
			positions.set(last, position);
			positions.delete(part);
			parts.delete(count);
			targets.delete(count--);
		},
	};
}
