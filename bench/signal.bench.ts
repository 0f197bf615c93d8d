// Signal against GoodSignal and LemonSignal from npm, interpreted, taking turns in one VM; each figure is the fastest of
// many short rounds. Listeners are empty and each fire has two arguments. Neither side runs on the simulator: the peers'
// `task.spawn` is the VM's own `coroutine.resume`, the least it could cost in the engine, and ours uses that same function.
// Connect then Disconnect allocates, so it takes the mean round instead, less the slowest tenth: the fastest would leave
// out garbage collection.
// Inspection on against off compares two simulated servers, where Fire touches nothing of the simulator's.
import type { Signal } from "../src/runtime";
import { inUniverse } from "../tests/support/studio";
import { barePeer, bareRuntime } from "./support/bareVm";
import { bytesPerCall } from "./support/bytesPerCall";
import { atLeast, atMost, fastestRounds, type Result, secondsOf } from "./support/measure";

type Subject = Pick<Signal<[number, number]>, "Connect" | "Fire">;
type Library = new () => Subject;

const FIRE_TARGETS = [
	{ listeners: 1, target: 1 },
	{ listeners: 10, target: 3 },
	{ listeners: 100, target: 5 },
];
const LISTENER_CALLS_PER_ROUND = 1000;
const FIRE_ROUNDS = 400;
const CONNECTS_PER_ROUND = 500;
const CONNECT_ROUNDS = 2000;
/** Past this share of the rounds, by time, are those that another process interrupted. */
const UNINTERRUPTED_SHARE = 0.9;

const listener = (): void => {};
const nanoseconds = (seconds: number, count: number): string => `${math.round((seconds / count) * 1e9)} ns`;

function withListeners(library: Library, count: number): Subject {
	const signal = new library();
	for (const _ of $range(1, count)) signal.Connect(listener);
	return signal;
}

function firing(signal: Subject, fires: number): () => void {
	return () => {
		for (const _ of $range(1, fires)) signal.Fire(1, 2);
	};
}

function connecting(signal: Subject): () => void {
	return () => {
		for (const _ of $range(1, CONNECTS_PER_ROUND)) signal.Connect(listener).Disconnect();
	};
}

function typicalRounds(contenders: Array<() => void>): Array<number> {
	const rounds = contenders.map(() => new Array<number>());
	for (const _ of $range(1, CONNECT_ROUNDS)) contenders.forEach((work, index) => rounds[index].push(secondsOf(work)));
	const kept = CONNECT_ROUNDS * UNINTERRUPTED_SHARE;
	return rounds.map((times) => times.sort().reduce((sum, time, rank) => (rank < kept ? sum + time : sum), 0) / kept);
}

function compareFire(libraries: Array<Library>): Array<Result> {
	return FIRE_TARGETS.map(({ listeners, target }) => {
		const fires = LISTENER_CALLS_PER_ROUND / listeners;
		const contenders = libraries.map((library) => firing(withListeners(library, listeners), fires));
		const times = fastestRounds(contenders, FIRE_ROUNDS);
		const [ours, good, lemon] = times.map((seconds) => nanoseconds(seconds, fires));
		const name = `Fire with ${listeners} ${listeners === 1 ? "listener" : "listeners"}, times as fast as the faster peer`;
		const detail = `ours ${ours}, GoodSignal ${good}, LemonSignal ${lemon}`;
		return atLeast(name, math.min(times[1], times[2]) / times[0], target, detail);
	});
}

function compareConnect(ours: Library, lemon: Library): Array<Result> {
	const signals = [
		withListeners(ours, 1),
		withListeners(lemon, 1),
		withListeners(ours, 10_000),
		withListeners(lemon, 10_000),
	];
	const times = typicalRounds(signals.map(connecting));
	const shown = times.map((seconds) => nanoseconds(seconds, CONNECTS_PER_ROUND));
	const againstLemon = (beside: string, index: number): Result =>
		atLeast(
			`Connect then Disconnect beside ${beside}, times as fast as LemonSignal`,
			times[index + 1] / times[index],
			1,
			`ours ${shown[index]}, LemonSignal ${shown[index + 1]}`,
		);
	const flatness = "Connect then Disconnect, time beside 10,000 listeners over time beside 1";
	return [
		againstLemon("1 listener", 0),
		againstLemon("10,000 listeners", 2),
		atMost(flatness, times[2] / times[0], 1.5, `${shown[2]} against ${shown[0]}`),
	];
}

function compareInspection(): Result {
	return inUniverse((universe) => {
		const worlds = [true, false].map((isStudio) => universe.startServer({ isStudio, clock: "real" }));
		const contenders = worlds.map((world) => {
			const signal = world.run(() => withListeners(world.runtime().Signal as Library, 1));
			return firing(signal, LISTENER_CALLS_PER_ROUND);
		});
		const [on, off] = fastestRounds(contenders, FIRE_ROUNDS);
		const detail = `${nanoseconds(on, LISTENER_CALLS_PER_ROUND)} against ${nanoseconds(off, LISTENER_CALLS_PER_ROUND)}`;
		return atMost("Fire with 1 listener, inspection on over off", on / off, 1.1, detail);
	});
}

function measureAllocation(ours: Library): Result {
	const [outer, inner] = [withListeners(ours, 10), withListeners(ours, 1)];
	outer.Connect(() => inner.Fire(3, 4));
	const bytes = bytesPerCall(() => outer.Fire(1, 2));
	return atMost("Bytes allocated by a Fire", bytes, 0, "11 listeners, one of which fires another signal");
}

export = (): Array<Result> => {
	const ours = bareRuntime().Signal as Library;
	const good = barePeer<Library>("goodsignal/src");
	const lemon = barePeer<{ Signal: Library }>("lemon-signal/src").Signal;
	return [
		...compareFire([ours, good, lemon]),
		...compareConnect(ours, lemon),
		measureAllocation(ours),
		compareInspection(),
	];
};
