import { contains, expectContains, expectEqual, expectFields } from "../support/assertions";
import type { StudioOptions, World } from "../support/studio";
import { inLeakyPlace, SIGNAL_BEHAVIOURS, withCache } from "./support/places";
import { openWidget, Widget, widgetOf } from "./support/widget";

const BOTH_SIDES = ["Icons", "Ranks", "Bullets", "Tick"];

function labels(widget: Widget) {
	return widget.state().sources.map(({ label }) => label);
}

/** Gives the server enough objects with wide characters in their names for an update to need several chunks. */
function addManyCaches(server: World) {
	return server.run(() => {
		const caches = new Array<object>();
		for (const index of $range(1, 150)) {
			caches.push(new (server.runtime().Cache)({ name: `${"\u{20ac}\u{1f600}".rep(8)} ${index}` }));
		}
		return caches;
	});
}

export = () => {
	for (const signals of SIGNAL_BEHAVIOURS) {
		for (const pluginStart of ["before", "after", 3] as Array<StudioOptions["pluginStart"]>) {
			it(`shows both sides in every copy, with ${signals} signals and the plugin starting ${pluginStart}`, () => {
				inLeakyPlace(
					(studio) => {
						const { server, client, players } = studio.play();
						studio.wait(pluginStart === 3 ? 3.5 : 0);
						expectEqual(openWidget(client).names(), BOTH_SIDES);
						expectEqual(widgetOf(studio.edit).names(), BOTH_SIDES);
						for (const widget of [client, server, studio.edit].map(widgetOf)) {
							expectEqual(labels(widget), ["Server", `Client (${players[0].Name})`]);
							expectFields(widget.state().session, { phase: "live", problems: [] });
						}
					},
					{ signals, pluginStart },
				);
			});
		}

		it(`acts on the other side, in either direction, with ${signals} signals`, () => {
			inLeakyPlace(
				(studio) => {
					const { server, client } = studio.play();
					for (const [here, there, name] of [
						[client, server, "Ranks"],
						[server, client, "Icons"],
					] as const) {
						const widget = openWidget(here);
						widget.openTab("Caches");
						widget.click({ text: name, within: "List" });
						widget.click("Clear");
						widget.click("Yes, clear");
						expect(withCache(there, name.lower(), (cache) => cache.Count())).to.equal(0);
						expectContains(widget.screen.text("Message"), name);
					}
				},
				{ signals },
			);
		});
	}

	it("shows every client to every other, also when they link up late", () => {
		inLeakyPlace(
			(studio) => {
				const { clients } = studio.play(3);
				const widget = openWidget(clients[2]);
				expectEqual(widget.names(), ["Icons"]);
				studio.wait(12);
				expectEqual(widget.problems(), ["no-edit-copy"]);
				studio.wait(14);
				expectEqual(widget.problems(), []);
				expectEqual(widget.names(), ["Icons", "Icons", ...BOTH_SIDES]);
				expectEqual(studio.warnings(), []);
			},
			{ connectionDelay: 24, frameRate: 8 },
		);
	});

	it("batches, and cuts long messages into chunks of whole characters within 32 KB", () => {
		inLeakyPlace(
			(studio) => {
				const { server, client } = studio.play();
				const caches = addManyCaches(server);
				const chunks = new Array<string>();
				server.intercept("pluginConnection", (values) => {
					chunks.push(values[0] as string);
					return values;
				});
				const startedAt = studio.now();
				const widget = openWidget(client);
				studio.wait(2);
				expect(widget.state().totals.caches).to.equal(caches.size() + 2);
				expect(chunks.some((chunk) => chunk.sub(1, 1) === "+")).to.equal(true);
				for (const chunk of chunks) {
					expect(chunk.size() <= 32_000 && typeIs(utf8.len(chunk)[0], "number")).to.equal(true);
				}
				const batches = chunks.filter((chunk) => chunk.sub(1, 1) === "=").size();
				expect(batches <= (studio.now() - startedAt) * 10 + 1).to.equal(true);
			},
			{ frameRate: 64 },
		);
	});

	it("finds a smaller chunk size if the engine has a lower limit", () => {
		inLeakyPlace(
			(studio) => {
				const { server, client } = studio.play();
				const caches = addManyCaches(server);
				const widget = openWidget(client);
				studio.wait(2);
				expect(widget.state().totals.caches).to.equal(caches.size() + 2);
				expectEqual(widget.problems(), []);
			},
			{ messageLimit: 4096 },
		);
	});

	it("picks the playtest up again after the plugin is reloaded", () => {
		inLeakyPlace((studio) => {
			const { client } = studio.play();
			openWidget(client);
			studio.reloadPlugin();
			const widget = openWidget(client);
			expectEqual(widget.names(), BOTH_SIDES);
			expectEqual(widget.problems(), []);
		});
	});

	it("finds the bridge again after the game deletes it", () => {
		inLeakyPlace((studio) => {
			const { server } = studio.run();
			const widget = openWidget(server);
			server.run(() => server.find("ReplicatedStorage.CacheInspectorServerBridge.ToPlugin").Destroy());
			withCache(server, "ranks", (ranks) => ranks.Set("new", 1));
			studio.wait(8);
			expect(widget.state().totals.entries).to.equal(4);
			expectEqual(widget.problems(), []);
		});
	});

	it("hears an Actor's runtime as a source of its own, and lets it go when it falls silent", () => {
		inLeakyPlace((studio) => {
			const { server } = studio.run();
			const widget = openWidget(server);
			const actor = server.run(() => {
				const worker = new Instance("Actor");
				worker.Name = "Pathfinder";
				worker.Parent = game.GetService("ServerScriptService");
				return worker;
			});
			const source = '_G.paths = require(game.ReplicatedStorage.CacheInspector).Cache.new({ name = "Paths" })';
			server.addScript({ name: "Work", source, service: "ServerScriptService.Pathfinder" });
			studio.wait(2);
			expectEqual(labels(widget), ["Server", "Server (runtime 2)"]);
			expectEqual(widget.names(), ["Paths", "Ranks", "Bullets", "Tick"]);

			const { id } = widget.state().sources[1];
			server.intercept("bindable", (values) => (contains(values[0] as string, id) ? undefined : values));
			server.run(() => actor.Destroy());
			studio.wait(12);
			expectEqual(labels(widget), ["Server"]);
			expectEqual(widget.problems(), []);
		});
	});
};
