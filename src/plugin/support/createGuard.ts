const MAX_REPORTS = 10;

/** Runs `work`, and never throws. */
export type Guard = (work: () => void) => void;

/** For work that is done every frame: a fault must neither stop the work after it nor flood Output. */
export function createGuard(): Guard {
	const reported = new Set<string>();
	let report: string | undefined;

	function note(problem: unknown): void {
		const message = tostring(problem);
		if (reported.has(message) || reported.size() >= MAX_REPORTS) return;
		reported.add(message);
		report = debug.traceback(message, 2);
	}

	return (work) => {
		xpcall(work, note);
		if (report === undefined) return;
		task.spawn(error, `[Cache Inspector] ${report}`, 0);
		report = undefined;
	};
}
