import { expectContains, expectEqual } from "../support/assertions";
import { inPlace } from "./support/places";
import { openWidget } from "./support/widget";

const SOURCE = "local a = 1\r\nlocal b = 2\r\nreturn a + b";

/** A name in a playtest, and where its script is in Edit. */
const ORIGINS = [
	["Players.Ada.PlayerScripts.Ui.Hud", "StarterPlayer.StarterPlayerScripts.Ui", "Hud"],
	["Players.Ada.PlayerGui.Shop.Buy", "StarterGui.Shop", "Buy"],
	["Players.Ada.Backpack.Sword.Swing", "StarterPack.Sword", "Swing"],
	["Workspace.Ada.Bow.Aim", "StarterPack.Bow", "Aim"],
	["Workspace.Ada.Sprint", "StarterPlayer.StarterCharacterScripts", "Sprint"],
	["Workspace.Door.Open", "Workspace.Door", "Open"],
	["ServerScriptService.shop.v2.server", "ServerScriptService", "shop.v2.server"],
	["Workspace.Round.Map.Trap.Hurt", "ServerStorage.Maps.Trap", "Hurt"],
] as const;

export = () => {
	it("finds the Edit original of each kind of play-time name", () => {
		inPlace((studio) => {
			studio.edit.addScript({ name: "Hurt", source: SOURCE, service: "ServerStorage.Lava" });
			const originals = ORIGINS.map(([, service, name]) =>
				studio.edit.addScript({ name, source: SOURCE, service }),
			);
			const widget = openWidget(studio.edit);
			for (const [name] of ORIGINS) widget.act((actions) => actions.openScript({ script: name, line: 2 }));
			expectEqual(
				studio.openedScripts(),
				originals.map((original) => ({ script: original, line: 2 })),
			);
		});
	});

	it("opens the last line of a script that has become shorter", () => {
		inPlace((studio) => {
			const main = studio.edit.addScript({ name: "Main", source: SOURCE });
			openWidget(studio.edit).act((actions) =>
				actions.openScript({ script: "ServerScriptService.Main", line: 90 }),
			);
			expectEqual(studio.openedScripts(), [{ script: main, line: 3 }]);
		});
	});

	it("says so when no script fits, or two fit equally", () => {
		inPlace((studio) => {
			for (const service of ["ServerStorage.A", "ServerStorage.B"]) {
				studio.edit.addScript({ name: "Twin", source: SOURCE, service });
			}
			const widget = openWidget(studio.edit);
			for (const name of ["Workspace.Nothing", "Workspace.Twin"]) {
				widget.act((actions) => actions.openScript({ script: name, line: 2 }));
				expectContains(widget.screen.text("Message"), `No script in this place matches ${name}`);
			}
			expectEqual(studio.openedScripts(), []);
		});
	});

	it("falls back to the playtest's own script, with a word about Stop", () => {
		inPlace((studio) => {
			const { server } = studio.run();
			const added = server.addScript({ name: "AddedInPlay", source: SOURCE });
			const widget = openWidget(server);
			widget.act((actions) => actions.openScript({ script: added.GetFullName(), line: 1 }));
			expectEqual(studio.openedScripts(), [{ script: added, line: 1 }]);
			expectContains(widget.screen.text("Message"), "Stop discards");
		});
	});
};
