// Signal against GoodSignal and LemonSignal from npm, interpreted, taking turns in one VM; each figure is the fastest of
// many short rounds. Listeners are empty and each fire has two arguments. Neither side runs on the simulator: the peers'
// `task.spawn` is the VM's own `coroutine.resume`, the least it could cost in the engine, and ours uses that same function.
// Rows that allocate take the mean round instead.
import type { Signal } from "../../src/runtime";
import { liveKilobytes } from "../../tests/support/collectGarbage";
import { barePeer, bareRuntime, inspectedBareRuntime } from "../support/bareVm";
import { bytesPerCall } from "../support/bytesPerCall";
import { atLeast, atMost, fastestRounds, type Result, typicalRounds } from "../support/measure";

type Subject = Pick<Signal<[number, number]>, "Connect" | "Once" | "Fire">;
type Library = new () => Subject;

const FIRE_TARGETS = [
	{ listeners: 1, target: 1 },
	{ listeners: 10, target: 2.5 },
	{ listeners: 100, target: 3 },
];
const LISTENER_CALLS_PER_ROUND = 1000;
const FIRE_ROUNDS = 400;
const CONNECTS_PER_ROUND = 500;
const KEPT_SIGNALS = 50_000;
const CONNECT_ROUNDS = 2000;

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

function againstPeers(what: string, target: number, times: Array<number>, count: number): Result {
	const [ours, good, lemon] = times.map((seconds) => nanoseconds(seconds, count));
	const detail = `ours ${ours}, GoodSignal ${good}, LemonSignal ${lemon}`;
	return atLeast(
		`${what}, times as fast as the faster peer`,
		math.min(times[1], times[2]) / times[0],
		target,
		detail,
	);
}

function compareFire(libraries: Array<Library>): Array<Result> {
	return FIRE_TARGETS.map(({ listeners, target }) => {
		const fires = LISTENER_CALLS_PER_ROUND / listeners;
		const contenders = libraries.map((library) => firing(withListeners(library, listeners), fires));
		const what = `Fire with ${listeners} ${listeners === 1 ? "listener" : "listeners"}`;
		return againstPeers(what, target, fastestRounds(contenders, FIRE_ROUNDS), fires);
	});
}

/** The listener is resumed, and ends, before the next fire. */
function compareYielding(libraries: Array<Library>): Result {
	const contenders = libraries.map((library) => {
		const signal = new library();
		let parked: thread;
		signal.Connect(() => {
			parked = coroutine.running();
			coroutine.yield();
		});
		return () => {
			for (const _ of $range(1, CONNECTS_PER_ROUND)) {
				signal.Fire(1, 2);
				coroutine.resume(parked);
			}
		};
	});
	return againstPeers(
		"Fire with a listener that yields",
		0.8,
		fastestRounds(contenders, FIRE_ROUNDS),
		CONNECTS_PER_ROUND,
	);
}

/** npm's copy of GoodSignal is older than its Once, which this writes out. */
function connectOnce(signal: Subject, callback: Callback): void {
	const connection = signal.Connect((first, second) => {
		connection.Disconnect();
		callback(first, second);
	});
}

function compareOnce([ours, good, lemon]: Array<Library>): Result {
	rawset(good, "Once", connectOnce);
	const contenders = [ours, good, lemon].map((library) => {
		const signal = new library();
		return () => {
			for (const _ of $range(1, CONNECTS_PER_ROUND)) {
				signal.Once(listener);
				signal.Fire(1, 2);
			}
		};
	});
	return againstPeers("Once then Fire", 1, typicalRounds(contenders, CONNECT_ROUNDS), CONNECTS_PER_ROUND);
}

function bytesOfOne(library: Library): number {
	const kept = table.create<Subject | false>(KEPT_SIGNALS, false);
	const before = liveKilobytes();
	for (const index of $range(1, KEPT_SIGNALS)) kept[index - 1] = new library();
	return math.round(((liveKilobytes() - before) * 1024) / kept.size());
}

function compareNew(libraries: Array<Library>): Array<Result> {
	const contenders = libraries.map((library) => () => {
		for (const _ of $range(1, CONNECTS_PER_ROUND)) new library();
	});
	const [ours, good, lemon] = libraries.map(bytesOfOne);
	return [
		againstPeers("Signal.new", 0.5, typicalRounds(contenders, CONNECT_ROUNDS), CONNECTS_PER_ROUND),
		atMost("Bytes in a new Signal", ours, 160, `GoodSignal ${good}, LemonSignal ${lemon}`),
	];
}

function compareConnect(ours: Library, lemon: Library): Array<Result> {
	const signals = [
		withListeners(ours, 1),
		withListeners(lemon, 1),
		withListeners(ours, 10_000),
		withListeners(lemon, 10_000),
	];
	const times = typicalRounds(signals.map(connecting), CONNECT_ROUNDS);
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

function compareInspection(live: Library): Result {
	const libraries = [inspectedBareRuntime().Signal as Library, live];
	const [on, off] = fastestRounds(
		libraries.map((library) => firing(withListeners(library, 1), LISTENER_CALLS_PER_ROUND)),
		FIRE_ROUNDS,
	);
	const detail = `${nanoseconds(on, LISTENER_CALLS_PER_ROUND)} against ${nanoseconds(off, LISTENER_CALLS_PER_ROUND)}`;
	return atMost("Fire with 1 listener, inspection on over off", on / off, 1.1, detail);
}

function measureAllocation(ours: Library): Result {
	const [outer, inner] = [withListeners(ours, 10), withListeners(ours, 1)];
	outer.Connect(() => inner.Fire(3, 4));
	const bytes = bytesPerCall(() => outer.Fire(1, 2));
	return atMost("Bytes allocated by a Fire", bytes, 0, "11 listeners, one of which fires another signal");
}

export = (): Array<Result> => {
	const ours = bareRuntime().Signal as Library;
	const lemon = barePeer<{ Signal: Library }>("lemon-signal").Signal;
	const libraries = [ours, barePeer<Library>("goodsignal"), lemon];
	const resuming = [
		...compareFire(libraries),
		compareYielding(libraries),
		compareOnce(libraries),
		compareInspection(ours),
	];
	return [
		...resuming.map((result) => ({ ...result, resumesThreads: true })),
		...compareNew(libraries),
		...compareConnect(ours, lemon),
		measureAllocation(ours),
	];
};
