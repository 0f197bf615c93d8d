/** Runs full collections. Lune refuses `collectgarbage("collect")`, so this allocates until a weak sentinel vanishes. */
export function collectGarbage() {
	const weak = setmetatable(new Map<number, object>(), { __mode: "v" });
	const plantSentinel = () => {
		weak.set(1, {});
	};
	// A cycle already under way may have marked what the caller has just released.
	for (let cycle = 0; cycle < 3; cycle++) {
		plantSentinel();
		while (next(weak)[0] !== undefined) weak.set(2, buffer.create(65536)).delete(2);
	}
}

/** Kilobytes in use after a full collection. */
export function liveKilobytes() {
	collectGarbage();
	return gcinfo();
}
