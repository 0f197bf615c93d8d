import { traceSource } from "../../src/analysis/trace/traceSource";
import { expectEqual } from "../support/assertions";
import type { World } from "../support/studio";

export function addTraced(
	world: World,
	name: string,
	source: string,
	className: "Script" | "LocalScript" | "ModuleScript" = "Script",
) {
	const traced = traceSource(source);
	expectEqual(traced.skipped, undefined);
	return world.addScript({ name, source: traced.source, class: className });
}

/** Three players join, each respawns twice, two leave, and 30 seconds pass. */
export function playSession(world: World, hasTestIds: boolean, present?: Player) {
	// A local test server numbers its players -1, -2 and so on.
	const join = (number: number) => world.join(`Player${number}`, hasTestIds ? -number : undefined);
	const step = <T>(result: T) => {
		world.wait(1);
		return result;
	};
	const players = [step(present ?? join(1)), step(join(2)), step(join(3))];
	for (const player of [...players, ...players]) step(world.respawn(player));
	world.leave(players[1]);
	step(world.leave(players[2]));
	world.wait(30);
}
