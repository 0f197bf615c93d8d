import { expectEqual, expectError } from "../support/assertions";
import { inGame } from "../support/studio";

export = () => {
	for (const isStudio of [true, false]) {
		it(`defers a fire for the listeners of that moment, ${isStudio ? "in Studio" : "when live"}`, () =>
			inGame(
				({ Signal }, world) => {
					const signal = new Signal<[number]>();
					const log = new Array<string>();
					const note = (name: string) => (value: number) => log.push(`${name} ${value}`);
					signal.Connect(() => error("broken"));
					signal.Connect(() => task.wait(1));
					signal.Once(note("once"));
					const dropped = signal.Connect(note("dropped"));
					signal.Connect(note("kept"));
					signal.FireDeferred(1);
					signal.FireDeferred(2);
					dropped.Disconnect();
					signal.Connect(note("late"));
					expectEqual(log, []);
					task.wait();
					expectEqual([log, world.takeErrors().size()], [["once 1", "kept 1", "kept 2"], 2]);
				},
				{ isStudio },
			));
	}

	it("delivers a deferred fire that Destroy follows, queues one while paused, and drops one while disabled", () =>
		inGame(({ Signal }) => {
			const signal = new Signal<[string]>();
			const seen = new Array<string>();
			const connection = signal.Connect((text) => seen.push(text));
			signal.Disable();
			signal.FireDeferred("disabled");
			signal.Enable();
			signal.Pause();
			signal.FireDeferred("paused");
			signal.Resume();
			signal.FireDeferred("last");
			signal.Destroy();
			signal.FireDeferred("destroyed");
			task.wait();
			expectEqual([seen, connection.Connected], [["paused", "last"], false]);
		}));

	it("wraps an engine event until it is destroyed", () =>
		inGame(({ Signal }, world) => {
			const folder = new Instance("Folder");
			const added = Signal.Wrap(folder.ChildAdded);
			const part = new Instance("Part");
			task.defer(() => (part.Parent = folder));
			expect(added.Wait(1)[0]).to.equal(part);
			added.Destroy();
			expectEqual(world.connectionCount(folder.ChildAdded), 0);
			expectError(() => Signal.Wrap(folder as never), "Signal.Wrap: event must be", "Folder");
		}));

	it("uses a yielded listener's thread again, and survives its being resumed or cancelled while spare", () =>
		inGame(
			({ Signal }) => {
				const signal = new Signal();
				const threads = new Set<thread>();
				let calls = 0;
				signal.Connect(() => {
					calls += 1;
					threads.add(coroutine.running());
					task.wait();
				});
				for (const _ of $range(1, 10)) {
					signal.Fire();
					task.wait();
					task.wait();
				}
				expect(threads.size() <= 2).to.equal(true);
				const meddler = new Signal();
				meddler.Connect(() =>
					threads.forEach((thread) => thread !== coroutine.running() && task.spawn(thread, print)),
				);
				meddler.Fire();
				for (const thread of threads) task.cancel(thread);
				for (const _ of $range(1, 3)) signal.Fire();
				expectEqual(calls, 13);
			},
			{ isStudio: false },
		));
};
