import { expectEqual } from "../support/assertions";
import { Size, withDock } from "./support/inWidget";
import { SAMPLES } from "./support/sampleStates";

const SIZES: Array<Size> = [
	[300, 600],
	[600, 520],
	[1400, 700],
	[1400, 300],
	[300, 300],
];

export = () => {
	for (const size of SIZES) {
		it(`lays out every sample at ${size[0]} by ${size[1]}, and unmounts it leaving nothing behind`, () => {
			withDock((show, studio) => {
				const heartbeat = studio.edit.game.GetService("RunService").Heartbeat;
				const connections = studio.edit.connectionCount(heartbeat);
				const problems = new Array<string>();
				for (const [name, sample] of pairs(SAMPLES)) {
					const { screen, plugin, unmount } = show(sample, size);
					expect(screen.has("CachesTab")).to.equal(true);
					for (const problem of screen.layoutProblems()) problems.push(`${name}: ${problem}`);
					unmount();
					expectEqual(
						[name, screen.countObjects(), plugin.listenerCount(), studio.edit.connectionCount(heartbeat)],
						[name, 0, 0, connections],
					);
				}
				if (!problems.isEmpty()) error(problems.join("\n"));
				expectEqual(studio.warnings(), []);
			});
		});
	}
};
