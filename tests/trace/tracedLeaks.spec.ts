import { traceSource } from "../../src/analysis/trace/traceSource";
import { expectEqual, expectFields } from "../support/assertions";
import { describeLeaks, plantedIn } from "../support/plantedLeaks";
import { ENGINE_SETTINGS, type EngineOptions, inGame, inStudio } from "../support/studio";
import { addTraced } from "./playTraced";

const FIXTURES = "tests/trace/fixtures";
const read = (path: string) => host.fs.readFile(path);

/** One player is there before the scripts run. Three more join, all respawn, and two leave. */
function play(name: string, options?: EngineOptions) {
	return inGame(
		(Inspector, world) => {
			const players = [world.join()];
			addTraced(world, "GoodSignal", read("node_modules/@rbxts/goodsignal/src/init.lua"), "ModuleScript");
			addTraced(world, "LemonSignal", read("node_modules/@rbxts/lemon-signal/src/init.luau"), "ModuleScript");
			addTraced(world, "HomeMadeSignal", read(`${FIXTURES}/HomeMadeSignal.luau`), "ModuleScript");
			addTraced(world, "Helpers", read(`${FIXTURES}/Helpers.luau`), "ModuleScript");
			addTraced(world, name, read(`${FIXTURES}/${name}.server.luau`));
			world.wait(1);
			for (const _ of $range(1, 3)) players.push(world.join());
			world.wait(1);
			for (const player of players) world.respawn(player);
			world.wait(1);
			world.leave(players[0]);
			world.leave(players[2]);
			world.wait(25);
			return Inspector.getLeaks();
		},
		{ frameRate: 16, ...options },
	);
}

export = () => {
	const planted = [
		...plantedIn("Leaky", read(`${FIXTURES}/Leaky.server.luau`)),
		...plantedIn("Helpers", read(`${FIXTURES}/Helpers.luau`)),
	];

	for (const settings of ENGINE_SETTINGS) {
		it(`reports each planted leak at its line, with ${settings.name}`, () => {
			const leaks = play("Leaky", settings);
			expectEqual(describeLeaks(leaks), describeLeaks(planted));
			for (const leak of leaks) {
				const isPerCharacter = leak.owners[0].find("character")[0] !== undefined;
				expectFields(leak, { certainty: "certain", count: isPerCharacter ? 6 : 2 });
			}
		});

		it(`reports nothing for correct code, with ${settings.name}`, () => {
			expectEqual(describeLeaks(play("Correct", settings)), []);
		});
	}

	it("does not blame a player for shared work, or for a loop that will end", () => {
		expectEqual(describeLeaks(play("Shared")), []);
	});

	it("reports render steps and actions that a character left bound", () => {
		const source = read(`${FIXTURES}/Bindings.client.luau`);
		inStudio(
			(studio) => {
				studio.edit.addScript({ name: "Bindings", source: traceSource(source).source, class: "LocalScript" });
				const { client, players, respawn } = studio.play();
				for (const _ of $range(1, 2)) {
					respawn(players[0]);
					studio.wait(1);
				}
				studio.wait(11);
				const leaks = client.run(() => client.runtime().getLeaks());
				expectEqual(describeLeaks(leaks), describeLeaks(plantedIn("Bindings", source)));
			},
			{ runtime: true, plugin: false, frameRate: 16 },
		);
	});

	it("serves a script that was traced for version 1 of the hooks", () => {
		inGame(
			(Inspector, world) => {
				world.addScript({ name: "Game", source: read(`${FIXTURES}/tracedVersion1.server.luau`) });
				world.wait();
				world.leave(world.join());
				world.wait(12);
				expectEqual(describeLeaks(Inspector.getLeaks()), [
					"Game:5 player-table",
					"Game:6 leaked-connection",
					"Game:7 leaked-connection",
					"Game:9 endless-loop",
				]);
			},
			{ frameRate: 16 },
		);
	});

	it("serves a script that was traced for version 2 of the hooks", () => {
		inGame(
			(Inspector, world) => {
				world.addScript({ name: "Game", source: read(`${FIXTURES}/tracedVersion2.server.luau`) });
				world.wait();
				for (const player of [world.join(), world.join()]) world.leave(player);
				world.wait(20);
				expectEqual(describeLeaks(Inspector.getLeaks()).sort(), [
					"Game:10 endless-loop",
					"Game:5 player-table",
					"Game:6 player-table",
					"Game:7 leaked-connection",
				]);
			},
			{ frameRate: 16 },
		);
	});

	it("tracks nothing outside Studio", () => {
		inGame(
			(_, world) => {
				addTraced(world, "Game", read(`${FIXTURES}/Everything.server.luau`));
				world.wait();
				world.leave(world.join());
				world.wait(15);
				expectEqual(world.instancesCreated(), 0);
				expectEqual(world.connectionCount(game.GetService("RunService").Heartbeat), 1);
			},
			{ isStudio: false, frameRate: 16 },
		);
	});
};
