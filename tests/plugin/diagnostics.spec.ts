import { RELEASE } from "../../src/protocol/version";
import { expectContains, expectEqual } from "../support/assertions";
import type { World } from "../support/studio";
import { inLeakyPlace, inPlace } from "./support/places";
import { openWidget, Widget } from "./support/widget";

function diagnose(world: World, widget = openWidget(world)) {
	widget.openTab("Diagnostics");
	world.waitUntil(() => widget.state().diagnostics.report !== "", 60);
	world.wait();
	return widget;
}

function results(widget: Widget) {
	return widget.state().diagnostics.checks.map(({ name, status }) => `${name}: ${status}`);
}

function failures(widget: Widget) {
	const failed = widget.state().diagnostics.checks.filter(({ status }) => status === "failed");
	return new Map(failed.map(({ name, finding, remedy }) => [name, `${finding} ${remedy!}`] as const));
}

export = () => {
	it("tests what it can in Edit, and leaves the place and its history as they were", () => {
		inLeakyPlace((studio) => {
			const contents = studio.edit.find("ReplicatedStorage").GetChildren();
			const widget = diagnose(studio.edit);
			expectEqual(results(widget), [
				"Runtime: passed",
				"Bridge: skipped",
				"Relay: skipped",
				"Settings: passed",
				"Last Find leaks: skipped",
				"Test service: passed",
				"Heap profiler: skipped",
				"Scene analysis: passed",
				"Script analysis: passed",
				"Permission: passed",
				"Held scripts: passed",
			]);
			expectEqual(studio.edit.find("ReplicatedStorage").GetChildren(), contents);
			expectEqual([studio.history(), studio.analysisCallbacks()], [[], []]);
			widget.click("Bug report");
			expectContains(widget.screen.text(), `Plugin ${RELEASE}`, "Edit copy", "| Permission | passed |");
		});
	});

	it("tests every link of a playtest from a client", () => {
		inLeakyPlace((studio) => {
			const { client, players } = studio.play();
			expectEqual(results(diagnose(client)).sort(), [
				`Bridge on Client (${players[0].Name}): passed`,
				"Bridge on Server: passed",
				"Heap profiler: passed",
				"Held scripts: passed",
				"Last Find leaks: skipped",
				"Permission: skipped",
				"Relay to Edit: passed",
				"Relay to Server: passed",
				"Relay: passed",
				"Runtime: passed",
				"Scene analysis: passed",
				"Script analysis: passed",
				"Settings: passed",
				"Test service: passed",
			]);
		});
	});

	it("gives a remedy for each thing that is broken in Edit", () => {
		inPlace(
			(studio) => {
				const found = failures(diagnose(studio.edit));
				expectContains(found.get("Relay"), "Switch between Client and Server");
				expectContains(found.get("Settings"), "did not come back", "other Studio windows");
				expectContains(found.get("Permission"), "script injection permission", "Manage Plugins");
				expect(found.size()).to.equal(3);
			},
			{ permission: "denied", settingsBroken: true, pluginConnections: false, sceneAnalysis: "notEnabled" },
		);
	});

	it("tells a silent runtime from a silent relay", () => {
		inLeakyPlace((studio) => {
			const { server } = studio.run();
			const widget = openWidget(studio.edit);
			server.intercept("bindable", () => undefined);
			const silentRuntime = failures(diagnose(studio.edit, widget));
			expectContains(silentRuntime.get("Bridge on Server"), "not answering");
			expect(silentRuntime.size()).to.equal(1);

			widget.openTab("Overview");
			server.intercept("pluginConnection", () => undefined);
			expectContains(failures(diagnose(studio.edit, widget)).get("Relay to Server"), "did not come back");
		});
	});
};
