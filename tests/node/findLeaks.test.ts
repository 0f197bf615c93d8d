import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../../cli/paths";
import { playGame } from "../../cli/playtest/playGame";
import { TYCOON_PLACE } from "../../scripts/steps/examples";

test("--find-leaks reports the labelled leaks of the example place, which has no runtime", async () => {
	const options = { signals: "deferred", destroy: "enabled", findLeaks: true } as const;
	const { leaks, unseen, errors, cutShort } = await playGame(join(ROOT, TYCOON_PLACE), options);
	assert.deepEqual([unseen, errors, cutShort], [[], [], []]);
	assert.deepEqual(leaks.map(({ script, line, rule }) => `${script.split(".").at(-1)}:${line} ${rule}`).sort(), [
		"Footsteps:7 leaked-connection",
		"Plots:17 player-table",
		"Plots:18 player-table",
		"Plots:20 leaked-connection",
		"Plots:9 endless-loop",
	]);
});
