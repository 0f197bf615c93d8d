import { RELEASE } from "../../src/protocol/version";
import { expectContains, expectEqual } from "../support/assertions";
import type { Studio } from "../support/studio";
import { inLeakyPlace, inPlace, REQUIRE } from "./support/places";
import { openWidget } from "./support/widget";

function setRuntimeVersion(studio: Studio, protocol: number, release: string) {
	const module = studio.edit.find<ModuleScript>("ReplicatedStorage.CacheInspector.protocol.version");
	module.Source = `local RELEASE = "${release}"\nreturn { PROTOCOL_VERSION = ${protocol}, RELEASE = RELEASE }`;
}

export = () => {
	it("gives both versions and the button to press for an older runtime, until it is pressed", () => {
		inLeakyPlace((studio) => {
			setRuntimeVersion(studio, 0, "0.0.1");
			const inPlay = openWidget(studio.play().client);
			expectEqual(inPlay.problems(), ["runtime-mismatch"]);
			expectContains(inPlay.screen.text(), "runtime is 0.0.1", `plugin is ${RELEASE}`, "press Update runtime");

			studio.stop();
			const inEdit = openWidget(studio.edit);
			expectEqual(inEdit.problems(), ["runtime-mismatch"]);
			inEdit.click("Update runtime");
			inEdit.click("Discard and continue");
			expectEqual(inEdit.problems(), []);
			expect(openWidget(studio.play().client).names().size()).to.equal(4);
		});
	});

	it("says to update the plugin for a newer runtime", () => {
		inLeakyPlace((studio) => {
			setRuntimeVersion(studio, 99, "9.0.0");
			expectContains(openWidget(studio.run().server).screen.text(), "runtime is 9.0.0", "Manage Plugins");
		});
	});

	it("names both releases when copies of the plugin differ", () => {
		inLeakyPlace((studio) => {
			studio.edit.intercept("pluginConnection", ([chunk]) => [(chunk as string).gsub(RELEASE, "0.0.9")[0]]);
			const widget = openWidget(studio.play().client);
			expectEqual(widget.problems(), ["plugin-mismatch"]);
			expectContains(widget.screen.text(), RELEASE, "0.0.9", "reload the plugin");
			expectEqual(widget.names(), ["Icons"]);
		});
	});

	it("reports each kind of unreadable message from a runtime, and goes on", () => {
		inLeakyPlace((studio) => {
			const { server } = studio.run();
			const widget = openWidget(server);
			const event = server.find<BindableEvent>("ReplicatedStorage.CacheInspectorServerBridge.ToPlugin");
			const causes = new Map<unknown, string>([
				[42, "expected JSON text"],
				["{", "not JSON"],
				[`{"version":1,"release":"${RELEASE}","message":{"type":"announce","runtime":{}}}`, "message.runtime."],
			]);
			for (const [message, cause] of causes) {
				server.run(() => event.Fire(message));
				studio.wait(1);
				expectEqual(widget.problems(), ["malformed-server"]);
				expectContains(widget.screen.text(), cause);
			}
			studio.wait(31);
			expectEqual(widget.problems(), []);
			expectEqual(widget.names(), ["Ranks", "Bullets", "Tick"]);
		});
	});

	it("recovers when the first messages between copies are unreadable", () => {
		inLeakyPlace((studio) => {
			studio.edit.intercept("pluginConnection", () => ["=nonsense"]);
			const widget = openWidget(studio.play().client);
			expectEqual(widget.problems(), ["malformed-relay"]);
			studio.edit.intercept("pluginConnection", undefined);
			studio.wait(8);
			expectEqual(widget.names(), ["Icons", "Ranks", "Bullets", "Tick"]);
		});
	});

	it("times out on a side that does not answer, and says that a button may not have worked", () => {
		inLeakyPlace((studio) => {
			const { server, client } = studio.play();
			const widget = openWidget(client);
			widget.openTab("Pools");
			server.intercept("bindable", () => undefined);
			widget.click("Clean");
			studio.wait(6);
			expectEqual(widget.problems(), ["not-answering-Server"]);
			expectContains(widget.screen.text("Message"), "Server did not confirm the change");
			server.intercept("bindable", undefined);
			studio.wait(6);
			expectEqual(widget.problems(), []);
		});
	});

	it("shows its own side where Studio has no PluginConnectionService", () => {
		inLeakyPlace(
			(studio) => {
				const widget = openWidget(studio.play().client);
				expectEqual(widget.names(), ["Icons"]);
				expectEqual(widget.problems(), ["no-relay"]);
				studio.wait(31);
				expectEqual(studio.warnings(), []);
			},
			{ pluginConnections: false, frameRate: 8 },
		);
	});

	it("names LoadUserPluginsInRunModes once in Output when no copy starts in a playtest", () => {
		inLeakyPlace(
			(studio) => {
				for (const seconds of [12, 35]) {
					studio.play();
					studio.wait(seconds);
					studio.stop();
					studio.wait(1);
					expect(studio.warnings().size()).to.equal(1);
				}
				expectContains(studio.warnings()[0], "LoadUserPluginsInRunModes");
				expectContains(openWidget(studio.edit).screen.text(), "LoadUserPluginsInRunModes");
			},
			{ pluginStart: "never", frameRate: 4 },
		);
	});

	it("tells a runtime that is missing from one that is never required, and from one that a single side uses", () => {
		inPlace((studio) => {
			const widget = openWidget(studio.edit);
			studio.play();
			studio.wait(7);
			expectEqual(widget.problems(), ["not-installed"]);
			expectEqual(widget.screen.texts("Connection"), ["Not connected"]);
			studio.stop();
			studio.wait(1);

			widget.click("Install runtime");
			const { server, client } = studio.play();
			const inPlay = openWidget(client);
			studio.wait(6);
			expectEqual(inPlay.problems().sort(), ["not-required-client", "not-required-server"]);

			server.addScript({ name: "Main", source: REQUIRE });
			studio.wait(2);
			expectEqual([inPlay.problems(), inPlay.screen.texts("Connection")], [[], ["Live"]]);
			expectContains(inPlay.screen.text(), "The client does not use the runtime");
			inPlay.openTab("Diagnostics");
			inPlay.act((actions) => actions.runDiagnostics());
			studio.waitUntil(() => inPlay.state().diagnostics.report !== "");
			expectEqual(
				inPlay.state().diagnostics.checks.filter(({ status }) => status === "failed"),
				[],
			);
		});
	});

	it("sees no problem in an ordinary Stop", () => {
		inLeakyPlace((studio) => {
			const widget = openWidget(studio.edit);
			studio.play(2);
			studio.wait(12);
			studio.stop();
			studio.wait(12);
			expectEqual(widget.problems(), []);
			expectEqual(studio.warnings(), []);
		});
	});
};
