import { seal } from "../../src/protocol/envelope";
import { RELEASE } from "../../src/protocol/version";
import { expectContains, expectEqual, expectFields } from "../support/assertions";
import { collectGarbage } from "../support/collectGarbage";
import { seededRandom } from "../support/seededRandom";
import { inGame, inStudio, inUniverse } from "../support/studio";
import { Viewer } from "../support/Viewer";

const SLOW = { frameRate: 8 };
const nothing = () => {};
const create = () => ({});

export = () => {
	it("announces each side on its own bridge", () =>
		inUniverse((universe) => {
			const server = universe.startServer();
			const client = server.addClient("Ada");
			const announced = [server, client].map((world) =>
				world.run(() => {
					world.runtime();
					const discover = world.game.GetService("HttpService").JSONEncode(seal({ type: "discover" }));
					return new Viewer(world).exchange(discover);
				}),
			);
			expectFields(announced, [
				{ runtime: { side: "server", release: RELEASE } },
				{ runtime: { side: "client", player: "Ada" } },
			]);
		}));

	it("announces itself to another version, and complains of what it cannot read", () =>
		inGame((_, world) => {
			const viewer = new Viewer(world);
			expectFields(viewer.exchange('{"version":99,"release":"9.0.0"}'), { type: "announce" });
			expectFields(viewer.exchange("{"), { type: "complaint", problem: "the text is not JSON" });
			expectFields(viewer.exchange({}), { type: "complaint" });
			expectEqual(viewer.poll().reset, true);
		}));

	it("shares one bridge between the runtimes of a side", () =>
		inGame((_, world) => {
			const heard = new Array<string>();
			const bridge = world.find("ReplicatedStorage.CacheInspectorServerBridge");
			const eventNamed = (name: string) => bridge.FindFirstChild(name) as BindableEvent;
			const http = world.game.GetService("HttpService");
			world.require(world.addModel("dist/CacheInspectorRuntime.rbxm", "ServerStorage") as ModuleScript);
			world.wait();
			eventNamed("ToPlugin").Event.Connect((json: string) => heard.push(json));
			eventNamed("ToRuntime").Fire(http.JSONEncode(seal({ type: "discover" })));
			world.wait();
			expectEqual([new Set(heard).size(), bridge.Parent!.GetChildren().size()], [2, 2]);
		}));

	it("opens the bridge again when the game removes it", () =>
		inGame((Inspector, world) => {
			const ranks = new Inspector.Cache<defined, defined>({ name: "Ranks" });
			world.find("ReplicatedStorage.CacheInspectorServerBridge").Destroy();
			world.wait(0.1);
			expectFields(new Viewer(world).summary("Ranks").stats, { count: ranks.Count() });
		}));

	it("adds nothing to a place that is being edited", () =>
		inStudio(
			({ edit }) => {
				edit.runAsPlugin(() => require(edit.find<ModuleScript>("ReplicatedStorage.CacheInspector")));
				edit.wait(1);
				expectEqual(edit.find("ReplicatedStorage").GetChildren().size(), 1);
			},
			{ plugin: false, runtime: true },
		));

	it("sends only what changed, and tells of what was destroyed or dropped", () =>
		inGame((Inspector, world) => {
			const ranks = new Inspector.Cache<defined, defined>({ name: "Ranks", ttl: 60, maxSize: 5 });
			const kept = { hit: new Inspector.Signal({ name: "Hit" }) as object | undefined };
			const viewer = new Viewer(world);
			const buttons = ["clean", "clear", "resize"];
			expectFields(viewer.summary("Ranks"), { typeName: "Cache", buttons, stats: { ttl: 60, maxSize: 5 } });
			expectEqual(viewer.summary("Hit").buttons, ["clean", "clear"]);
			expectEqual(viewer.poll().changed, []);
			ranks.Set("a", 1);
			expectFields(viewer.poll().changed, [{ name: "Ranks", stats: { count: 1 } }]);
			ranks.Destroy();
			kept.hit = undefined;
			collectGarbage();
			expectEqual([viewer.poll().removed.size(), viewer.objects.size()], [2, 0]);
		}));

	it("keeps viewers of any slowness right while objects come and go", () =>
		inGame((Inspector, world) => {
			const random = seededRandom(5);
			const viewers = [1, 7, 40].map((every) => ({ every, viewer: new Viewer(world) }));
			const alive = new Array<{ name: string; signal: { Destroy(): void } }>();
			for (const round of $range(1, 40)) {
				for (const index of $range(1, 40)) {
					const name = `${round}.${index}`;
					alive.push({ name, signal: new Inspector.Signal({ name }) });
					if (alive.size() > 150) alive.unorderedRemove(random.integer(0, 150))!.signal.Destroy();
				}
				for (const { every, viewer } of viewers) {
					if (round === 1) viewer.poll();
					if (round % every !== 0) continue;
					const seen = [...viewer.catchUp().objects].map(([, { name }]) => name);
					expectEqual(seen.sort(), alive.map(({ name }) => name).sort());
				}
			}
		}));

	it("reads visible objects at once and the others in turn", () =>
		inGame((Inspector, world) => {
			const caches = table
				.create(400, 0)
				.map((_, index) => new Inspector.Cache<defined, defined>({ name: `Cache${index}` }));
			const viewer = new Viewer(world).catchUp();
			const { id } = viewer.summary("Cache123");
			for (const cache of caches) cache.Set("a", 1);
			const { changed } = viewer.poll({ visible: [id] });
			assert(changed.size() <= 26 && changed.some((summary) => summary.id === id));
			for (const _ of $range(1, 15)) viewer.poll();
			for (const [, { stats }] of viewer.objects) expectFields(stats, { count: 1 });
		}));

	it("gives a closed widget only leaks", () =>
		inGame((Inspector, world) => {
			const ranks = new Inspector.Cache<defined, defined>();
			world.wait(3);
			expectFields(new Viewer(world).poll({ leaksOnly: true }), { changed: [], memory: [], leaks: [] });
			ranks.Destroy();
		}, SLOW));

	it("samples memory with joins and leaves, and bounds its histories", () =>
		inGame((Inspector, world) => {
			const log = new Inspector.Cache<defined, defined>({ name: "Log" });
			const viewer = new Viewer(world);
			world.join();
			world.leave(world.join());
			world.wait(3);
			const { memory } = viewer.poll();
			expectEqual(
				memory.reduce((sum, { joins }) => sum + joins, 0),
				2,
			);
			expectEqual(
				memory.reduce((sum, { leaves }) => sum + leaves, 0),
				1,
			);
			for (const second of $range(1, 400)) {
				log.Set(second, true);
				world.wait(1);
			}
			expectEqual(new Viewer(world).poll().memory.size(), 150);
			const { history, concerns } = viewer.summary("Log");
			expectEqual([history.size(), history[29] >= 399, concerns], [30, true, ["only-grows"]]);
		}, SLOW));

	it("notices poor hit rates, listener errors and the rate of fires", () =>
		inGame((Inspector, world) => {
			const ranks = new Inspector.Cache<defined, defined>({ name: "Ranks" });
			const hit = new Inspector.Signal({ name: "Hit" });
			hit.Once(() => error("bad \xff byte"));
			for (const key of $range(1, 100)) ranks.Get(key);
			world.game.GetService("RunService").Heartbeat.Connect(() => hit.Fire());
			world.wait(3);
			const viewer = new Viewer(world);
			expectEqual(viewer.summary("Ranks").concerns, ["poor-hit-rate"]);
			expectFields(viewer.summary("Hit"), { concerns: ["listener-errors"], firesPerSecond: 8 });
			expectEqual(world.takeErrors().size(), 1);
		}, SLOW));

	it("suggests a pool size that ends the concern", () =>
		inGame((Inspector, world) => {
			const pools = [2, 100].map((size) => new Inspector.Pool({ name: `Of${size}`, create, size }));
			for (const pool of pools) for (const _ of $range(1, 8)) pool.Get();
			world.wait(31);
			const viewer = new Viewer(world);
			expectFields(viewer.summary("Of2"), { concerns: ["exhausted"], suggestedSize: 2 });
			expectFields(viewer.summary("Of100"), { concerns: ["oversized"], suggestedSize: 2 });
			for (const name of ["Of2", "Of100"]) {
				viewer.resize(name, 2);
				expectEqual(viewer.summary(name).concerns, []);
			}
			expectEqual(
				pools.map((pool) => pool.IdleCount()),
				[2, 2],
			);
		}, SLOW));

	it("says what each button did", () =>
		inGame((Inspector, world) => {
			const ranks = new Inspector.Cache<defined, defined>({ name: "Ranks" });
			for (const key of $range(1, 5)) ranks.Set(key, key);
			const viewer = new Viewer(world);
			expectEqual(viewer.resize("Ranks", 3).message, "Set the limit to 3 and evicted 2 entries in Ranks.");
			expectFields(viewer.press("clear", "Ranks"), { ok: true, message: "Dropped 3 entries from Ranks." });
			expectEqual(ranks.Count(), 0);
		}));

	it("refuses bad sizes, missing buttons and vanished objects", () =>
		inGame((Inspector, world) => {
			const pool = new Inspector.Pool({ name: "Bullets", create, size: 3 });
			const hit = new Inspector.Signal({ name: "Hit" });
			const viewer = new Viewer(world);
			for (const size of [-1, 1.5, 10_001]) {
				const { ok, message } = viewer.resize("Bullets", size);
				expectEqual([ok, pool.IdleCount()], [false, 3]);
				expectContains(message, "from 0 to 10000", tostring(size));
			}
			expectFields(viewer.resize("Hit", 3), { ok: false, message: "Hit cannot be resized." });
			const { id } = viewer.summary("Hit");
			hit.Destroy();
			expectEqual(viewer.command({ type: "clear", objectId: id }).message, "That object no longer exists.");
		}));

	it("survives callbacks that throw, yield or never return", () =>
		inGame((Inspector, world) => {
			const callbacks = {
				Throws: () => error({ code: 7 }),
				Yields: () => task.wait(1),
				Hangs: () => task.wait(999),
			};
			const pools = new Array<object>();
			for (const [name, callback] of pairs(callbacks)) {
				pools.push(new Inspector.Pool({ name, create: () => [callback()] }));
			}
			const viewer = new Viewer(world);
			expectFields(viewer.resize("Throws", 1), { ok: false, message: "Throws: { code = 7 }" });
			expectFields(viewer.resize("Yields", 1), { ok: true });
			expectContains(viewer.resize("Hangs", 1).message, "Still working");
			expectEqual(viewer.catchUp().objects.size(), pools.size());
		}, SLOW));

	it("takes a census of what is alive, leaving out what was dropped", () =>
		inGame((Inspector, world) => {
			const hit = new Inspector.Signal({ name: "Hit" });
			for (const _ of $range(1, 3)) hit.Connect(nothing);
			task.spawn(() => new Inspector.Signal().Connect(nothing));
			expectFields(new Viewer(world).census(), {
				sites: [{ rule: "leaked-connection", count: 3 }],
				objects: [{ name: "Hit", count: 3 }],
			});
			hit.Destroy();
		}));
};
