import { expectEqual } from "../support/assertions";
import type { Studio } from "../support/studio";
import { inWidget, NARROW, WIDE } from "./support/inWidget";
import { listOf, OBJECTS, sampleObject } from "./support/sampleGame";
import { Sample, SAMPLES } from "./support/sampleStates";

function manyCaches(count: number, entries: number): Sample {
	const objects = listOf(count, (id) => sampleObject(id, `Cache ${id}`, { kind: "cache", count: entries }));
	return { view: { tab: "caches" }, objects };
}

/** How many elements are made during `work`. Every render makes at least one. */
function countElements(studio: Studio, work: () => void) {
	const roact = studio.edit.plugin().require<{ jsx: Callback }>("include.node_modules.@rbxts.roact.src");
	const { jsx } = roact;
	let count = 0;
	roact.jsx = (...values: Array<unknown>) => {
		count += 1;
		return jsx(...values);
	};
	work();
	roact.jsx = jsx;
	return count;
}

export = () => {
	it("mounts as many objects for ten times the caches and entries", () => {
		const counts = new Array<number>();
		for (const sample of [manyCaches(100, 10_000), manyCaches(1000, 100_000)]) {
			inWidget(sample, WIDE, ({ screen }) => counts.push(screen.countObjects()));
		}
		expect(counts[1]).to.equal(counts[0]);
	});

	it("scrolls to the last of many caches and entries, asking only for what is in view", () => {
		inWidget(manyCaches(1000, 100_000), WIDE, ({ screen, plugin, settle }) => {
			const mounted = screen.countObjects();
			screen.scroll("Objects", 1e7);
			screen.scroll("Rows", 1e7);
			settle();
			expectEqual(
				[screen.has("Cache 999"), screen.has("Dev_99999"), screen.countObjects() <= mounted],
				[true, true, true],
			);
			expectEqual([plugin.visible().size(), plugin.visible()[13]], [14, "object999"]);
			expect(plugin.store.getState().view.query.limit).to.equal(50);
		});
	});

	it("ticks countdowns with no render, and stops them while paused", () => {
		inWidget(SAMPLES.cacheEntries, WIDE, ({ screen, studio, plugin }) => {
			const timeLeft = () => screen.text({ name: "TimeLeft", within: "Row2" });
			const barWidth = () => screen.find({ name: "Fill", within: "Row2" }).AbsoluteSize.X;
			const widthBefore = barWidth();
			expect(timeLeft()).to.equal("43s");
			expect(countElements(studio, () => studio.wait(10))).to.equal(0);
			expectEqual([timeLeft(), barWidth() < widthBefore], ["33s", true]);

			plugin.set({ frozenAt: studio.edit.runAsPlugin(() => os.clock()) });
			studio.wait(1);
			const writes = screen.countWrites();
			studio.wait(5);
			expectEqual([timeLeft(), screen.countWrites()], ["33s", writes]);
		});
	});

	it("leaves an entry's row alone when a poll only confirms it, and follows a renewed one", () => {
		inWidget(SAMPLES.cacheEntries, NARROW, ({ screen, studio, plugin, settle }) => {
			const detail = plugin.store.getState().detail!;
			const poll = (renewal: number) => {
				const entries = detail.entries.map((entry) => ({
					...entry,
					age: entry.age! + 2,
					expiresIn: entry.expiresIn! - 2 + renewal,
				}));
				plugin.set({ detail: { ...detail, entries, receivedAt: detail.receivedAt + 2 } });
				settle();
			};
			studio.wait(2);
			const confirming = countElements(studio, () => poll(0));
			const renewing = countElements(studio, () => poll(10));
			expect(confirming * 5 < renewing).to.equal(true);
			expect(screen.text({ name: "TimeLeft", within: "Row2" })).to.equal("51s");
		});
	});

	it("renders only the row whose object changed, and glides its bar through a binding", () => {
		const counts = new Array<number>();
		for (const objects of [[OBJECTS[0]], OBJECTS]) {
			inWidget({ view: { tab: "caches" }, objects }, NARROW, ({ screen, studio, plugin, settle }) => {
				const share = () => screen.find({ name: "Fill", within: "object1" }).Size.X.Scale;
				plugin.setObject("object1", sampleObject(1, "Ranks", { kind: "cache", count: 125, maxSize: 500 }));
				counts.push(countElements(studio, settle));
				expect(share() > 0.25 && share() < 312 / 500).to.equal(true);
				expect(countElements(studio, () => studio.wait(1))).to.equal(0);
				expect(share()).to.equal(0.25);
			});
		}
		expectEqual([counts[0] > 0, counts[1]], [true, counts[0]]);
	});
};
