// Seeded runs of several servers under every fault that the simulator has, checked against the documented guarantees.
import type { Write } from "../../src/runtime";
import { contents } from "../cache/cacheTools";
import { expectEqual } from "../support/assertions";
import { type SeededRandom, seededRandom } from "../support/seededRandom";
import { type Cluster, inCluster, type Member, type Store, STORES } from "./cluster";

const MAX_STALENESS = 8;
/** Each server's clock is off by up to this much, so two may differ by twice as much. */
const SKEW = 0.5;
const TALLIES = ["tally1", "tally2"];
const REGISTERS = ["register1", "register2"];

/** A tally is the list of the Updates applied to it. A register holds the time at which its Set was called. */
type Value = Array<number> | number;

interface Call {
	readonly id: number;
	readonly key: string;
	readonly at: number;
	readonly isDelete: boolean;
	readonly write: Write<Value>;
	confirmedAt?: number;
}

function timesApplied(tally: Value | undefined, call: Call) {
	return ((tally ?? []) as Array<number>).filter((id) => id === call.id).size();
}

class Run {
	public readonly calls = new Array<Call>();
	public checkedReads = 0;
	private readonly members = new Array<Member<Value>>();
	/** Each server's local copy, as its events describe it. */
	private readonly mirrors = new Map<Member<Value>, Map<string, Value>>();

	public constructor(
		private readonly cluster: Cluster<Value>,
		private readonly random: SeededRandom,
	) {
		for (const _ of $range(1, 4)) this.addServer();
	}

	public step() {
		const { random, cluster } = this;
		const member = random.pick(this.members);
		const roll = random.fraction();
		if (roll < 0.01) {
			this.members.remove(this.members.indexOf(member));
			member.world.shutDown();
			this.addServer();
		} else if (roll < 0.02) {
			// The game's own requests use up the budget.
			member.world.run(() => {
				const store = game.GetService("DataStoreService").GetDataStore("Game");
				for (const key of $range(1, 170)) task.spawn(() => pcall(() => store.GetAsync(`${key}`)));
			});
		} else if (roll < 0.04) cluster.cloud.faults.isDown = random.fraction() < 0.3;
		else if (roll < 0.6) this.write(member, random.pick([...TALLIES, ...REGISTERS]));
		else if (roll < 0.65) member.world.run(() => member.cache.Load(random.pick(TALLIES), () => []));
		else member.world.run(() => task.spawn(() => this.checkRead(member, random.pick(TALLIES))));
		cluster.universe.wait(random.fraction() * 0.75);
	}

	/** Every server must give the store's value once the writes have settled and the bound has passed. */
	public checkEnd() {
		const { universe, raw } = this.cluster;
		universe.waitUntil(() => this.calls.every(({ write }) => write.Status !== "pending"), 400);
		// Lets requests that were left behind arrive, and lets the servers see that the store is back.
		universe.wait(70);
		for (const key of [...TALLIES, ...REGISTERS]) {
			const stored = (raw(key) as { value?: Value }).value;
			for (const member of this.members) expectEqual(member.get(key), stored);
			const calls = this.calls.filter((call) => call.key === key);
			if (TALLIES.includes(key)) this.checkTally(stored, calls);
			else this.checkRegister(stored as number | undefined, calls);
		}
		universe.wait();
		for (const member of this.members) {
			expectEqual(
				this.mirrors.get(member),
				member.world.run(() => contents(member.cache)),
			);
		}
	}

	private addServer() {
		const member = this.cluster.start({ clockSkew: (this.random.fraction() * 2 - 1) * SKEW }, 2);
		const mirror = new Map<string, Value>();
		member.world.run(() => {
			member.cache.GetEvent("set").Connect((key, value) => mirror.set(key, value));
			member.cache.GetEvent("remove").Connect((key) => mirror.delete(key));
		});
		this.members.push(member);
		this.mirrors.set(member, mirror);
	}

	private write({ world, cache }: Member<Value>, key: string) {
		const [id, at] = [this.calls.size(), world.now()];
		const isDelete = REGISTERS.includes(key) && this.random.fraction() < 0.2;
		const append = (ids: Value | undefined) => [...((ids ?? []) as Array<number>), id];
		world.run(() => {
			const write = TALLIES.includes(key) ? cache.Update(key, append) : cache.Set(key, isDelete ? undefined : at);
			const call: Call = { id, key, at, isDelete, write };
			this.calls.push(call);
			task.spawn(() => {
				if (write.Wait()[0]) call.confirmedAt = world.now();
			});
		});
	}

	private checkRead({ world, cache }: Member<Value>, key: string) {
		const bound = world.now() - MAX_STALENESS;
		const [tally, source] = cache.Lookup(key);
		if (source === "fallback") return;
		this.checkedReads += 1;
		expectEqual(new Set((tally ?? []) as Array<number>).size(), ((tally ?? []) as Array<number>).size());
		for (const call of this.calls) {
			if (call.key === key && (call.confirmedAt ?? math.huge) < bound) expectEqual(timesApplied(tally, call), 1);
		}
	}

	private checkTally(stored: Value | undefined, calls: Array<Call>) {
		for (const call of calls) {
			const applied = timesApplied(stored, call);
			if (call.write.Status === "unknown") assert(applied <= 1, `Update ${call.id} was applied twice`);
			else expectEqual(applied, call.write.Status === "stored" ? 1 : 0);
		}
	}

	private checkRegister(stored: number | undefined, calls: Array<Call>) {
		const possible = calls.filter(({ write }) => write.Status === "stored" || write.Status === "unknown");
		const winner = possible.filter((call) => (stored === undefined ? call.isDelete : call.at === stored)).pop();
		assert(winner, "the store holds a write that was reported as not stored");
		for (const call of calls) {
			if (call.write.Status === "stored") assert(call.at <= winner.at + 2 * SKEW, `write ${call.id} was lost`);
		}
	}
}

function runSeed(store: Store, seed: number) {
	const play = (cluster: Cluster<Value>) => {
		const { faults, counts } = cluster.cloud;
		const run = new Run(cluster, seededRandom(seed));
		for (const fault of ["fails", "landsThenThrows", "throwsThenLands"] as const) faults[fault] = 0.08;
		faults.hangs = 0.005;
		faults.losesMessage = 0.3;
		faults.repeatsMessage = 0.2;
		faults.echoes = seed % 2 === 0;
		faults.latency = [0.05, 1];
		faults.messageDelay = [0.2, 8];
		for (const _ of $range(1, 400)) run.step();
		for (const fault of ["fails", "landsThenThrows", "throwsThenLands", "hangs"] as const) faults[fault] = 0;
		faults.isDown = false;
		run.checkEnd();

		const confirmed = run.calls.filter(({ write }) => write.Status === "stored").size();
		assert(confirmed > 100 && run.checkedReads > 40 && counts.conflicts > 0, "the run was too tame to prove much");
	};
	inCluster({ store, maxStaleness: MAX_STALENESS }, play, { seed, frameRate: 8 });
}

export = () => {
	for (const store of STORES) {
		for (const seed of $range(1, 5)) {
			it(`loses no confirmed write and converges on the ${store} store, seed ${seed}`, () =>
				runSeed(store, seed));
		}
	}
};
