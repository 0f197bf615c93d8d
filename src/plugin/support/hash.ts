/** Primes small enough that each step stays exact in a double. */
const FIRST_MODULUS = 4294967291;
const SECOND_MODULUS = 4294967279;

/** Sixteen hex digits that tell texts apart. They are saved in settings and places, so this must never change. */
export function hash(text: string): string {
	const bytes = buffer.fromstring(text);
	let first = 1;
	let second = 1;
	for (const offset of $range(0, text.size() - 1)) {
		const byte = buffer.readu8(bytes, offset);
		first = (first * 65599 + byte) % FIRST_MODULUS;
		second = (second * 92821 + byte) % SECOND_MODULUS;
	}
	return "%08x%08x".format(first, second);
}
