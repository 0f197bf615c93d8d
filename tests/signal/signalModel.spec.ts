// Plays the same random script on the real Signal and on a slow, obvious one, and compares all that they did.
import type { Connection, Signal } from "../../src/runtime";
import { expectEqual } from "../support/assertions";
import { seededRandom } from "../support/seededRandom";
import { inGame, type World } from "../support/studio";

type Listen = (value: number) => void;
type Subject = Pick<
	Signal<[number]>,
	| "Connect"
	| "ConnectFirst"
	| "ConnectLast"
	| "Once"
	| "Fire"
	| "DisconnectAll"
	| "ListenerCount"
	| "Pause"
	| "Resume"
	| "Disable"
	| "Enable"
>;

class ModelConnection {
	public Connected = true;
	public constructor(
		public readonly callback: Listen,
		public readonly rank: number,
	) {}
	public Disconnect() {
		this.Connected = false;
	}
	public Destroy() {
		this.Disconnect();
	}
}

class ModelSignal implements Subject {
	private connections = new Array<ModelConnection>();
	private serial = 0;
	private queue = new Array<number>();
	private limit = 0;
	private paused = false;
	private enabled = true;

	private add(callback: Listen, rank: number) {
		const connection = new ModelConnection(callback, rank);
		this.connections = [...this.connections, connection].sort((a, b) => a.rank < b.rank);
		return connection;
	}
	public Connect(callback: Listen) {
		return this.add(callback, ++this.serial);
	}
	public ConnectFirst(callback: Listen) {
		return this.add(callback, -++this.serial);
	}
	public ConnectLast(callback: Listen) {
		return this.add(callback, 1e6 + ++this.serial);
	}
	public Once(callback: Listen) {
		const connection: ModelConnection = this.Connect((value) => {
			connection.Disconnect();
			callback(value);
		});
		return connection;
	}
	public Fire(value: number) {
		if (!this.enabled) return;
		if (this.paused) {
			this.queue.push(value);
			return this.trim();
		}
		for (const connection of this.connections) {
			if (connection.Connected) task.spawn(connection.callback, value);
		}
	}
	public DisconnectAll() {
		for (const connection of this.connections) connection.Disconnect();
	}
	public ListenerCount() {
		return this.connections.filter((connection) => connection.Connected).size();
	}
	public Pause(options?: { maxQueued?: number }) {
		this.paused = true;
		this.limit = options!.maxQueued!;
		this.trim();
	}
	public Resume() {
		this.paused = false;
		while (!this.paused && this.queue.size() > 0) this.Fire(this.queue.shift()!);
	}
	public Disable() {
		this.enabled = false;
	}
	public Enable() {
		this.enabled = true;
	}
	private trim() {
		while (this.queue.size() > this.limit) this.queue.shift();
	}
}

function play(signal: Subject, world: World, seed: number) {
	const random = seededRandom(seed);
	const log = new Array<string>();
	const connections = new Array<Connection>();
	let nextValue = 0;
	let reactionsLeft = 0;

	const listener = (): Listen => {
		const id = connections.size();
		const habit = random.pick(["plain", "plain", "acts", "acts", "yields", "throws"]);
		return (value) => {
			log.push(`${id} heard ${value}`);
			if (habit === "yields") task.wait(random.fraction());
			if (habit === "throws") error("planned");
			if (habit !== "plain" && reactionsLeft-- > 0) act();
			log.push(`${id} done ${value}`);
		};
	};
	function act() {
		const roll = random.integer(1, 100);
		if (roll <= 18) connections.push(signal.Connect(listener()));
		else if (roll <= 22) connections.push(signal.ConnectFirst(listener()));
		else if (roll <= 25) connections.push(signal.ConnectLast(listener()));
		else if (roll <= 33) connections.push(signal.Once(listener()));
		else if (roll <= 60) connections[connections.size() - random.integer(1, 20)]?.Disconnect();
		else if (roll <= 85) signal.Fire(++nextValue);
		else if (roll <= 86) signal.DisconnectAll();
		else if (roll <= 88) signal.Pause({ maxQueued: random.integer(0, 4) });
		else if (roll <= 94) signal.Resume();
		else if (roll <= 95) signal.Disable();
		else signal.Enable();
	}

	for (let step = 0; step < 400; step++) {
		reactionsLeft = 6;
		act();
		if (random.fraction() < 0.03) world.jumpClock(5);
		if (random.fraction() < 0.1) world.frames(random.integer(1, 8));
		log.push(`${signal.ListenerCount()} listeners, ${world.takeErrors().size()} errors`);
	}
	reactionsLeft = 0;
	world.wait(1.1);
	return [...log, connections.map((connection) => tostring(connection.Connected)).join()];
}

export = () => {
	for (const isStudio of [true, false]) {
		it(`behaves as the model does ${isStudio ? "in Studio" : "when live"}`, () =>
			inGame(
				({ Signal }, world) => {
					for (let seed = isStudio ? 1 : 101, last = seed + 9; seed <= last; seed++) {
						const expected = play(new ModelSignal(), world, seed);
						expect(expected.size() > 800).to.equal(true);
						expectEqual(play(new Signal<[number]>(), world, seed), expected);
					}
				},
				{ isStudio },
			));
	}
};
