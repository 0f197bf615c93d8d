// The built CrossServerCache on simulated servers and a virtual clock, so these are counts and not timings.
//
// - Budgets: 10 and 100 servers of 2 players each, with default options. Each second every server reads 5 of 20 shared
//   keys; every 5 s it writes one of its players' keys, and every 30 s it adds to a counter that all servers share. The
//   requests and messages of minutes 2 to 4 are compared with the documented budgets; the first minute, in which all
//   servers start at once, is given for messages too. Few players is the hard case, as budgets grow with players.
// - Hot key: one server writes one key 10 times a second for a minute. Write-through makes a request for each.
import { type Cluster, inCluster, increment, type Member, type Store, STORES } from "../tests/crossServer/cluster";
import { seededRandom } from "../tests/support/seededRandom";
import { atLeast, atMost, type Result } from "./support/measure";

const PLAYERS = 2;
const MINUTES = 3;

function play({ world, cache }: Member<number>, index: number) {
	const random = seededRandom(index);
	const every = (seconds: number, work: () => void) =>
		task.delay(random.fraction() * seconds, () => {
			for (;;) {
				task.spawn(work);
				task.wait(seconds);
			}
		});
	world.run(() => {
		every(1, () => [1, 2, 3, 4, 5].forEach(() => cache.Get(`shared${random.integer(1, 20)}`)));
		every(5, () => cache.Set(`player${index}_${random.integer(1, PLAYERS)}`, world.now(), 600));
		every(30, () => cache.Update("counter", increment));
	});
}

function measureBudgets(store: Store, servers: number, { universe, cloud, start }: Cluster<number>) {
	const members = table.create(servers, 0).map(() => start({}, PLAYERS));
	members.forEach(play);
	universe.wait(60);
	const first = table.clone(cloud.counts);
	universe.wait(60 * MINUTES);

	const perMinute = (count: keyof typeof first) => (cloud.counts[count] - first[count]) / MINUTES;
	const share = (what: string, used: number, budget: number, more = "") =>
		atMost(
			`${servers} servers on ${store}: ${what}, share of budget`,
			used / budget,
			1,
			`${math.round(used)} of ${budget} a minute${more}`,
		);
	const users = servers * PLAYERS;
	const failures = members.reduce((sum, { cache }) => sum + cache.Health().errors, 0);
	const trouble = `; ${cloud.counts.throttled} throttled, ${failures} failed`;
	const requests =
		store === "memory"
			? [share("request units", perMinute("memoryUnits"), 1000 + 120 * users, trouble)]
			: [
					share("reads", perMinute("dataReads"), 300 + 40 * users, trouble),
					share("writes", perMinute("dataWrites"), 300 + 20 * users),
				];
	const published = `; ${math.round(perMinute("published"))} published; ${first.received + first.overReceiveLimit} in the first minute`;
	return [
		...requests,
		share("messages received", perMinute("received") + perMinute("overReceiveLimit"), 40 + 80 * servers, published),
	];
}

function measureHotKey(store: Store, { cloud, start }: Cluster<number>) {
	const { world, cache } = start({}, PLAYERS);
	const WRITES = 600;
	world.run(() => {
		for (const value of $range(1, WRITES)) {
			cache.Set("hot", value);
			task.wait(0.1);
		}
		assert(cache.Flush(), "the hot key was not stored");
	});
	// UpdateAsync costs a read and a write, and both are counted against write-through's single SetAsync.
	const requests = cloud.counts.memoryUnits + cloud.counts.dataReads + cloud.counts.dataWrites;
	const name = `Hot key on ${store}: times fewer requests than write-through`;
	return atLeast(name, WRITES / requests, 10, `${requests} request units for ${WRITES} writes`);
}

export = () => {
	const results = new Array<Result>();
	for (const store of STORES) {
		for (const servers of [10, 100]) {
			const measure = (cluster: Cluster<number>) => measureBudgets(store, servers, cluster);
			for (const result of inCluster({ store }, measure, { frameRate: 8 })) results.push(result);
		}
		results.push(
			inCluster({ store }, (cluster: Cluster<number>) => measureHotKey(store, cluster), { frameRate: 40 }),
		);
	}
	return results;
};
