// Plays the games in fixtures/, whose leaking lines end in "-- leak: RULE COUNT CERTAINTY".
import { expectEqual } from "../support/assertions";
import { ENGINE_SETTINGS, type EngineOptions, inUniverse, type World } from "../support/studio";
import { Viewer } from "../support/Viewer";

function plantedLeaks(folder: string) {
	const leaks = new Array<string>();
	for (const file of host.fs.readDir(folder)) {
		const lines = host.fs.readFile(`${folder}/${file}`).split("\n");
		lines.forEach((line, index) => {
			const [leak] = line.match("%-%- leak: (.+)$");
			if (leak !== undefined) leaks.push(`${file.split(".")[0]}:${index + 1} ${leak}`);
		});
	}
	return leaks.sort();
}

function reportedLeaks(world: World) {
	return world
		.run(() => new Viewer(world).catchUp().leaks)
		.map((leak) => `${leak.script.split(".").pop()}:${leak.line} ${leak.rule} ${leak.count} ${leak.certainty}`);
}

function play(folder: string, options: EngineOptions, secondsBetweenSteps: number) {
	return inUniverse(
		(universe) => {
			const server = universe.startServer();
			const step = <T>(result: T) => {
				server.wait(secondsBetweenSteps);
				return result;
			};
			step(server.addFolder(folder));
			const client = step(server.addClient());
			const players = [server.find<Player>("Players.Player1"), step(server.join()), step(server.join())];
			for (const player of [...players, ...players]) step(server.respawn(player));
			step(server.leave(players[1]));
			step(server.leave(players[2]));
			server.wait(30);
			return [...reportedLeaks(server), ...reportedLeaks(client)].sort();
		},
		{ ...options, frameRate: 8 },
	);
}

export = () => {
	for (const certainty of ["certain", "suspected"]) {
		const folder = `tests/inspection/fixtures/${certainty}`;
		for (const settings of ENGINE_SETTINGS) {
			it(`reports each ${certainty} leak and nothing else with ${settings.name}`, () => {
				expectEqual(play(folder, settings, 1).join("\n"), plantedLeaks(folder).join("\n"));
			});
		}
		for (const seconds of [0.25, 4]) {
			it(`reports the same ${certainty} leaks with ${seconds} s between arrivals`, () => {
				const options: EngineOptions = { otherPlayerLeaves: "playerFirst", clientDestroy: true };
				expectEqual(play(folder, options, seconds).join("\n"), plantedLeaks(folder).join("\n"));
			});
		}
	}
};
