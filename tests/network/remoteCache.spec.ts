import type { ExposeOptions } from "../../src/runtime";
import { expectContains, expectEqual, expectError } from "../support/assertions";
import { inNetwork, rawRemote, type Side } from "./inNetwork";

const [REQUEST, REPLY] = [2, 3];

function expose(side: Side, entries: Array<[unknown, unknown]>, options?: ExposeOptions<unknown, unknown>) {
	return side.run(({ Cache, RemoteCache }) => {
		const cache = new Cache<unknown, unknown>();
		cache.SetMany(new Map(entries));
		return { cache, connection: RemoteCache.expose("Data", cache, options) };
	});
}

function reading<T>(client: Side, body: (reader: import("../../src/runtime").CacheReader<unknown, unknown>) => T) {
	return client.run(({ RemoteCache }) => body(RemoteCache.fromServer("Data", { timeout: 2 })));
}

export = () => {
	it("reads an exposed cache, keeping false values and number keys, and counting no use", () =>
		inNetwork((server, ada) => {
			const entries: Array<[unknown, unknown]> = [
				[42, { coins: 7 }],
				["off", false],
			];
			const { cache } = expose(server, entries);
			reading(ada, (data) => {
				expectEqual(
					[data.Get(42), data.Get("off", true), data.Get("42", "none")],
					[{ coins: 7 }, false, "none"],
				);
				expectEqual([data.Has("off"), data.Has("none")], [true, false]);
				expectEqual(data.GetAll(), new Map(entries));
			});
			expectEqual([cache.Stats().hits, cache.Stats().misses], [0, 0]);
		}));

	it("exposes nothing by default, nor after the connection is cut", () =>
		inNetwork((server, ada) => {
			server.run(({ Cache }) => Cache.shared("Data").Set("key", 1));
			expectError(() => reading(ada, (data) => data.Get("key")), "has not opened", "RemoteCache.expose");
			const { connection } = expose(server, [["key", 2]]);
			expectError(() => expose(server, []), 'already exposed as "Data"');
			expectEqual(
				reading(ada, (data) => data.Get("key")),
				2,
			);
			connection.Disconnect();
			expectError(() => reading(ada, (data) => data.Get("key")), "no answer in 2 s");
		}));

	it("shows each player only what the filter allows, and nothing that has expired", () =>
		inNetwork((server, ada, bo) => {
			const filter = (player: Player, key: unknown) => (key === "bad" ? error("secret") : key !== player.Name);
			const { cache } = expose(
				server,
				[
					["Ada", 1],
					["Bo", 2],
				],
				{ filter },
			);
			server.run(() => cache.Set("brief", 3, 0));
			expectEqual(
				reading(ada, (data) => [data.GetAll(), data.Has("Ada"), data.Get("Ada", 0)]),
				[{ Bo: 2 }, false, 0],
			);
			expectEqual(
				reading(bo, (data) => data.GetAll()),
				{ Ada: 1 },
			);
			server.run(() => cache.Set("bad", 4));
			expectError(() => reading(ada, (data) => data.Get("bad")), "handler threw");
			expectContains(server.world.takeErrors()[0], "secret");
		}));

	it("limits each player's rate", () =>
		inNetwork((server, ada, bo) => {
			expose(server, [["key", 1]], { rateLimit: { limit: 1, window: 60 } });
			const read = (client: Side) => reading(client, (data) => data.Get("key"));
			expectEqual([read(ada), read(bo)], [1, 1]);
			expectError(() => read(ada), "too many requests");
		}));

	it("refuses a reply that is too large or cannot be sent", () =>
		inNetwork((server, ada) => {
			const { cache } = expose(
				server,
				[
					["large", { text: "x".rep(200) }],
					["code", print],
				],
				{ maxBytes: 100 },
			);
			reading(ada, (data) => {
				expectError(() => data.Get("large"), "size limit");
				expectError(() => data.Get("code"), "cannot cross a remote");
				expectError(() => data.Get({}), "RemoteCache:Get: key must be");
				expectEqual(data.Has("large"), true);
			});
			server.run(() => {
				for (const key of $range(1, 1000)) cache.Set(key, key);
			});
			expectError(() => reading(ada, (data) => data.GetAll()), "more than 1000 entries");
		}));

	it("refuses wrong arguments from a client, and is never written", () =>
		inNetwork((server, ada) => {
			const { cache } = expose(server, [["key", 1]]);
			server.world.wait(0.5);
			const requests = [
				[],
				["get"],
				["get", {}],
				["get", 0 / 0],
				["get", "x".rep(2000)],
				["all", 1],
				[7],
				["set", "key", 2],
				["Clear"],
			];
			const refusals = new Array<defined>();
			ada.run(() => {
				const remote = rawRemote(ada, "CacheInspectorCaches.Data");
				remote.OnClientEvent.Connect((kind, _, reply) =>
					refusals.push(kind === REPLY ? (reply as { refusal: string }).refusal : (reply as string)),
				);
				for (const request of requests) remote.FireServer(REQUEST, "id", ...request);
			});
			server.world.wait(0.5);
			expectEqual(
				refusals,
				requests.map(() => "arguments"),
			);
			expectEqual(cache.Get("key"), 1);
		}));

	it("lets the server read a client's cache, and only that client's", () =>
		inNetwork((server, ada, bo) => {
			expose(
				ada,
				[
					["volume", 3],
					["private", 1],
				],
				{ filter: (player, key) => key === "volume" && player.Name === "Ada" },
			);
			server.run(({ RemoteCache }) => {
				expectEqual(RemoteCache.fromClient(ada.player, "Data").GetAll(), { volume: 3 });
				expectError(
					() => RemoteCache.fromClient(bo.player, "Data", { timeout: 1 }).Get("volume"),
					"no answer in 1 s",
				);
				expectError(() => RemoteCache.fromServer("Data"), "only for clients");
			});
		}));

	it("distrusts what a client replies", () =>
		inNetwork((server, ada) => {
			const reader = server.run(({ RemoteCache }) => RemoteCache.fromClient(ada.player, "Data"));
			server.world.wait(0.5);
			let reply: unknown;
			ada.run(() => {
				const remote = rawRemote(ada, "CacheInspectorCaches.Data");
				remote.OnClientEvent.Connect((_, id) => remote.FireServer(REPLY, id, reply));
			});
			const cases: Array<[unknown, string]> = [
				[5, "malformed"],
				[{ result: "text" }, "malformed"],
				[{ result: [5] }, "malformed"],
				[{ refusal: "words of its own" }, "no known reason"],
				[{ result: [{ key: 1, value: "x".rep(70_000) }] }, "over the size limit"],
			];
			for (const [sent, message] of cases) {
				reply = sent;
				server.run(() => expectError(() => reader.GetAll(), message));
			}
		}));
};
