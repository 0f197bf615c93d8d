// The cache's rows that need frames or the real inspector, and so the simulator. None of them times a resume.
// Mass expiry is the longest sweep of any frame against the sum of all, as the cache itself records them. The best of three
// runs counts, since the operating system can pause any one frame.
import { inUniverse, type Universe, type World } from "../tests/support/studio";
import { compare, filled, HOUR, makeKeys, OPERATIONS, reading, sample, writing } from "./support/cacheWork";
import { atMost } from "./support/measure";

const clock = host.realClock;

function massExpiry(live: World) {
	const keys = makeKeys(100_000);
	const runs = [1, 2, 3].map(() => {
		const cache = filled(live.runtime(), [], {});
		const deadline = clock() + 1.5;
		for (const key of keys) cache.Set(key, 1, math.max(deadline - clock(), 0));
		// Frames are virtual and the clock is real, so the wait for the deadline has to be a real one.
		while (clock() < deadline + 0.01);
		const sweeps = new Map<number, number>();
		while (cache.Stats().expirations < keys.size()) {
			task.wait();
			const { lastSweep } = cache.Stats();
			if (lastSweep) sweeps.set(lastSweep.at, lastSweep.seconds);
		}
		let [total, worst] = [0, 0];
		for (const [, seconds] of sweeps) [total, worst] = [total + seconds, math.max(worst, seconds)];
		const detail = "worst frame %.1f ms of %.0f ms over %d frames".format(
			worst * 1000,
			total * 1000,
			sweeps.size(),
		);
		return atMost("100,000 entries expiring together, worst frame's share", worst / total, 0.05, detail);
	});
	return [runs.sort((left, right) => left.ratio < right.ratio)[0]];
}

function inspection(live: World, studio: World) {
	const keys = makeKeys(1000);
	const visits = sample(keys, OPERATIONS);
	const [on, off] = [studio, live].map((world) => {
		const userId = tostring(world.join().UserId);
		return world.run(() => {
			const [expiring, lasting] = [
				filled(world.runtime(), keys, { ttl: HOUR }),
				filled(world.runtime(), [userId], {}),
			];
			const setLasting = writing(lasting, table.create(OPERATIONS, userId));
			return { get: reading(expiring, visits), set: writing(expiring, visits), setLasting };
		});
	});
	return [
		compare("Cache Get, inspection on against off", 1.1, on.get, off.get),
		compare("Cache Set, inspection on against off", 1.1, on.set, off.set),
		compare("Cache Set of a player's lasting entry, inspection on against off", 1.1, on.setLasting, off.setLasting),
	];
}

function measure(universe: Universe) {
	const [live, studio] = [universe.startServer({ isStudio: false }), universe.startServer()];
	return live.run(() => [...inspection(live, studio), ...massExpiry(live)]);
}

export = () => inUniverse(measure, { clock: "real" });
