import { contains, expectContains, expectEqual } from "../support/assertions";
import { inStudio, type StudioOptions } from "../support/studio";

/** Plays the built place as a person would in Studio, and gives what it printed. */
function playConformancePlace(options: StudioOptions) {
	return inStudio(
		(studio) => {
			studio.play();
			studio.waitUntil(() => studio.output().some((line) => contains(line, "Conformance:")), 60);
			const unplanned = studio.takeErrors().filter((line) => !contains(line, "planned failure"));
			expectEqual(studio.warnings(), []);
			expectEqual(unplanned, [`Maximum re-entrancy depth (${options.deferDepth ?? 80}) exceeded`]);
			return studio.output().join("\n");
		},
		{ plugin: false, place: "dist/Conformance.rbxl", ...options },
	);
}

export = () => {
	it("passes with the simulator's defaults", () => {
		expectContains(
			playConformancePlace({}),
			"Conformance: 43 passed, 0 failed",
			"Signals are deferred: true",
			"Deferrals chain to depth: 80",
			"Connected right after Destroy: true",
			"names its lock: true",
			"outlives its caller: false",
			"old character is destroyed: 1",
			"JSON decodes infinity: false",
			"can connect RenderStepped: false",
		);
	});

	it("passes with every other possibility, and observes each", () => {
		const output = playConformancePlace({
			signals: "immediate",
			deferDepth: 6,
			connectedAfterDestroy: "atOnce",
			ownParentError: "cycleFirst",
			moduleWorkOwner: "module",
			destroy: "never",
			jsonDecodesNonFinite: true,
			serverRenderStepped: "silent",
		});
		expectContains(
			output,
			"Conformance: 43 passed, 0 failed",
			"Signals are deferred: false",
			"Deferrals chain to depth: 6",
			"Connected right after Destroy: false",
			"names its lock: false",
			"outlives its caller: true",
			"old character is destroyed: never",
			"JSON decodes infinity: true",
			"can connect RenderStepped: true",
		);
	});
};
