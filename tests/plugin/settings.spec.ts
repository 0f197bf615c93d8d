import { expectEqual, expectFields } from "../support/assertions";
import { inLeakyPlace, inPlace, LEAK_SECONDS } from "./support/places";
import { openWidget, Widget, widgetOf } from "./support/widget";

const OUTPUT_SWITCH = "Warn in Output during a playtest";

function rulesOff(widget: Widget) {
	const { rules } = widget.state().warnings;
	return rules.filter(({ enabled }) => !enabled).map(({ id }) => id);
}

export = () => {
	it("loads the settings of version 1", () => {
		const fixture = host.fs.readFile("tests/plugin/fixtures/settings-v1.json");
		const settings = host.serde.decode("json", fixture) as Record<string, unknown>;
		inLeakyPlace(
			(studio) => {
				studio.edit.game.Name = "Arena.rbxl";
				const playtest = studio.run();
				playtest.leave(playtest.join());
				studio.wait(LEAK_SECONDS);
				const widget = openWidget(playtest.server);
				expectFields(widget.state(), { warnings: { enabled: true }, warnInOutput: true, ignoredLeaks: 1 });
				expectEqual(rulesOff(widget), ["parent-first"]);
				expectEqual(studio.warnings(), []);
			},
			{ settings, placeId: 0 },
		);
	});

	it("saves only booleans under prefixed keys, and nothing until something is chosen", () => {
		inPlace((studio) => {
			const widget = openWidget(studio.edit);
			expectEqual(studio.settings(), {});
			widget.openTab("Settings");
			widget.click(OUTPUT_SWITCH);
			widget.click("Warn while editing");
			widget.openTab("Warnings");
			widget.click("parent-first");
			expectEqual(studio.settings(), {
				CacheInspector_v1_warnInOutput: true,
				CacheInspector_v1_warnings: true,
				["CacheInspector_v1_rule_parent-first"]: false,
			});
		});
	});

	it("falls back to defaults for values of the wrong type", () => {
		const settings = { CacheInspector_v1_warnings: "yes", ["CacheInspector_v1_rule_endless-loop"]: 0 };
		inPlace(
			(studio) => {
				const widget = openWidget(studio.edit);
				expect(widget.state().warnings.enabled).to.equal(false);
				expectEqual(rulesOff(widget), ["undestroyed-owner"]);
			},
			{ settings },
		);
	});

	it("keeps three copies in step, and a choice for the session, when no setting can be saved", () => {
		inLeakyPlace(
			(studio) => {
				const { server, client } = studio.play();
				const widget = openWidget(client);
				widget.openTab("Settings");
				widget.click(OUTPUT_SWITCH);
				studio.wait(10);
				for (const world of [studio.edit, server, client])
					expect(widgetOf(world).state().warnInOutput).to.equal(true);
				studio.stop();
				expect(openWidget(studio.play().client).state().warnInOutput).to.equal(true);
			},
			{ settingsBroken: true },
		);
	});

	it("saves from a play copy that cannot reach Edit", () => {
		inPlace(
			(studio) => {
				const widget = openWidget(studio.run().server);
				widget.openTab("Settings");
				widget.click(OUTPUT_SWITCH);
				expectEqual(studio.settings(), { CacheInspector_v1_warnInOutput: true });
			},
			{ pluginConnections: false },
		);
	});

	it("tries a read or a write again when it fails for a moment", () => {
		inPlace((studio) => {
			type Module = typeof import("../../src/plugin/settings/SavedFlags");
			const { SavedFlags } = studio.edit.plugin().require<Module>("plugin.settings.SavedFlags");
			const file = new Map<string, unknown>([["CacheInspector_v1_old", true]]);
			let isBusy = true;
			const flakyPlugin = {
				GetSetting: (_: unknown, key: string) => (isBusy ? undefined : file.get(key)),
				SetSetting: (_: unknown, key: string, value: unknown) => isBusy || file.set(key, value),
			};
			studio.edit.runAsPlugin(() => {
				const flags = new SavedFlags(flakyPlugin as unknown as Plugin);
				flags.save({ name: "new", value: false });
				expect(flags.get("old")).to.equal(undefined);
				isBusy = false;
				flags.step();
				expect(flags.get("old")).to.equal(true);
				expect(file.get("CacheInspector_v1_new")).to.equal(false);
			});
		});
	});
};
