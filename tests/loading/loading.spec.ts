// Which modules a game pays for.
import { expectEqual, expectError } from "../support/assertions";
import { inStudio, type Inspector, inUniverse, type World } from "../support/studio";

const ROOT = "ReplicatedStorage.CacheInspector";

/** Adds the built runtime, with each module printing its size and name as it loads. */
function addTalkingRuntime(world: World) {
	const root = world.addModel("dist/CacheInspectorRuntime.rbxm", "ReplicatedStorage");
	for (const module of [root, ...root.GetDescendants()]) {
		if (module.IsA("ModuleScript"))
			module.Source = `print(${module.Source.size()}, script:GetFullName()) ${module.Source}`;
	}
}

const loadedUnder = (world: World, folder: string) =>
	world.output().filter((line) => line.find(`${ROOT}.${folder}.`, 1, true)[0] !== undefined);

function onServer(isStudio: boolean, body: (world: World) => void) {
	inUniverse(
		(universe) => {
			const world = universe.startServer({ runtime: false });
			addTalkingRuntime(world);
			body(world);
		},
		{ isStudio },
	);
}

export = () => {
	it("loads the inspector in Studio and nowhere else", () => {
		for (const isStudio of [true, false]) {
			onServer(isStudio, (world) => {
				const { Signal, track, watch, getLeaks, traceHooks } = world.require<Inspector>(ROOT);
				world.run(() => {
					const [connection, object] = [new Signal().Connect(() => {}), {}];
					expect(track(connection, game.Workspace)).to.equal(connection);
					expect(watch("Plain", object)).to.equal(object);
					expectEqual(getLeaks(), []);
					const hooks = traceHooks(1, game.Workspace) as Record<string, Callback>;
					expect(hooks.connected(1, undefined, undefined, undefined, connection)).to.equal(connection);
				});
				expect(loadedUnder(world, "inspector").isEmpty()).to.equal(!isStudio);
			});
		}
	});

	it("loads no cross-server code on a client, which is told why it cannot use it", () =>
		inStudio((studio) => {
			addTalkingRuntime(studio.edit);
			const { server, client } = studio.play();
			server.require(ROOT);
			const { CrossServerCache } = client.require<Inspector>(ROOT);
			expect(loadedUnder(server, "library.crossServer").isEmpty()).to.equal(false);
			expectEqual(loadedUnder(client, "library.crossServer"), []);
			client.run(() => {
				expectError(() => new CrossServerCache({ name: "Scores" }), "CrossServerCache.new", "only a server");
				expectError(() => CrossServerCache.shared("Scores"), "CrossServerCache.shared", "only a server");
			});
		}));

	it("gives the entry's own classes when they are required alone, and inspects them in Studio", () =>
		onServer(true, (world) => {
			const Signal = world.require<Inspector["Signal"]>(`${ROOT}.Signal`);
			const Cache = world.require<Inspector["Cache"]>(`${ROOT}.Cache`);
			const Pool = world.require<Inspector["Pool"]>(`${ROOT}.Pool`);
			const player = world.join();
			const kept = world.run(() => {
				const objects = [new Signal(), new Cache<Player, number>(), new Pool({ create: () => ({}) })] as const;
				objects[0].Connect(() => {}, player);
				objects[1].Set(player, 1);
				objects[2].Get(player);
				return objects;
			});
			expectEqual(loadedUnder(world, "library.network"), []);
			world.leave(player);
			world.wait(12);
			const entry = world.require<Inspector>(ROOT);
			expect(entry.Signal === Signal && entry.Cache === Cache && entry.Pool === Pool).to.equal(true);
			const rules = world.run(entry.getLeaks).map(({ rule }) => rule);
			expectEqual(rules.sort(), ["leaked-connection", "player-table", "unreturned-object"]);
			expect(kept[0].ListenerCount()).to.equal(1);
		}));

	it("loads Signal alone in at most 12 modules and 100 KB, and all of it works in parallel", () =>
		onServer(false, (world) =>
			world.runInActor(() => {
				const Signal = require(world.find<ModuleScript>(`${ROOT}.Signal`)) as Inspector["Signal"];
				const sizes = world.output().map((line) => tonumber(line.match("^%d+")[0])!);
				expect(sizes.size() <= 12 && sizes.reduce((sum, size) => sum + size, 0) <= 100_000).to.equal(true);
				task.desynchronize();
				const signal = Signal.shared<[number]>("Step");
				signal.Pause({ timeout: 1 });
				signal.FireDeferred(5);
				expectEqual(signal.ListenOnly().Wait(2)[0], 5);
			}),
		));
};
