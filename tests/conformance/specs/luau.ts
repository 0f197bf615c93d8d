// What the runtime asks of Luau itself, where the engine's build could differ from a standalone one.
import { expectEqual } from "../../support/assertions";

const NESTED_RESUMES = 150;
const GIVE_UP_AFTER_HEAPS = 40;

function plantSentinel(weak: Map<number, object>) {
	weak.set(1, {});
}

export = () => {
	it("collects garbage within one frame when enough is allocated", () => {
		const weak = setmetatable(new Map<number, object>(), { __mode: "v" });
		task.spawn(plantSentinel, weak);
		const hasSentinel = () => weak.has(1);
		for (let kilobytes = gcinfo() * GIVE_UP_AFTER_HEAPS; kilobytes > 0 && hasSentinel(); kilobytes--) {
			buffer.create(1000);
		}
		expect(hasSentinel()).to.equal(false);
	});

	it("nests resumes deeper than a signal nests its fires", () => {
		let depth = 0;
		const deeper = () => {
			if (++depth < NESTED_RESUMES) coroutine.resume(coroutine.create(deeper));
		};
		deeper();
		expect(depth).to.equal(NESTED_RESUMES);
	});

	it("lets a thread that was resumed by hand wait for the scheduler, inside xpcall", () => {
		let caught: unknown;
		const failLater = () => {
			task.wait();
			error("planned failure", 0);
		};
		coroutine.resume(coroutine.create(() => xpcall(failLater, (problem) => (caught = problem))));
		task.wait(0.1);
		expect(caught).to.equal("planned failure");
	});

	it("says that a metamethod cannot yield", () => {
		const probe = setmetatable({} as { canYield: boolean }, { __index: () => coroutine.isyieldable() });
		expectEqual([probe.canYield, coroutine.isyieldable()], [false, true]);
	});

	it("encodes a bare string as JSON", () => {
		expect(game.GetService("HttpService").JSONEncode("Ada")).to.equal('"Ada"');
	});
};
