import { expectContains, expectEqual, expectError } from "../support/assertions";
import { seededRandom } from "../support/seededRandom";
import { inGame } from "../support/studio";

export = () => {
	describe("Debounce", () => {
		it("blocks calls until the running one has returned its result", () => {
			inGame(({ Debounce }) => {
				const debounce = new Debounce((amount: number) => {
					task.wait(1);
					return amount * 2;
				});
				task.delay(0.5, () => expectEqual([debounce.IsLocked(), debounce.Call(5) === undefined], [true, true]));
				expectEqual([debounce.Call(1), debounce.Call(2), debounce.IsLocked()], [2, 4, false]);
			});
		});

		it("unlocks after an error, and after its thread is cancelled", () => {
			inGame(({ Debounce }) => {
				const debounce = new Debounce((work: () => unknown) => work());
				expectError(() => debounce.Call(() => error("boom")), "boom");
				task.cancel(task.spawn(() => debounce.Call(() => task.wait(60))));
				expectEqual(
					debounce.Call(() => false),
					false,
				);
			});
		});

		it("stays locked for its cooldown", () => {
			inGame(({ Debounce }) => {
				let calls = 0;
				const debounce = new Debounce(() => calls++, { cooldown: 1 });
				for (const _ of $range(1, 8)) {
					debounce.Call();
					task.wait(0.25);
				}
				expectEqual(calls, 2);
			});
		});

		it("links to engine events and signals until it is destroyed", () => {
			inGame(({ Debounce, Signal }, world) => {
				const heard = new Array<string>();
				const debounce = new Debounce((word: string) => {
					heard.push(word);
					task.wait(1);
					if (word === "last") error("boom");
				});
				const [event, signal] = [new Instance("BindableEvent"), new Signal<[string]>()];
				const links = [debounce.Link(event.Event, event), debounce.Link(signal, event)];
				event.Fire("first");
				task.wait();
				signal.Fire("blocked");
				task.wait(1);
				signal.Fire("last");
				debounce.Destroy();
				task.wait(2);
				debounce.Call("destroyed");
				expectEqual(
					[heard, links.map((link) => link.Connected)],
					[
						["first", "last"],
						[false, false],
					],
				);
				expectContains(world.takeErrors()[0], "boom");
				expectError(() => debounce.Link({} as never), "Debounce:Link: event");
			});
		});

		it("links to a signal whose connections throw on unknown fields", () => {
			inGame(({ Debounce }, world) => {
				const GoodSignal =
					world.peer<new () => { Connect(callback: Callback): { Disconnect(): void }; Fire(): void }>(
						"goodsignal",
					);
				const signal = new GoodSignal();
				let calls = 0;
				const debounce = new Debounce(() => calls++);
				debounce.Link(signal).Disconnect();
				debounce.Link(signal);
				signal.Fire();
				debounce.Destroy();
				expectEqual([calls, rawget(signal, "_handlerListHead")], [1, false]);
			});
		});
	});

	describe("Cooldown", () => {
		it("makes each key wait separately, and forgets it afterwards", () => {
			inGame(({ Cooldown }) => {
				const cooldown = new Cooldown({ seconds: 2 });
				expectEqual([cooldown.Try("a"), cooldown.Try("a"), cooldown.Try("b", 5)], [true, false, true]);
				task.wait(1);
				expectEqual([cooldown.Try("a"), cooldown.TimeLeft("a"), cooldown.Count()], [false, 1, 2]);
				task.wait(1);
				expectEqual([cooldown.Count(), cooldown.Try("a"), cooldown.Try("b")], [1, true, false]);
				cooldown.Reset("b");
				expectEqual(cooldown.Try("b"), true);
				cooldown.Clear();
				expectEqual(cooldown.Count(), 0);
			});
		});

		it("refuses bad arguments, and Try after Destroy", () => {
			inGame(({ Cooldown }) => {
				expectError(() => new Cooldown({} as never), "Cooldown.new: seconds");
				const cooldown = new Cooldown({ seconds: 1 });
				expectError(() => cooldown.Try(undefined), "Cooldown:Try: key");
				expectError(() => cooldown.Try("a", -1), "Cooldown:Try: seconds");
				cooldown.Destroy();
				expectError(() => cooldown.Try("a"), "destroyed");
			});
		});
	});

	describe("RateLimiter", () => {
		for (const admit of ["upTo", "past"] as const) {
			it(`agrees with a list of every try when it admits ${admit} the limit`, () => {
				inGame(({ RateLimiter }, world) => {
					const random = seededRandom(3);
					const limiter = new RateLimiter({ limit: 3, window: 2, admit });
					const counted = [new Array<number>(), new Array<number>()];
					for (const _ of $range(1, 600)) {
						const key = random.integer(0, 1);
						const recent = counted[key].filter((time) => time + 2 > os.clock());
						const isFull = recent.size() >= 3;
						expectEqual(limiter.Remaining(key), math.max(3 - recent.size(), 0));
						expectEqual(limiter.TimeLeft(key), isFull ? recent[recent.size() - 3] + 2 - os.clock() : 0);
						expectEqual(limiter.Try(key), admit === "past" ? isFull : !isFull);
						if (admit === "past" || !isFull) counted[key].push(os.clock());
						world.jumpClock(random.pick([0, 0, 0.125, 0.25, 1]));
					}
				});
			});
		}

		it("forgets idle keys, and refuses bad options", () => {
			inGame(({ RateLimiter }) => {
				const limiter = new RateLimiter({ limit: 1, window: 1 });
				for (const key of $range(1, 100)) limiter.Try(key);
				expectEqual(limiter.Count(), 100);
				task.wait(1);
				expectEqual(limiter.Count(), 0);
				expectError(() => new RateLimiter({ limit: 0, window: 1 }), "RateLimiter.new: limit");
				expectError(() => new RateLimiter({ limit: 1 } as never), "RateLimiter.new: window");
			});
		});
	});
};
