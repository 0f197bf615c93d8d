import { expectContains, expectEqual, expectFields } from "../support/assertions";
import { cloudOf } from "../support/cloud";
import { inGame } from "../support/studio";
import { Viewer } from "../support/Viewer";

function factsOf(viewer: Viewer) {
	return new Map(viewer.summary("Events").facts.map(({ label, value }) => [label, value]));
}

export = () => {
	it("shows pending writes, budget, errors and hit source", () => {
		inGame(({ CrossServerCache }, world) => {
			const cache = CrossServerCache.shared("Events", { writeInterval: 60 });
			cache.Get("a");
			cache.Set("a", 1).Wait();
			cache.Set("a", { text: "pending" });
			cache.Get("a");
			const viewer = new Viewer(world);
			expectFields(factsOf(viewer), {
				["Pending writes"]: "1",
				["Hit source"]: "1 local, 1 store, 0 fallback",
				Budget: "199 reads, 99 writes",
				Errors: "0",
			});
			expectContains(viewer.detail("Events").entries[0].value, "pending");
			expectEqual(viewer.summary("Events").concerns, []);
		});
	});

	it("makes no request for any button, and says that it touched only the local copy", () => {
		inGame(({ CrossServerCache }, world) => {
			const cache = CrossServerCache.shared("Events", { store: "data" });
			cache.Set("a", 1).Wait();
			const before = table.clone(cloudOf(world).counts);
			const viewer = new Viewer(world);
			expectContains(viewer.summary("Events").note, "only this server's local copy");
			for (const outcome of [
				viewer.press("clean", "Events"),
				viewer.press("clear", "Events"),
				viewer.resize("Events", 5),
			]) {
				expectContains(outcome.message, "local copy");
			}
			task.wait(10);
			expectFields(cloudOf(world).counts, { dataReads: before.dataReads, dataWrites: before.dataWrites });
			expectEqual([cache.Count(), cache.Get("a")], [0, 1]);
		});
	});

	it("is degraded with API access off, and says what to do", () => {
		inGame(
			({ CrossServerCache }, world) => {
				CrossServerCache.shared("Events").Set("a", 1).Wait();
				const viewer = new Viewer(world);
				expectFields(viewer.summary("Events"), { concerns: ["degraded"], stats: { count: 1 } });
				expectContains(viewer.summary("Events").note, "enable Studio access to API services");
				expectContains(factsOf(viewer).get("Errors"), "1, last: Studio has no access");
			},
			{ apiAccess: false },
		);
	});

	it("flags a load that never answers", () => {
		inGame(({ CrossServerCache }, world) => {
			CrossServerCache.shared("Events").Load("k", () => task.wait(1000));
			task.wait(17);
			expectFields(new Viewer(world).summary("Events"), { stats: { stuckLoads: 1 } });
		});
	});

	it("does not report a departed player's lasting value as a leak", () => {
		inGame(({ CrossServerCache, getLeaks }, world) => {
			const player = world.join();
			CrossServerCache.shared("Events", { store: "data" }).Set(player.UserId, 1);
			world.leave(player);
			task.wait(15);
			expectEqual(getLeaks(), []);
		});
	});
};
