// What the cache benchmarks have in common. Keys are strings, visited in a seeded random order.
import type { CacheOptions } from "../../src/runtime";
import { seededRandom } from "../../tests/support/seededRandom";
import type { Inspector } from "../../tests/support/studio";
import { atMost, fastestRounds } from "./measure";

export const OPERATIONS = 2000;
export const HOUR = 3600;
const ROUNDS = 100;

export function makeKeys(count: number) {
	const keys = new Array<string>();
	for (const index of $range(1, count)) keys.push(`key${index}`);
	return keys;
}

export function sample(keys: ReadonlyArray<string>, count: number) {
	const random = seededRandom(count);
	return makeKeys(count).map(() => random.pick(keys));
}

export function filled({ Cache }: Inspector, keys: ReadonlyArray<string>, options: CacheOptions<string, number>) {
	const cache = new Cache<string, number>(options);
	for (const key of keys) cache.Set(key, 1);
	return cache;
}

export const reading = (cache: { Get(key: string): unknown }, keys: ReadonlyArray<string>) => () => {
	for (const key of keys) cache.Get(key);
};

export const writing = (cache: { Set(key: string, value: number): void }, keys: ReadonlyArray<string>) => () => {
	for (const key of keys) cache.Set(key, 2);
};

export function nanoseconds(seconds: number) {
	return `${math.round((seconds / OPERATIONS) * 1e9)} ns`;
}

export function compare(name: string, target: number, ours: () => void, baseline: () => void) {
	// Each runs twice in a row, so that one round of the pair finds the processor's caches warm.
	const [ourFirst, ourSecond, baseFirst, baseSecond] = fastestRounds([ours, ours, baseline, baseline], ROUNDS);
	const [ourTime, baseTime] = [math.min(ourFirst, ourSecond), math.min(baseFirst, baseSecond)];
	return atMost(name, ourTime / baseTime, target, `${nanoseconds(ourTime)} against ${nanoseconds(baseTime)}`);
}
