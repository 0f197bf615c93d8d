/** Runs full collections. Lune refuses `collectgarbage("collect")`, so this allocates until a weak sentinel vanishes. */
export function collectGarbage() {
	const weak = setmetatable(new Map<number, object>(), { __mode: "v" });
	const plantSentinel = () => {
		weak.set(1, {});
	};
	const hasSentinel = () => weak.has(1);
	// A cycle already under way may have marked what the caller has just released.
	for (let cycle = 0; cycle < 3; cycle++) {
		plantSentinel();
		// The collector takes one small step per allocation, however large, so large ones would only swell the heap.
		while (hasSentinel()) buffer.create(1000);
	}
}

const join = (left: string, right: string) => left + right;

/** Kilobytes in use after a full collection. */
export function liveKilobytes() {
	collectGarbage();
	// The last cycle has yet to sweep. One large allocation puts the collector in debt, which it works off a step at each
	// concatenation, and these make no new string.
	const ballast = buffer.create(gcinfo() * 512);
	for (const _ of $range(1, gcinfo())) join("a", "b");
	return gcinfo() - math.floor(buffer.len(ballast) / 1024);
}
