/** Park and Miller's generator: the same numbers on every machine. */
export function seededRandom(seed: number) {
	const MODULUS = 2147483647;
	let state = ((seed * 7919) % (MODULUS - 1)) + 1;
	const fraction = () => {
		state = (state * 48271) % MODULUS;
		return state / MODULUS;
	};
	fraction();
	const integer = (low: number, high: number) => low + math.floor(fraction() * (high - low + 1));
	const pick = <T>(choices: ReadonlyArray<T>) => choices[integer(0, choices.size() - 1)];
	return { fraction, integer, pick };
}

export type SeededRandom = ReturnType<typeof seededRandom>;
