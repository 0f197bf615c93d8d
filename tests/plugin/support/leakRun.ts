// A small game with no runtime, and Find leaks as the specs drive it.
import type { RunStage } from "../../../src/ui/findLeaks/LeakRun";
import { expectEqual } from "../../support/assertions";
import type { Studio, StudioOptions } from "../../support/studio";
import { inPlace } from "./places";
import { inspectorOf } from "./widget";

export const ROSTER = `local Roster = { visitors = {} }
function Roster.add(player)
	Roster.visitors[player.UserId] = player
end
return Roster
`;

/** It misses a player who is there before it runs, so it shows whether players were added only afterwards. */
const MAIN = `print("booted")
local Roster = require(script.Link.Value)
game:GetService("Players").PlayerAdded:Connect(function(player)
	Roster.add(player)
end)
`;

const HUD = `local player = game:GetService("Players").LocalPlayer
player.CharacterAdded:Connect(function(character)
	game:GetService("RunService").Heartbeat:Connect(function() return character.Name end)
end)
`;

export const SERVER_LEAK = "server player-table Roster:3 x2";
export const CLIENT_LEAK = "client leaked-connection Hud:3 x2";

const SLOW: StudioOptions = { frameRate: 4, zeroPlayers: "accepted", heapProfiler: "absent" };

export function inLeakingPlace<T>(body: (studio: Studio) => T, options?: StudioOptions): T {
	return inPlace(
		(studio) => {
			const roster = studio.edit.addScript({ name: "Roster", source: ROSTER, class: "ModuleScript" });
			const main = studio.edit.addScript({ name: "Main", source: MAIN });
			studio.edit.runAsPlugin(() => {
				const link = new Instance("ObjectValue");
				[link.Name, link.Value, link.Parent] = ["Link", roster, main];
			});
			studio.edit.addScript({ name: "Hud", source: HUD, class: "LocalScript" });
			return body(studio);
		},
		{ ...SLOW, ...options },
	);
}

/** Each kind of script that a hold must tell apart. Nothing leaks, which makes a run cheap. */
export function inTidyPlace<T>(body: (studio: Studio) => T, options?: StudioOptions): T {
	return inPlace(
		(studio) => {
			const add = (name: string, service: string) =>
				studio.edit.addScript({ name, service, source: `print("${name}")` }) as Script;
			add("Main", "ServerScriptService");
			add("Door", "Workspace.House").AddTag("Locked");
			add("Shared", "ReplicatedStorage").RunContext = Enum.RunContext.Server;
			add("Off", "ServerScriptService").Enabled = false;
			add("Stored", "ServerStorage");
			add("Vendor", "Workspace.Shop");
			studio.makePackage("Workspace.Shop");
			return body(studio);
		},
		{ ...SLOW, ...options },
	);
}

/** What the tidy place prints as it starts, sorted. */
export const TIDY_OUTPUT = ["Door", "Main", "Shared", "Vendor"];

export type Run = ReturnType<typeof runIn>;

/** Edit's Find leaks, without the cost of drawing the widget. */
export function runIn(studio: Studio) {
	const inspector = inspectorOf(studio.edit);
	const stage = (): RunStage => inspector.store.state.leakRun.stage;
	const step = () => (stage() as { step?: string }).step ?? stage().status;
	const act = (body: () => void) => studio.edit.runAsPlugin(body);

	function waitFor<Status extends RunStage["status"]>(status: Status) {
		studio.waitUntil(
			() => stage().status === status || (stage().status !== "running" && stage().status !== "blocked"),
			900,
		);
		if (stage().status !== status) expectEqual(stage(), { status });
		return stage() as Extract<RunStage, { status: Status }>;
	}

	return {
		state: () => inspector.store.state,
		stage,
		step,
		waitFor,
		start: () => act(() => inspector.findLeaks.start()),
		cancel: () => act(() => inspector.findLeaks.finish()),
		leaks: () =>
			inspector.display.leaks
				.all()
				.map(
					({ side, group }) =>
						`${side} ${group.rule} ${group.script.match("[^.]*$")[0]}:${group.line} x${group.count}`,
				)
				.sort(),
	};
}
