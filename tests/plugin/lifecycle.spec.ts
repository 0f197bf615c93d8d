import { expectContains, expectEqual } from "../support/assertions";
import type { World } from "../support/studio";
import { inLeakyPlace, inPlace, SIGNAL_BEHAVIOURS } from "./support/places";
import { openWidget, widgetOf } from "./support/widget";

function heartbeatListeners(world: World) {
	return world.connectionCount(world.game.GetService("RunService").Heartbeat);
}

export = () => {
	it("has three text buttons that work while a script hides the viewport", () => {
		inPlace((studio) => {
			const copy = studio.edit.plugin();
			expectEqual(
				copy.buttons().map(({ text, icon }) => [text, icon]),
				[
					["Cache Inspector", ""],
					["Find leaks", ""],
					["Leak Warnings", ""],
				],
			);
			studio.setViewportHidden(true);
			openWidget(studio.edit);
			expect(copy.widget().Enabled).to.equal(true);
			expect((copy.widget() as unknown as { Title: string }).Title).to.equal("Cache Inspector");
		});
	});

	it("fills a widget that is opened before it exists or has a size", () => {
		inPlace(
			(studio) => {
				studio.reloadPlugin();
				studio.edit.plugin().clickButton();
				studio.wait(1);
				expect(studio.edit.plugin().widget().GetChildren().size()).to.equal(0);
				studio.wait(2);
				expectContains(widgetOf(studio.edit).screen.text(), "Install runtime");
			},
			{ widgetSizeDelay: 2 },
		);
	});

	it("draws a widget that Studio shows only once it has been enabled twice", () => {
		inPlace(
			(studio) => {
				studio.edit.plugin().clickButton();
				studio.wait(1);
				expectContains(widgetOf(studio.edit).screen.text(), "Find leaks");
			},
			{ widgetNeedsFlicker: true, signals: "immediate" },
		);
	});

	it("reports a part that fails every frame once, and keeps the others going", () => {
		inPlace((studio) => {
			const { Settings } = studio.edit
				.plugin()
				.require<{ Settings: { step: unknown } }>("plugin.settings.Settings");
			Settings.step = () => error("planned failure");
			const widget = openWidget(studio.edit);
			widget.click("Install runtime");
			expectContains(widget.screen.text(), "Installed runtime");
			const errors = studio.takeErrors();
			expectEqual(errors.size(), 1);
			expectContains(errors[0], "[Cache Inspector]", "planned failure");
		});
	});

	for (const signals of SIGNAL_BEHAVIOURS) {
		it(`fills the widget only while it is open, with ${signals} signals`, () => {
			inPlace(
				(studio) => {
					const copy = studio.edit.plugin();
					expect(widgetOf(studio.edit).screen.countObjects()).to.equal(0);
					const { screen } = openWidget(studio.edit);
					expectContains(screen.text(), "Not connected", "Install runtime");
					expect(copy.buttons()[0].active).to.equal(true);
					copy.closeWidget();
					studio.wait();
					expect(screen.countObjects()).to.equal(0);
					expect(copy.buttons()[0].active).to.equal(false);
				},
				{ signals },
			);
		});

		it(`unloads in the middle of a playtest and a drill, leaving nothing, with ${signals} signals`, () => {
			const listenersWithoutPlugin = inLeakyPlace(
				(studio) => {
					const { server } = studio.play();
					studio.wait(2);
					return [heartbeatListeners(studio.edit), heartbeatListeners(server)];
				},
				{ plugin: false },
			);
			inLeakyPlace(
				(studio) => {
					studio.edit.plugin().clickButton("Leak Warnings");
					const { server, players } = studio.play();
					const widget = openWidget(server);
					widget.click("LeaksTab", "FindLeaks", "Start drill");
					expectEqual(studio.analysisCallbacks(), ["CacheInspector"]);

					studio.unloadPlugin();
					studio.wait(1);
					const character = players[0].Character;
					const sent = server.traffic("bindable").messages + studio.edit.traffic("pluginConnection").messages;
					studio.wait(5);
					expectEqual(studio.analysisCallbacks(), []);
					expectEqual([heartbeatListeners(studio.edit), heartbeatListeners(server)], listenersWithoutPlugin);
					expect(
						server.traffic("bindable").messages + studio.edit.traffic("pluginConnection").messages,
					).to.equal(sent);
					expect(players[0].Character).to.equal(character);
				},
				{ signals },
			);
		});
	}

	it("unloads while its widget is still being created", () => {
		inPlace((studio) => {
			const copy = studio.edit.plugin();
			const { createPlugin } =
				copy.require<typeof import("../../src/plugin/createPlugin")>("plugin.createPlugin");
			const before = heartbeatListeners(studio.edit);
			let created: Instance | undefined;
			const slowPlugin = {
				CreateToolbar: (_: unknown, name: string) => copy.instance.CreateToolbar(`${name} again`),
				CreateDockWidgetPluginGuiAsync: (_: unknown, id: string, info: DockWidgetPluginGuiInfo) => {
					task.wait(1);
					const widget = copy.instance.CreateDockWidgetPluginGuiAsync(`${id}Again`, info);
					widget.Enabled = true;
					return (created = widget);
				},
			};
			studio.edit.runAsPlugin(() => createPlugin(slowPlugin as unknown as Plugin, copy.root)());
			studio.wait(2);
			expectEqual(created!.GetChildren(), []);
			expect(created!.Parent).to.equal(undefined);
			expect(heartbeatListeners(studio.edit)).to.equal(before);
		});
	});

	it("follows Studio's theme as it is switched", () => {
		inPlace((studio) => {
			const { screen } = openWidget(studio.edit);
			const brightness = () => screen.find<TextLabel>("Overview").TextColor3.R;
			expect(brightness() > 0.5).to.equal(true);
			studio.setTheme("Light");
			studio.wait();
			expect(brightness() < 0.5).to.equal(true);
		});
	});

	it("knows its DataModel in Team Create, where Edit is no server", () => {
		inLeakyPlace(
			(studio) => {
				const { server, client } = studio.play();
				const copies = [studio.edit, server, client].map((world) => widgetOf(world).state().session.copy);
				expectEqual(copies, ["edit", "server", "client"]);
			},
			{ teamCreate: true },
		);
	});
};
