import { expectEqual } from "../support/assertions";
import { Size, withDock } from "./support/inWidget";
import { SAMPLES } from "./support/sampleStates";

const SHORT = 300;
const SIZES: Array<Size> = [
	[300, 600],
	[600, 520],
	[1400, 700],
	[1400, SHORT],
	[300, SHORT],
];

export = () => {
	for (const size of SIZES) {
		it(`lays out the samples at ${size[0]} by ${size[1]}, and unmounts each leaving nothing behind`, () => {
			withDock((show, studio) => {
				const heartbeat = studio.edit.game.GetService("RunService").Heartbeat;
				const connections = studio.edit.connectionCount(heartbeat);
				const problems = new Array<string>();
				for (const [name, sample] of pairs(SAMPLES)) {
					// The other samples scroll as a whole, so their height changes nothing.
					if (size[1] === SHORT && sample.view?.selected === undefined && !sample.clicks) continue;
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
