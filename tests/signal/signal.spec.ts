import type { Connection } from "../../src/runtime";
import { expectContains, expectEqual, expectError } from "../support/assertions";
import { runLuau } from "../support/runLuau";
import { inGame } from "../support/studio";
import { survivors } from "../support/survivors";

function recorder() {
	const log = new Array<string>();
	const note = (text: string) => () => log.push(text);
	return { log, note };
}

export = () => {
	describe("firing", () => {
		it("calls listeners in order, with first and last ones at the edges", () =>
			inGame(({ Signal }) => {
				const { log, note } = recorder();
				const signal = new Signal();
				signal.ConnectLast(note("last"));
				signal.Connect(note("a"));
				signal.ConnectFirst(note("first"));
				signal.ConnectLast(note("very last"));
				const many = signal.ConnectMany([note("b"), note("c")]);
				signal.Fire();
				expectEqual(log, ["first", "a", "b", "c", "last", "very last"]);
				many[0].Disconnect();
				expectEqual(signal.ListenerCount(), 5);
			}));

		it("skips a listener disconnected during the fire, and one connected during it", () =>
			inGame(({ Signal }) => {
				const { log, note } = recorder();
				const signal = new Signal();
				signal.Once(() => {
					second.Disconnect();
					signal.Connect(note("late"));
					signal.ConnectFirst(note("early"));
				});
				const second: Connection = signal.Connect(note("second"));
				signal.Connect(note("third"));
				signal.Fire();
				expectEqual(log, ["third"]);
				signal.Fire();
				expectEqual(log, ["third", "early", "third", "late"]);
			}));

		it("stops at once on DisconnectAll, and marks every connection", () =>
			inGame(({ Signal }) => {
				const { log, note } = recorder();
				const signal = new Signal();
				const connections = signal.ConnectMany([() => signal.DisconnectAll(), note("after")]);
				signal.Fire();
				expectEqual(log, []);
				expectEqual([connections[0].Connected, connections[1].Connected], [false, false]);
				connections[1].Disconnect();
				expectEqual(signal.ListenerCount(), 0);
			}));

		it("finishes a nested fire before going on", () =>
			inGame(({ Signal }) => {
				const log = new Array<string>();
				const signal = new Signal<[number]>();
				signal.Connect((depth) => {
					log.push(`a${depth}`);
					if (depth < 2) signal.Fire(depth + 1);
				});
				signal.Connect((depth) => log.push(`b${depth}`));
				signal.Fire(0);
				expectEqual(log, ["a0", "a1", "a2", "b2", "b1", "b0"]);
			}));

		it("reports a listener that fires for ever, and works afterwards", () =>
			inGame(({ Signal }, world) => {
				const signal = new Signal();
				let calls = 0;
				const endless = signal.Connect(() => {
					calls += 1;
					signal.Fire();
				});
				signal.Fire();
				const errors = world.takeErrors();
				expectEqual([errors.size(), calls], [1, 101]);
				expectContains(errors[0], "nested 100 deep");
				endless.Disconnect();
				signal.Connect(() => (calls = 0));
				signal.Fire();
				expectEqual(calls, 0);
			}));

		it("runs a Once only once, even when it fires again", () =>
			inGame(({ Signal }) => {
				const signal = new Signal();
				let calls = 0;
				signal.Once(() => {
					calls += 1;
					signal.Fire();
				});
				signal.Fire();
				expectEqual(calls, 1);
			}));

		it("runs OnceWhen for the first match, even when the condition yields", () =>
			inGame(({ Signal }, world) => {
				const signal = new Signal<[number]>();
				const seen = new Array<number>();
				const isLarge = (value: number) => task.wait() >= 0 && value > 5;
				signal.OnceWhen(isLarge, (value) => seen.push(value));
				for (const value of [1, 7, 9]) signal.Fire(value);
				world.frames(2);
				expectEqual([seen, signal.ListenerCount()], [[7], 0]);
			}));
	});

	describe("a listener that misbehaves", () => {
		it("yields or throws without holding up the rest", () =>
			inGame(({ Signal }, world) => {
				const { log, note } = recorder();
				const signal = new Signal();
				signal.Connect(() => {
					task.wait(1);
					log.push("slow");
					error("late failure");
				});
				signal.Connect(() => error("early failure"));
				signal.Connect(() => error({}));
				signal.Connect(note("sound"));
				signal.Fire();
				expectEqual(log, ["sound"]);
				world.wait(1.1);
				expectEqual(log, ["sound", "slow"]);
				const errors = world.takeErrors();
				expectEqual(errors.size(), 3);
				expectContains(errors[0], "early failure");
				expectContains(errors[1], "threw a table");
				expectContains(errors[2], "late failure");
			}));

		it("has its error reported with the traceback", () =>
			inGame((_, world) => {
				const source = `local function deep() error("boom") end
					local signal = Inspector.Signal.new()
					signal:Connect(function() deep() end)
					signal:Fire()`;
				runLuau(world, source);
				expectContains(world.takeErrors()[0], "Sample:1: boom", "function deep", "Sample:3");
			}));

		it("can be resumed by anyone, and its error still reaches Output", () =>
			inGame(({ Signal }, world) => {
				const { log, note } = recorder();
				const signal = new Signal();
				let parked!: thread;
				signal.Connect(() => {
					parked = coroutine.running();
					error(coroutine.yield()[0]);
				});
				signal.Connect(note("next"));
				signal.Fire();
				coroutine.resume(parked, "handed in");
				expectEqual([log, coroutine.status(parked)], [["next"], "dead"]);
				expectContains(world.takeErrors()[0], "handed in");
			}));

		it("keeps its thread, and resumes, schedules or cancels it later", () =>
			inGame(({ Signal }, world) => {
				const signal = new Signal<[number]>();
				const seen = new Array<number>();
				let kept!: thread;
				signal.Connect((value) => {
					kept = coroutine.running();
					seen.push(value);
				});
				signal.Fire(1);
				task.spawn(kept, "stray");
				task.delay(1, kept, "stray");
				signal.Fire(2);
				world.wait(2);
				task.cancel(kept);
				signal.Fire(3);
				signal.Fire(4);
				expectEqual(seen, [1, 2, 3, 4]);
			}));

		for (const stoppedThreads of ["dead", "suspended"] as const) {
			it(`outlives the script that fired, whose threads are then ${stoppedThreads}`, () =>
				inGame(
					({ Signal }, world) => {
						const signal = Signal.shared<[string]>("Shared");
						const seen = new Array<string>();
						signal.Connect((text) => {
							task.wait(1);
							seen.push(text);
						});
						const source =
							'for _, text in { "a", "b" } do Inspector.Signal.shared("Shared"):Fire(text) end';
						runLuau(world, source).Destroy();
						signal.Fire("c");
						world.wait(2);
						expectEqual(seen, ["a", "b", "c"]);
					},
					{ stoppedThreads },
				));
		}
	});

	describe("Wait", () => {
		it("gives the arguments, or nothing on a timeout, and leaves no timer", () =>
			inGame(
				({ Signal }, world) => {
					const signal = new Signal<[string, number]>();
					task.delay(1, () => signal.Fire("a", 2));
					expectEqual(signal.Wait(5), ["a", 2]);
					expectEqual(world.scheduledCount(), 0);
					const started = world.now();
					expectEqual(signal.Wait(2), []);
					expectEqual([world.now() - started, signal.ListenerCount()], [2, 0]);
					expectEqual(signal.TryWait(0), [false]);
					task.defer(() => signal.Fire("b", 3));
					expectEqual(signal.TryWait(1), [true, "b", 3]);
				},
				{ isStudio: false },
			));

		it("never resumes a thread that was cancelled or has moved on", () =>
			inGame(({ Signal }, world) => {
				const signal = new Signal<[string]>();
				const log = new Array<string>();
				task.cancel(task.spawn(() => signal.Wait()));
				const moved = task.spawn(() => {
					signal.Wait(1);
					log.push("moved on");
					coroutine.yield();
					log.push("resumed again");
				});
				task.spawn(moved);
				signal.Fire("x");
				world.wait(2);
				expectEqual([log, signal.ListenerCount()], [["moved on"], 0]);
			}));

		it("ends on DisconnectAll: a timed wait times out, and any other is cancelled with a warning", () =>
			inGame(({ Signal }, world) => {
				const signal = new Signal();
				let timed: unknown;
				const endless = task.spawn(() => signal.Wait());
				task.spawn(() => (timed = signal.TryWait(60)[0]));
				signal.DisconnectAll();
				expectEqual([timed, coroutine.status(endless)], [false, "dead"]);
				runLuau(
					world,
					"local signal = Inspector.Signal.new()\ntask.spawn(function() signal:Wait() end)\nsignal:Destroy()",
				);
				expectEqual(world.warnings().size(), 2);
				expectContains(world.warnings()[1], "Signal:Wait", "destroyed", "Sample:2");
			}));

		it("refuses where it cannot yield, and stays unconnected", () =>
			inGame(({ Signal }) => {
				const signal = new Signal();
				const waits = setmetatable({} as { field?: unknown }, { __index: () => signal.Wait() });
				expectError(() => waits.field, "Signal:Wait", "has to yield");
				expectEqual(signal.ListenerCount(), 0);
			}));
	});

	describe("pausing", () => {
		function listened(Signal: typeof import("../../src/runtime").Signal) {
			const signal = new Signal<[number]>();
			const seen = new Array<number>();
			signal.Connect((value) => seen.push(value));
			return { signal, seen };
		}

		it("keeps the newest fires, and resumes by itself after the timeout", () =>
			inGame(({ Signal }, world) => {
				const { signal, seen } = listened(Signal);
				signal.Pause({ maxQueued: 2, timeout: 3 });
				for (const value of [1, 2, 3]) signal.Fire(value);
				world.wait(2.9);
				expectEqual([seen, signal.IsPaused()], [[], true]);
				world.wait(0.2);
				expectEqual([seen, signal.IsPaused()], [[2, 3], false]);
			}));

		it("forgets the timeout of an earlier pause", () =>
			inGame(({ Signal }, world) => {
				const { signal } = listened(Signal);
				signal.Pause({ timeout: 1 });
				signal.Resume();
				signal.Pause();
				world.wait(2);
				expectEqual(signal.IsPaused(), true);
			}));

		it("drops fires while disabled", () =>
			inGame(({ Signal }) => {
				const { signal, seen } = listened(Signal);
				signal.Disable();
				signal.Fire(1);
				expectEqual(signal.IsEnabled(), false);
				signal.Enable();
				signal.Fire(2);
				expectEqual(seen, [2]);
			}));

		it("queues FireThenDisconnect behind earlier fires", () =>
			inGame(({ Signal }) => {
				const { signal, seen } = listened(Signal);
				signal.Pause();
				signal.Fire(1);
				signal.FireThenDisconnect(2);
				signal.Fire(3);
				signal.Resume();
				expectEqual([seen, signal.ListenerCount()], [[1, 2], 0]);
			}));

		it("drops the queue on Destroy, after which fires do nothing and connecting is an error", () =>
			inGame(({ Signal }) => {
				const { signal, seen } = listened(Signal);
				signal.Pause();
				signal.Fire(1);
				signal.Destroy();
				signal.Destroy();
				signal.Enable();
				signal.Resume();
				signal.Fire(2);
				expectEqual(seen, []);
				expectError(() => signal.Connect(print), "Signal:Connect", "destroyed");
			}));
	});

	describe("sharing", () => {
		it("gives one signal for a name until it is destroyed", () =>
			inGame(({ Signal }) => {
				const first = Signal.shared("Round");
				expect(Signal.shared("Round")).to.equal(first);
				first.Destroy();
				expect(Signal.shared("Round")).never.to.equal(first);
			}));

		it("waits for a name, up to a timeout", () =>
			inGame(({ Signal }, world) => {
				task.delay(2, () => Signal.shared("Late"));
				expect(Signal.waitFor("Late", 1)).to.equal(undefined);
				expect(Signal.waitFor("Late", 5)).to.equal(Signal.shared("Late"));
				expect(world.now() < 2.5).to.equal(true);
			}));
	});

	it("sheds disconnected listeners, whether it is fired or only connected to", () =>
		inGame(
			({ Signal }) => {
				const { watch, left } = survivors();
				const [fired, churned] = [new Signal(), new Signal()];
				task.spawn(() => {
					const connections = fired.ConnectMany(table.create(100, () => {}));
					watch("on the fired signal", connections[0]);
					for (const connection of connections) connection.Disconnect();
					fired.Fire();
					watch("on the churned signal", churned.Connect(print)).Disconnect();
					for (const _ of $range(1, 100)) churned.Connect(print).Disconnect();
				});
				expectEqual([left(), fired.ListenerCount(), churned.ListenerCount()], [[], 0, 0]);
			},
			{ isStudio: false },
		));

	for (const isStudio of [true, false]) {
		it(`lets go of arguments, listeners and itself ${isStudio ? "in Studio" : "when live"}`, () =>
			inGame(
				({ Signal }, world) => {
					const { watch, left } = survivors();
					const lasting = new Signal<[object]>();
					const keptConnections = new Array<Connection>();
					const use = () => {
						const captured = watch("captured", {});
						keptConnections.push(lasting.Connect(() => captured));
						lasting.Once(() => task.wait());
						lasting.Connect(() => {});
						task.spawn(() => lasting.Wait());
						lasting.Fire(watch("first argument", {}));
						lasting.Fire(watch("last argument", {}));

						const dropped = watch("dropped signal", new Signal());
						dropped.Connect(() => dropped);
						dropped.Fire();
						const disconnected = watch("signal of a kept connection", new Signal());
						keptConnections.push(disconnected.Connect(print));
						for (const connection of keptConnections) connection.Disconnect();
					};
					task.spawn(use);
					world.frames(2);
					expectEqual(left(), []);
					expectEqual([lasting.ListenerCount(), keptConnections.size()], [1, 2]);
				},
				{ isStudio },
			));
	}

	it("reads well from plain Luau, with nils intact and errors at the caller's line", () =>
		inGame((_, world) => {
			runLuau(world, host.fs.readFile("tests/signal/fixtures/plainUse.luau"));
			expectEqual(world.output(), ["done"]);
		}));
};
