import { expectEqual, expectError } from "../../support/assertions";
import { errorsDuring } from "../probes";

export = () => {
	it("spawns now, defers to later in the frame and delays to a later frame", () => {
		const order = new Array<string>();
		task.delay(0.05, () => order.push("delay"));
		task.defer(() => order.push("defer"));
		task.spawn(() => order.push("spawn"));
		order.push("caller");
		task.wait(0.2);
		expectEqual(order, ["spawn", "caller", "defer", "delay"]);
	});

	it("takes a frame over a negative or NaN wait", () => {
		expect(task.wait(-1) < 1).to.equal(true);
		expect(task.wait(0 / 0) < 1).to.equal(true);
	});

	it("cancels a waiting thread, ignores a dead one and refuses a running one", () => {
		let hasRun = false;
		const waiting = task.delay(0, () => (hasRun = true));
		task.cancel(waiting);
		task.cancel(waiting);
		task.wait(0.1);
		expectEqual([hasRun, coroutine.status(waiting)], [false, "dead"]);

		const outer = coroutine.running();
		let cancelledOuter = true;
		task.spawn(() => (cancelledOuter = pcall(() => task.cancel(outer))[0]));
		expect(cancelledOuter).to.equal(false);
		expect(() => task.cancel(coroutine.running())).to.throw();
	});

	it("refuses a thread that is already scheduled", () => {
		const delayed = task.delay(5, () => {});
		expect(() => task.spawn(delayed)).to.throw();
		expect(() => task.defer(delayed)).to.throw();
		task.cancel(delayed);
	});

	it("reports a spawned thread's error and spares the caller", () => {
		const messages = errorsDuring(() => task.spawn(() => error("planned failure", 0)));
		expectEqual(messages, ["planned failure"]);
	});

	it("leaves a coroutine's error to whoever resumed it", () => {
		const fail = () => error("planned failure", 0);
		const messages = errorsDuring(() => {
			const [ok, problem] = coroutine.resume(coroutine.create(fail));
			expectEqual([ok, problem], [false, "planned failure"]);
			expectError(coroutine.wrap(fail), "planned failure");
		});
		expectEqual(messages, []);
	});

	it("has a clock that moves on across a wait", () => {
		const started = os.clock();
		task.wait(0.2);
		expect(os.clock() - started > 0.1).to.equal(true);
	});
};
