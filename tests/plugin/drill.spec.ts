import type { Drill } from "../../src/ui/WidgetState";
import { expectContains, expectEqual, expectFields } from "../support/assertions";
import type { World } from "../support/studio";
import { CLIENT_LEAK_LINE, inLeakyPlace, inPlace, SIGNAL_BEHAVIOURS } from "./support/places";
import { openWidget, Widget } from "./support/widget";

const HOARDER = `local bodies = {}
game:GetService("Players").PlayerAdded:Connect(function(player)
	player.CharacterAdded:Connect(function(character)
		bodies[character] = character.Name
	end)
end)
`;
const SLOW = { frameRate: 8 };

function startDrill(world: World) {
	const widget = openWidget(world);
	widget.click("LeaksTab", "FindLeaks", "Start drill");
	expectEqual(widget.state().drill.status, "running");
	return widget;
}

function resultOf(world: World, widget: Widget) {
	world.waitUntil(() => widget.state().drill.status !== "running", 60);
	world.wait();
	return widget.state().drill as Extract<Drill, { status: "done" }>;
}

export = () => {
	for (const signals of SIGNAL_BEHAVIOURS) {
		it(`reports growth per respawn, started from a client, with ${signals} signals`, () => {
			inLeakyPlace(
				(studio) => {
					const { client, players } = studio.play();
					const widget = startDrill(client);
					studio.wait(2);
					expectContains(widget.screen.text(), "Respawning characters: round", "%");
					const { respawns, grew, blindSpots } = resultOf(client, widget);
					expectEqual([respawns, blindSpots], [5, []]);
					const source = `Client (${players[0].Name})`;
					expectFields(grew, [
						{ source, label: "Connections", site: { line: CLIENT_LEAK_LINE }, perRespawn: 1 },
					]);

					studio.stop();
					expectFields(openWidget(studio.edit).state().drill, { status: "done", grew });
				},
				{ ...SLOW, signals },
			);
		});
	}

	it("names the script and its warning in a game with no runtime and warnings off", () => {
		inPlace((studio) => {
			const hoarder = studio.edit.addScript({ name: "Hoarder", source: HOARDER });
			const { server } = studio.play();
			const widget = startDrill(server);
			const { held, blindSpots } = resultOf(server, widget);
			const warnings = [{ line: 4, rule: "player-table" }];
			expectFields(held, [{ source: "Server", script: "ServerScriptService.Hoarder", warnings }]);
			expect(held[0].perRespawn >= 1).to.equal(true);
			expectContains(held[0].classes, "5 ");
			expectContains(blindSpots.join("\n"), "Server has no runtime");
			widget.click({ containing: "Hoarder:4" });
			expectEqual(studio.openedScripts(), [{ script: hoarder, line: 4 }]);
		}, SLOW);
	});

	for (const sceneAnalysis of ["notEnabled", "absent"] as const) {
		it(`says what it could not see when scene analysis is ${sceneAnalysis}`, () => {
			inLeakyPlace(
				(studio) => {
					const playtest = studio.run();
					playtest.join();
					const widget = startDrill(playtest.server);
					resultOf(playtest.server, widget);
					expectContains(widget.screen.text(), "Nothing that could be seen grew", "SceneAnalysisService");
				},
				{ ...SLOW, sceneAnalysis },
			);
		});
	}

	it("stops respawning on Cancel from another copy", () => {
		inLeakyPlace((studio) => {
			const { client, players } = studio.play();
			const inEdit = openWidget(studio.edit);
			inEdit.openTab("Leaks");
			const widget = startDrill(client);
			inEdit.click("Cancel");
			const character = players[0].Character;
			studio.wait(5);
			expectEqual(widget.state().drill, { status: "idle" });
			expect(players[0].Character).to.equal(character);
		}, SLOW);
	});

	it("goes on when one player leaves, and says so", () => {
		inLeakyPlace((studio) => {
			const playtest = studio.play(2);
			const [stayer, leaver] = playtest.players;
			const widget = startDrill(playtest.server);
			playtest.leave(leaver);
			const { grew, blindSpots } = resultOf(playtest.server, widget);
			expectFields(grew, [{ source: `Client (${stayer.Name})`, perRespawn: 1 }]);
			expectContains(blindSpots.join("\n"), "1 player left", `Client (${leaver.Name})`);
		}, SLOW);
	});

	it("fails clearly with no player, everyone leaving, or Stop", () => {
		inLeakyPlace((studio) => {
			const widget = openWidget(studio.edit);
			widget.openTab("Leaks");
			const playtest = studio.run();
			studio.wait(1);
			widget.click("FindLeaks", "Start drill");
			expectContains(widget.screen.text(), "no player to respawn");

			const player = playtest.join();
			widget.click("FindLeaks", "Start drill");
			playtest.leave(player);
			studio.wait(3);
			expectContains(widget.screen.text(), "Every player left");

			playtest.join();
			widget.click("FindLeaks", "Start drill");
			studio.stop();
			studio.wait(1);
			expectContains(widget.screen.text(), "The playtest ended before the drill did");
		}, SLOW);
	});
};
