import type { Cache } from "../../src/runtime";
import { expectEqual } from "../support/assertions";
import { collectGarbage, liveKilobytes } from "../support/collectGarbage";
import { ENGINE_SETTINGS, inGame } from "../support/studio";
import { contents } from "./cacheTools";

function weakSet() {
	return setmetatable(new Set<object>(), { __mode: "k" });
}

function survivors(weak: Set<object>) {
	collectGarbage();
	return weak.size();
}

const WAYS_OUT: Record<string, (cache: Cache<object, object>) => void> = {
	expiry: () => task.wait(6),
	eviction: (cache) => cache.Resize(0),
	Clear: (cache) => cache.Clear(),
	Destroy: (cache) => cache.Destroy(),
	Delete: (cache) => contents(cache).forEach((_, key) => cache.Delete(key)),
};

export = () => {
	for (const [way, remove] of pairs(WAYS_OUT)) {
		it(`lets go of keys, values and callbacks after ${way}`, () => {
			inGame(({ Cache }) => {
				const cache = new Cache<object, object>({ ttl: 5 });
				const weak = weakSet();
				task.spawn(() => {
					const [key, value, captured, loadedKey] = [{}, {}, {}, {}];
					cache.Set(key, value, undefined, () => captured);
					weak.add(key).add(value).add(captured).add(loadedKey);
					weak.add(cache.GetOrLoad(loadedKey, () => ({})));
				});
				expectEqual(survivors(weak), 5);
				task.spawn(remove, cache);
				task.wait(way === "expiry" ? 7 : 0);
				expectEqual([survivors(weak), cache.Count()], [0, 0]);
			});
		});
	}

	it("does not keep a dropped cache alive, whatever it was waiting for", () => {
		inGame(({ Cache, Cooldown }) => {
			const weak = weakSet();
			task.spawn(() => {
				const cache = new Cache<string, object>({ ttl: 3600, removeOnLeave: true });
				const cooldown = new Cooldown({ seconds: 3600 });
				const held = { cache };
				cache.Set("a", held);
				cache.GetEvent("expire").Connect(() => cache.Count());
				cooldown.Try(held);
				weak.add(cache).add(cooldown).add(held);
			});
			expectEqual(survivors(weak), 0);
		});
	});

	it("gives its memory back once a large cache has emptied", () => {
		inGame(({ Cache }) => {
			const cache = new Cache<number, number>({ ttl: 1 });
			const before = liveKilobytes();
			for (const key of $range(1, 20_000)) cache.Set(key, key);
			const full = liveKilobytes() - before;
			task.wait(2);
			expect(liveKilobytes() - before < full / 20).to.equal(true);
			expectEqual(cache.Stats().expirations, 20_000);
		});
	});

	for (const settings of ENGINE_SETTINGS) {
		it(`removes a leaving player's keys only if asked, after the game's handlers, with ${settings.name}`, () => {
			inGame(({ Cache }, world) => {
				const lastSeen = new Array<number>();
				const readOnLeave = () =>
					game.GetService("Players").PlayerRemoving.Connect((player) => lastSeen.push(tidy.Get(player, 0)));
				readOnLeave();
				const tidy = new Cache<unknown, number>({ removeOnLeave: true });
				readOnLeave();
				const plain = new Cache<unknown, number>({ ttl: 60 });
				const [leaver, stayer] = [world.join("Ada"), world.join("Bo")];
				for (const key of [leaver, leaver.UserId, tostring(leaver.UserId), stayer]) {
					tidy.Set(key, 1);
					plain.Set(key, 1);
				}
				world.leave(leaver);
				task.wait();
				expectEqual([tidy.Count(), tidy.Has(stayer), plain.Count(), lastSeen], [1, true, 4, [1, 1]]);
			}, settings);
		});
	}
};
