import { seededRandom } from "../support/seededRandom";
import { inGame } from "../support/studio";

type PacerModule = typeof import("../../src/runtime/library/crossServer/Pacer");

export = () => {
	for (const servers of [1, 100, 10_000]) {
		it(`holds ${servers} eager servers to about 40 messages a minute in all`, () => {
			inGame((_, world) => {
				const { Pacer } = world.require<PacerModule>(
					"ReplicatedStorage.CacheInspector.library.crossServer.Pacer",
				);
				// All servers hear the same messages, so one pacer stands for them all.
				const pacer = new Pacer();
				const random = seededRandom(servers);
				let published = 0;
				for (const second of $range(1, 720)) {
					const turns = math.floor(servers * math.exp(-pacer.level()) + random.fraction());
					for (const _ of $range(1, turns)) pacer.noteMessage();
					if (second > 120) published += turns;
					world.jumpClock(1);
				}
				expect(published / 10).to.be.near(40, 2);
			});
		});
	}
};
