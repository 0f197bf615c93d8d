import { expectContains, expectEqual, expectError } from "../support/assertions";
import { inGame } from "../support/studio";

export = () => {
	it("fires only on change, counting false, nil and NaN as values", () =>
		inGame(({ ValueSignal }) => {
			const value = new ValueSignal<unknown>(1);
			const log = new Array<string>();
			value.Connect((now, before) => log.push(`${before}>${now}`));
			const changed = [value.Set(1), value.Set(false), value.Set(false), value.Set(undefined), value.Set(0)];
			expectEqual(changed, [false, true, false, true, true]);
			expectEqual(log, ["1>false", "false>nil", "nil>0"]);
			expectEqual([value.Set(0 / 0), value.Set(0 / 0)], [true, false]);
		}));

	it("takes its own idea of sameness", () =>
		inGame(({ ValueSignal }) => {
			const value = new ValueSignal(10, { equals: (a, b) => math.abs(a - b) < 1 });
			expectEqual([value.Set(10.5), value.Get(), value.Set(12), value.Get()], [false, 10, true, 12]);
		}));

	it("tells an observer the present value at once", () =>
		inGame(({ ValueSignal }) => {
			const value = new ValueSignal("lobby");
			const log = new Array<string>();
			const connection = value.Observe((now, before) => log.push(`${before}>${now}`));
			value.Set("round");
			connection.Disconnect();
			value.Set("lobby");
			expectEqual(log, ["nil>lobby", "lobby>round"]);
		}));

	it("tells every listener the latest value last, when one of them sets it", () =>
		inGame(({ ValueSignal }) => {
			const health = new ValueSignal(50);
			const seen = new Array<number>();
			health.Connect((now) => health.Set(math.min(now, 100)));
			health.Connect((now) => seen.push(now));
			health.Set(130);
			expectEqual([seen, health.Get()], [[130, 100], 100]);
		}));

	it("stops listeners that change it for ever", () =>
		inGame(({ ValueSignal }, world) => {
			const value = new ValueSignal(0);
			value.Connect((now) => value.Set(now + 1));
			value.Set(1);
			expectContains(world.takeErrors()[0], "100 times in a row");
			value.Destroy();
			expectEqual(value.Set(-1), true);
			expectError(() => value.Connect(print), "destroyed");
		}));
};
