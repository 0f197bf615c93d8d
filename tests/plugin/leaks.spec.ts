import { expectContains, expectEqual, expectFields } from "../support/assertions";
import type { Studio } from "../support/studio";
import { CLIENT_LEAK_LINE, inLeakyPlace, LEAK_SECONDS, SERVER_LEAK_LINE } from "./support/places";
import { openWidget, Widget, widgetOf } from "./support/widget";

/** Plays until the server and the first client have each leaked. */
function playAndLeak(studio: Studio, clients = 1) {
	const playtest = studio.play(clients);
	playtest.leave(playtest.join("Bo"));
	playtest.respawn(playtest.players[0]);
	playtest.respawn(playtest.players[0]);
	studio.wait(LEAK_SECONDS);
	return playtest;
}

function leakLines(widget: Widget) {
	return widget
		.state()
		.leaks.map(({ side, group }) => `${side} ${group.line}`)
		.sort();
}

const SERVER_LEAK = `server ${SERVER_LEAK_LINE}`;
const CLIENT_LEAK = `client ${CLIENT_LEAK_LINE}`;
const SLOW = { frameRate: 8 };

export = () => {
	it("marks leaks as new until the user has left the Leaks tab", () => {
		inLeakyPlace((studio) => {
			const widget = openWidget(playAndLeak(studio).client);
			widget.openTab("Leaks");
			expectEqual(leakLines(widget), [CLIENT_LEAK, SERVER_LEAK]);
			expect(widget.screen.findAll({ text: "New" }).size()).to.equal(2);
			widget.openTab("Overview");
			widget.openTab("Leaks");
			expect(widget.screen.has({ text: "New" })).to.equal(false);
		}, SLOW);
	});

	it("releases the server's leak from the client's widget", () => {
		inLeakyPlace((studio) => {
			const widget = openWidget(playAndLeak(studio).client);
			widget.openTab("Leaks");
			widget.screen.type("Search leaks", "player bo");
			studio.wait(1);
			expectEqual(leakLines(widget), [SERVER_LEAK]);
			widget.click({ text: "1 connection", within: "List" });
			widget.click("Clean");
			studio.wait(1);
			expectFields(widget.state().totals, { leaks: 1, listeners: 1 });
		}, SLOW);
	});

	it("keeps the last playtest in Edit until the next begins", () => {
		inLeakyPlace((studio) => {
			openWidget(playAndLeak(studio).client);
			studio.stop();
			studio.wait(10);
			const widget = openWidget(studio.edit);
			expect(widget.state().session.phase).to.equal("ended");
			expectEqual(leakLines(widget), [CLIENT_LEAK, SERVER_LEAK]);
			expectEqual(widget.names(), ["Icons", "Ranks", "Bullets", "Tick"]);
			expectEqual(widget.problems(), []);

			widget.openTab("Leaks");
			widget.click("Clear");
			widget.click("Yes, clear");
			expect(widget.state().totals.leaks).to.equal(1);

			studio.play();
			studio.wait(2);
			expectEqual(leakLines(widget), []);
			expect(widget.state().sources.size()).to.equal(2);
			expect(widget.state().frozenAt).to.equal(undefined);
		}, SLOW);
	});

	it("keeps the leaks of a playtest with every widget closed, and says that it has no more", () => {
		inLeakyPlace((studio) => {
			playAndLeak(studio);
			studio.stop();
			const widget = openWidget(studio.edit);
			expectEqual(leakLines(widget), [CLIENT_LEAK, SERVER_LEAK]);
			expectEqual(widget.problems(), ["only-leaks-kept"]);
		}, SLOW);
	});

	it("keeps a departed client's leaks under a label that says so, and drops one that had none", () => {
		inLeakyPlace((studio) => {
			const playtest = playAndLeak(studio, 2);
			const [leaker, other] = playtest.players;
			const widget = openWidget(playtest.server);
			playtest.leave(leaker);
			playtest.leave(other);
			studio.wait(7);
			expectEqual(
				widget.state().sources.map(({ label }) => label),
				["Server", `Client (${leaker.Name}, left)`],
			);
			expectEqual(widget.names(), ["Ranks", "Bullets", "Tick"]);
			expectEqual(widget.problems(), []);

			const { key } = widget.state().leaks.find(({ side }) => side === "client")!;
			widget.act((actions) => actions.cleanLeak(key));
			expectContains(widget.screen.text("Message"), "left) is no longer running");
		}, SLOW);
	});

	it("lists a line once when a departed client and a present one both leaked there", () => {
		inLeakyPlace((studio) => {
			const playtest = playAndLeak(studio, 2);
			const [stayer, leaver] = playtest.players;
			playtest.respawn(leaver);
			studio.wait(LEAK_SECONDS);
			const widget = openWidget(playtest.server);
			const clientScripts = () =>
				widget
					.state()
					.leaks.filter(({ side }) => side === "client")
					.map(({ group }) => group.script);
			expectEqual(clientScripts().size(), 2);
			playtest.leave(leaver);
			studio.wait(7);
			expectEqual(clientScripts(), [`Players.${stayer.Name}.PlayerScripts.Hud`]);
		}, SLOW);
	});

	it("opens a leak's line in the Edit original, from a client", () => {
		inLeakyPlace((studio) => {
			const widget = openWidget(playAndLeak(studio).client);
			widget.openTab("Leaks");
			widget.click({ containing: `Hud:${CLIENT_LEAK_LINE}`, within: "List" });
			widget.click({ containing: `Main:${SERVER_LEAK_LINE}`, within: "List" });
			expectEqual(studio.openedScripts(), [
				{ script: studio.edit.find("StarterPlayer.StarterPlayerScripts.Hud"), line: CLIENT_LEAK_LINE },
				{ script: studio.edit.find("ServerScriptService.Main"), line: SERVER_LEAK_LINE },
			]);
		}, SLOW);
	});

	it("warns in Output once per line, from one copy, with every widget closed", () => {
		inLeakyPlace((studio) => {
			const widget = openWidget(studio.edit);
			widget.openTab("Settings");
			widget.click("Warn in Output during a playtest");
			studio.edit.plugin().closeWidget();
			const playtest = playAndLeak(studio);
			playtest.leave(playtest.join("Cy"));
			studio.wait(LEAK_SECONDS);
			const [client, server, extra] = studio.warnings().sort();
			expectContains(client, `Hud:${CLIENT_LEAK_LINE}`, "leaked-connection");
			expectContains(server, `ServerScriptService.Main:${SERVER_LEAK_LINE}`, "certain leak", "Bo");
			expect(extra).to.equal(undefined);
		}, SLOW);
	});

	for (const placeId of [0, 1818]) {
		it(`remembers an ignored leak in every copy and the next session of place ${placeId}, but no other`, () => {
			const settings = inLeakyPlace(
				(studio) => {
					studio.edit.game.Name = "Arena.rbxl";
					const { client, server } = playAndLeak(studio);
					expectEqual(studio.warnings(), []);
					const widget = openWidget(client);
					widget.openTab("Leaks");
					widget.click({ containing: "Client (", within: "List" });
					widget.click("Ignore");
					expectEqual(leakLines(widget), [SERVER_LEAK]);
					expectFields(widgetOf(server).state(), { ignoredLeaks: 1, totals: { leaks: 1 } });
					widget.click("Show 1 ignored");
					expectEqual(leakLines(widget), [CLIENT_LEAK, SERVER_LEAK]);
					return studio.settings();
				},
				{ ...SLOW, placeId },
			);

			const leaksIn = (name: string, id: number) =>
				inLeakyPlace(
					(studio) => {
						studio.edit.game.Name = name;
						return leakLines(widgetOf(playAndLeak(studio).client));
					},
					{ ...SLOW, settings, placeId: id },
				);
			expectEqual(leaksIn("Arena.rbxl", placeId), [SERVER_LEAK]);
			expectEqual(leaksIn("Lobby.rbxl", placeId * 2), [CLIENT_LEAK, SERVER_LEAK]);
		});
	}

	it("opens the next playtest's leak, not the news that the last one's has gone", () => {
		inLeakyPlace((studio) => {
			const widget = openWidget(studio.edit);
			widget.openTab("Leaks");
			for (const _ of $range(1, 2)) {
				const playtest = studio.run();
				playtest.leave(playtest.join());
				studio.wait(LEAK_SECONDS);
				expectEqual(widget.state().view.openLeak, widget.state().leaks[0].key);
				studio.stop();
				studio.wait(1);
			}
		});
	});
};
