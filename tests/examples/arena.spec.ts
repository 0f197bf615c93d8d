// The whole path, by clicking: install the runtime in Edit, play the example, and work the Client copy's widget.
import type { Signal } from "../../src/runtime";
import { openWidget } from "../plugin/support/widget";
import { expectContains, expectEqual } from "../support/assertions";
import { plantedInFolder } from "../support/plantedLeaks";
import type { Target } from "../support/screen";
import { ENGINE_SETTINGS, inStudio, type Studio } from "../support/studio";

const GAME = "examples/arena";
const LEAK_TITLES: Record<string, string> = {
	"leaked-connection": "Leaked connection",
	"player-table": "Player entry left behind",
	"endless-loop": "Endless loop",
	"unreturned-object": "Unreturned object",
};

/** Everyone respawns once; one guest leaves for good, and another leaves and comes back. */
function playExample(studio: Studio) {
	studio.edit.addFolder(GAME);
	openWidget(studio.edit).click("Install runtime");
	studio.edit.plugin().closeWidget();

	const playtest = studio.play();
	const guests = [playtest.join("Brook"), playtest.join("Cass")];
	studio.wait(1);
	for (const player of [playtest.players[0], ...guests]) playtest.respawn(player);
	studio.wait(1);
	for (const guest of guests) playtest.leave(guest);
	playtest.join("Cass");
	studio.wait(15);
	return playtest;
}

export = () => {
	const planted = plantedInFolder(GAME);

	for (const settings of ENGINE_SETTINGS) {
		for (const pluginStart of ["after", "before"] as const) {
			const clientDestroy = pluginStart === "before";
			it(`shows and mends the example's leaks with ${settings.name}, the plugin starting ${pluginStart} it`, () => {
				inStudio(
					(studio) => {
						const { server, client } = playExample(studio);
						const { screen, click } = openWidget(client);
						const inList = (text: string): Target => ({ text, within: "List" });

						click("LeaksTab");
						const shownLines = screen
							.texts("List")
							.filter((text) => text.find("^%a+:%d+$")[0] !== undefined);
						expectEqual(shownLines.sort(), planted.map((leak) => `${leak.script}:${leak.line}`).sort());
						for (const { script: name, line, rule } of planted) {
							expect(
								screen.has({ text: LEAK_TITLES[rule], inRowWith: inList(`${name}:${line}`) }),
							).to.equal(true);
						}

						const { Cache, Pool } = server.runtime();
						const { RoundEnded } = server.require<{ RoundEnded: Signal }>("ReplicatedStorage.Events");
						const onServer = () =>
							server.run(() => ({
								listeners: RoundEnded.ListenerCount(),
								ranks: Cache.shared("Ranks").Count(),
								greetings: Cache.shared("Greetings").Count(),
								idleShields: Pool.shared("Shields").IdleCount(),
							}));
						expectEqual(onServer(), { listeners: 4, ranks: 3, greetings: 3, idleShields: 5 });

						click("SignalsTab", inList("RoundEnded"), "Clean");
						expectContains(screen.text(), "Disconnected 2");
						click("CachesTab", inList("Ranks"), "Clear", "Yes, clear");
						expectContains(screen.text(), "Dropped 3");
						click(inList("Greetings"));
						screen.type("ResizeValue", "1");
						click("Resize", "PoolsTab", inList("Shields"));
						screen.type("ResizeValue", "9");
						click("Resize");
						expectEqual(onServer(), { listeners: 2, ranks: 0, greetings: 1, idleShields: 9 });
						expectEqual(studio.warnings(), []);
					},
					{ ...settings, pluginStart, clientDestroy, frameRate: 8, widgetStateCarries: false },
				);
			});
		}
	}
};
