import { expectContains, expectEqual, expectFields } from "../support/assertions";
import type { World } from "../support/studio";
import { inLeakyPlace, withCache } from "./support/places";
import { openWidget, Widget } from "./support/widget";

function withRanks(server: World, change: Parameters<typeof withCache>[2]) {
	withCache(server, "ranks", change);
	server.wait(1);
}

function chooseFilter(widget: Widget, choice: string) {
	widget.click("Filter");
	widget.click({ text: choice, within: "Choices" });
}

export = () => {
	it("filters lists and totals by side and by player, and lists by search", () => {
		inLeakyPlace((studio) => {
			const { server, players } = studio.play(2);
			const widget = openWidget(server);
			expectFields(widget.state().totals, { caches: 3, entries: 5, pools: 1, signals: 1, listeners: 2 });
			chooseFilter(widget, "Server");
			expectEqual(widget.names(), ["Ranks", "Bullets", "Tick"]);
			expectFields(widget.state().totals, { caches: 1, entries: 3 });
			chooseFilter(widget, "Client");
			expectEqual(widget.names(), ["Icons", "Icons"]);
			chooseFilter(widget, players[1].Name);
			expectFields(widget.state().totals, { caches: 1, entries: 1, pools: 0 });

			chooseFilter(widget, "All sides");
			widget.openTab("Caches");
			widget.screen.type("Search caches", "RAN");
			studio.wait(1);
			expectEqual(widget.names(), ["Ranks"]);
		});
	});

	it("keeps lists in natural order as objects come and go, and unchanged otherwise", () => {
		inLeakyPlace((studio) => {
			const { server } = studio.run();
			const widget = openWidget(server);
			const zones = server.run(() =>
				["zone 10", "Zone 9", "Area"].map((name) => new (server.runtime().Cache)({ name })),
			);
			studio.wait(1);
			expectEqual(widget.names(), ["Area", "Ranks", "Zone 9", "zone 10", "Bullets", "Tick"]);

			const { objectKeys } = widget.state();
			withRanks(server, (ranks) => ranks.Set("another", 1));
			expect(widget.state().totals.entries).to.equal(4);
			expect(widget.state().objectKeys).to.equal(objectKeys);

			server.run(() => zones[1].Destroy());
			studio.wait(1);
			expectEqual(widget.names(), ["Area", "Ranks", "zone 10", "Bullets", "Tick"]);
			expect(widget.state().objectKeys.pool).to.equal(objectKeys.pool);
		});
	});

	it("holds still while paused, and catches up on Resume", () => {
		inLeakyPlace((studio) => {
			const { server } = studio.run();
			const widget = openWidget(server);
			widget.openTab("Caches");
			widget.click("Pause");
			const frozen = widget.screen.text();
			withRanks(server, (ranks) => ranks.Set("while paused", 1));
			const late = server.run(() => new (server.runtime().Cache)({ name: "Late" }));
			studio.wait(3);
			expect(widget.screen.text()).to.equal(frozen);

			widget.click("Resume");
			expectContains(widget.screen.text(), "while paused", "Late");
			expectFields(widget.state().totals, { caches: 2, entries: 4 });
			server.run(() => late.Destroy());
		});
	});

	it("shows the difference from a baseline", () => {
		inLeakyPlace((studio) => {
			const { server } = studio.run();
			const widget = openWidget(server);
			widget.click("Baseline");
			withRanks(server, (ranks) => ranks.Delete("rank1"));
			expectEqual(
				widget.objects().map(({ sinceBaseline }) => sinceBaseline!),
				[-1, 0, 0],
			);
			expectFields(widget.state(), { totals: { entries: 2 }, totalsAtBaseline: { entries: 3 } });
			widget.click("Unmark");
			expect(widget.objects()[0].sinceBaseline).to.equal(undefined);
			expect(widget.state().totalsAtBaseline).to.equal(undefined);
		});
	});

	it("draws attention to an object with a concern, and opens it on its tab", () => {
		inLeakyPlace((studio) => {
			const { server } = studio.run();
			const widget = openWidget(server);
			withRanks(server, (ranks) => {
				for (const index of $range(1, 500)) ranks.Get(index);
			});
			studio.waitUntil(() => !widget.state().attention.isEmpty());
			expectEqual(widget.state().attention, [{ key: widget.objects()[0].key, concern: "poor-hit-rate" }]);
			studio.wait();
			widget.click({ containing: "Ranks" });
			expect(widget.state().view.tab).to.equal("caches");
			expectContains(widget.screen.text(), "rank1");
		});
	});

	it("leaves the state alone while only countdowns run", () => {
		inLeakyPlace((studio) => {
			const widget = openWidget(studio.play().client);
			widget.openTab("Caches");
			widget.click({ text: "Ranks", within: "List" });
			const { detail } = widget.state();
			const shown = widget.screen.text("Rows");
			expect(detail!.entries.size()).to.equal(3);
			studio.wait(3);
			expect(widget.state().detail).to.equal(detail);
			expect(widget.screen.text("Rows")).never.to.equal(shown);
		});
	});

	it("shows an entry's new value, though no figure of its cache changed", () => {
		inLeakyPlace((studio) => {
			const { server } = studio.run();
			const widget = openWidget(server);
			widget.openTab("Caches");
			withRanks(server, (ranks) => ranks.Set("rank2", "promoted"));
			studio.wait(0.5);
			expectContains(widget.screen.text("Rows"), "promoted");
		});
	});

	it("says so when a button's object has just gone", () => {
		inLeakyPlace((studio) => {
			const { server } = studio.run();
			const widget = openWidget(server);
			const { key } = widget.objects()[0];
			withRanks(server, (ranks) => ranks.Destroy());
			widget.act((actions) => actions.clear(key));
			expectFields(widget.state().notice, { ok: false, message: "That object is gone, so nothing was changed." });
		});
	});

	it("asks only for leaks while every widget is closed", () => {
		inLeakyPlace((studio) => {
			const { server, client } = studio.play();
			openWidget(client);
			client.plugin().closeWidget();
			studio.wait(2);
			const requests = new Array<string>();
			server.intercept("bindable", (values, name) => {
				if (name === "ToRuntime") requests.push(values[0] as string);
				return values;
			});
			studio.wait(4);
			// Each of the three copies, once a second.
			expect(requests.size()).to.equal(12);
			for (const request of requests) expectContains(request, '"leaksOnly":true');
		});
	});
};
