import { expectContains, expectEqual, expectError } from "../support/assertions";
import { runLuau } from "../support/runLuau";
import { inGame } from "../support/studio";
import { survivors } from "../support/survivors";
import { inNetwork, rawRemote } from "./inNetwork";

type Say = (text: string) => void;
type Double = (value: number) => number;
type Anything = (...values: Array<unknown>) => unknown;

const LIVE = { isStudio: false };

export = () => {
	for (const signals of ["deferred", "immediate"] as const) {
		it(`fires to the server, one player and all players (${signals})`, () =>
			inNetwork(
				(server, ada, bo) => {
					const log = new Array<string>();
					const chat = server.run(({ NamedEvent }) => NamedEvent.server<Say, Say>("Chat"));
					server.run(() => chat.Connect((player, text) => log.push(`server: ${player.Name} ${text}`)));
					ada.run(({ NamedEvent }) =>
						NamedEvent.client<Say, Say>("Chat").Connect((text) => log.push(`Ada: ${text}`)),
					);
					bo.run(({ NamedEvent }) =>
						NamedEvent.client<Say, Say>("Chat").Once((text) => log.push(`Bo: ${text}`)),
					);
					ada.run(({ NamedEvent }) => NamedEvent.client<Say>("Chat").FireServer("hello"));
					server.run(() => {
						chat.FireClient(ada.player, "private");
						chat.FireAllClients("one");
						chat.FireAllClients("two");
					});
					server.world.wait(0.5);
					expectEqual(log.sort(), ["Ada: one", "Ada: private", "Ada: two", "Bo: one", "server: Ada hello"]);
				},
				{ signals },
			));

		it(`fails an invocation as soon as its player leaves (${signals})`, () =>
			inNetwork(
				(server, ada) => {
					ada.run(({ NamedEvent }) => NamedEvent.client("Ask").Handle(() => task.wait(60)));
					server.run(({ NamedEvent }) => {
						const ask = NamedEvent.server("Ask");
						const started = server.world.now();
						task.delay(1, () => server.world.leave(ada.player));
						expectError(() => ask.InvokeClient(ada.player), "InvokeClient", '"Ask"', "has left");
						expect(server.world.now() - started < 1.5).to.equal(true);
						server.world.frames(2);
						expectError(() => ask.InvokeClient(ada.player), "has left");
						ask.FireClient(ada.player);
					});
				},
				{ signals },
			));
	}

	describe("invoking", () => {
		it("works both ways, and matches answers that come out of order", () =>
			inNetwork((server, ada) => {
				const slowly = (value: number) => task.wait(3 - value) * 0 + value * 2;
				server.run(({ NamedEvent }) => NamedEvent.server<Double>("Double").Handle((_, value) => slowly(value)));
				const answers = new Array<string>();
				ada.run(({ NamedEvent }) => {
					const double = NamedEvent.client<Double, Double>("Double");
					double.Handle((value) => -value);
					for (const value of [1, 2])
						task.spawn(() => answers.push(`${value}>${double.InvokeServer(value)}`));
				});
				server.world.wait(3);
				expectEqual(answers, ["2>4", "1>2"]);
				const negated = server.run(({ NamedEvent }) =>
					NamedEvent.server<Double, Double>("Double").InvokeClient(ada.player, 5),
				);
				expectEqual(negated, -5);
			}));

		it("waits for a late handler, and times out on none", () =>
			inNetwork((server, ada) => {
				server.run(({ NamedEvent }) => {
					NamedEvent.server("Never");
					const late = NamedEvent.server<Double>("Late");
					task.delay(2, () => late.Handle((_, value) => value * 2));
				});
				ada.run(({ NamedEvent }) => {
					expectEqual(NamedEvent.client<Double>("Late").InvokeServer(4), 8);
					expectError(
						() => NamedEvent.client("Never", { timeout: 3 }).InvokeServer(),
						"no answer in 3 s",
						"Handle",
					);
				});
			}));

		it("keeps a handler's error on its own side", () =>
			inNetwork((server, ada) => {
				server.run(({ NamedEvent }) => {
					NamedEvent.server("Throws").Handle(() => error("secret detail"));
					NamedEvent.server<Anything>("Unsendable").Handle(() => print);
				});
				ada.run(({ NamedEvent }) => {
					const message = expectError(() => NamedEvent.client("Throws").InvokeServer(), "handler threw");
					expect(message.find("secret")[0]).to.equal(undefined);
					expectError(() => NamedEvent.client("Unsendable").InvokeServer(), "handler threw");
				});
				expectContains(server.world.takeErrors().join(), "secret detail", "result 1 cannot cross a remote");
			}));

		it("takes one handler at a time", () =>
			inGame(({ NamedEvent }) => {
				const event = NamedEvent.server("Buy");
				const first = event.Handle(() => {});
				expectError(() => NamedEvent.server("Buy").Handle(() => {}), '"Buy" already has a handler');
				first.Disconnect();
				expectEqual([first.Connected, event.Handle(() => {}).Connected], [false, true]);
			}));
	});

	describe("before the other end is ready", () => {
		it("waits for the server to open the event, in order, up to a timeout", () =>
			inNetwork((server, ada) => {
				const heard = new Array<string>();
				ada.run(({ NamedEvent }) => {
					const typo = NamedEvent.client("Typo", { timeout: 2 });
					typo.Connect(print);
					expectError(() => typo.FireServer(), 'has not opened "Typo" after 2 s', "NamedEvent.server");
					for (const text of ["a", "b", "c"])
						task.spawn(() => NamedEvent.client<Say>("Late").FireServer(text));
				});
				server.world.wait(1);
				expectContains(ada.world.warnings()[0], 'has not opened "Typo"');
				server.run(({ NamedEvent }) => NamedEvent.server<Say>("Late").Connect((_, text) => heard.push(text)));
				server.world.wait(1);
				expectEqual(heard, ["a", "b", "c"]);
			}));

		it("holds messages for the first listener, a bounded number from each player who is still here", () =>
			inNetwork((server, ada, bo) => {
				const event = server.run(({ NamedEvent }) => NamedEvent.server<Double>("Early"));
				const send = (count: number): Parameters<typeof ada.run>[0] => {
					return ({ NamedEvent }) => {
						for (const value of $range(1, count)) NamedEvent.client<Double>("Early").FireServer(value);
					};
				};
				ada.run(send(300));
				bo.run(send(2));
				server.world.wait(1);
				expectEqual(server.world.warnings().size(), 1);
				expectEqual(
					server.run(() => [event.Wait(1)[1], event.Wait(1)[1]]),
					[1, 2],
				);
				server.world.leave(bo.player);
				const rest = new Array<number>();
				server.run(() => event.Connect((_, value) => rest.push(value)));
				server.world.frames(1);
				expectEqual([rest.size(), rest[0], rest[253]], [254, 3, 256]);
			}, LIVE));

		it("applies guards that come later to the messages it holds", () =>
			inNetwork((server, ada) => {
				server.run(({ NamedEvent }) => NamedEvent.server("Early"));
				ada.run(({ NamedEvent }) => {
					for (const value of ["text", 2]) NamedEvent.client<Anything>("Early").FireServer(value);
				});
				server.world.wait(1);
				const first = server.run(
					({ NamedEvent }) => NamedEvent.server<Double>("Early", { guards: ["number"] }).Wait()[1],
				);
				expectEqual(first, 2);
			}));
	});

	describe("what a client sends", () => {
		it("is limited for each player", () =>
			inNetwork((server, ada, bo) => {
				server.run(({ NamedEvent }) =>
					NamedEvent.server<Double>("Buy", { rateLimit: { limit: 2, window: 5 } }).Handle(
						(_, value) => value,
					),
				);
				const buy = (client: typeof ada) =>
					client.run(({ NamedEvent }) => NamedEvent.client<Double>("Buy").InvokeServer(1));
				expectEqual([buy(ada), buy(ada), buy(bo)], [1, 1, 1]);
				expectError(() => buy(ada), "too many requests");
				server.world.wait(5);
				expectEqual(buy(ada), 1);
			}));

		it("must pass the guards", () =>
			inNetwork((server, ada) => {
				let heard = 0;
				server.run(({ NamedEvent }) => {
					const isShort = (text: unknown) => (text as string).size() < 4;
					const event = NamedEvent.server<Anything>("Buy", { guards: [isShort, "number", "boolean?"] });
					event.Connect(() => heard++);
					event.Handle(() => "bought");
				});
				ada.run(({ NamedEvent }) => {
					const event = NamedEvent.client<Anything>("Buy");
					const bad = [
						["long", 1],
						[true, 1],
						["ok"],
						["ok", "1"],
						["ok", 0 / 0],
						["ok", math.huge],
						["ok", 1, 1],
						["ok", 1, true, 1],
					];
					for (const args of bad) {
						event.FireServer(...args);
						expectError(() => event.InvokeServer(...args), "wrong arguments");
					}
					event.FireServer("ok", 1, false);
					expectEqual(event.InvokeServer("ok", 0), "bought");
				});
				expectEqual(heard, 1);
			}));

		it("cannot hide NaN or infinity in a position", () =>
			inNetwork((server, ada) => {
				server.run(({ NamedEvent }) =>
					NamedEvent.server<Anything>("Aim", { guards: ["Vector3?", "Vector2?", "CFrame?"] }).Handle(
						() => "hit",
					),
				);
				ada.run(({ NamedEvent }) => {
					const event = NamedEvent.client<Anything>("Aim");
					const [from, spot] = [new Vector3(1, 2, 3), new Vector2(4, 5)];
					expectError(() => event.InvokeServer(new Vector3(0, 0 / 0, 0)), "wrong arguments");
					expectError(() => event.InvokeServer(from, new Vector2(math.huge, 0)), "wrong arguments");
					expectError(() => event.InvokeServer(from, spot, new CFrame(0, 0, 0 / 0)), "wrong arguments");
					expectEqual(event.InvokeServer(from, spot, new CFrame(from)), "hit");
				});
			}));

		it("is ignored when malformed, and cannot answer for another player", () =>
			inNetwork((server, ada, bo) => {
				const [REQUEST, REPLY, DENIAL] = [2, 3, 4];
				let calls = 0;
				let answer: unknown;
				let requestId: unknown;
				const event = server.run(({ NamedEvent }) => NamedEvent.server<Anything, Anything>("Ask"));
				server.run(() => event.Handle(() => calls++));
				server.world.wait(0.5);
				const remoteOf = (client: typeof ada) => rawRemote(client, "CacheInspectorEvents.Ask");
				ada.run(() => remoteOf(ada).OnClientEvent.Connect((_, id) => (requestId = id)));
				server.run(() => task.spawn(() => (answer = pcall(() => event.InvokeClient(ada.player))[1])));
				server.world.wait(0.5);
				bo.run(() => {
					const messages = [
						[],
						["x"],
						[0 / 0, {}],
						[REQUEST],
						[REQUEST, 5],
						[REQUEST, "x".rep(99)],
						[9, "id"],
					];
					for (const message of messages) remoteOf(bo).FireServer(...message);
					remoteOf(bo).FireServer(REPLY, requestId, "forged");
				});
				server.world.wait(0.5);
				expectEqual([calls, answer === undefined], [0, true]);
				ada.run(() => remoteOf(ada).FireServer(DENIAL, requestId, "text of the client's choosing"));
				server.world.wait(0.5);
				expect((answer as string).sub(-17)).to.equal('"Ask" was refused');
			}));
	});

	it("refuses a value that would not arrive as it was sent", () =>
		inGame(({ NamedEvent }, world) => {
			const event = NamedEvent.server<Anything, Anything>("Send");
			const refuses = (value: unknown, reason: string) =>
				expectError(() => event.FireAllClients(1, value), reason);
			const cycle = new Map<string, unknown>();
			let deep = {};
			for (const _ of $range(1, 200)) deep = { deep };
			refuses({ items: [1, print] }, 'argument 2["items"][2] cannot cross a remote: it is a function');
			refuses(cycle.set("self", cycle), "contains itself");
			refuses(new Map([[1234, "coins"]]), "has 1234 as a key");
			refuses(
				new Map<unknown, number>([
					[1, 1],
					["x", 2],
				]),
				"must be a list with no gaps or have only string keys",
			);
			refuses(deep, "100 tables deep");
			expectEqual(world.traffic("remote").messages, 0);
		}));

	it("refuses bad names and options before it makes anything", () =>
		inGame(({ NamedEvent }, world) => {
			const made = world.instancesCreated();
			for (const name of ["", "x".rep(101), string.char(255), "a\nb", 5]) {
				expectError(() => NamedEvent.server(name as string), "NamedEvent.server: name must be");
			}
			expectError(() => NamedEvent.server("A", { rateLimit: { limit: 5 } as never }), "rateLimit.window");
			expectError(() => NamedEvent.server("A", { guards: [5 as never] }), "guards[1]");
			for (const guard of ["Player", "strng?", "function"]) {
				expectError(() => NamedEvent.server("A", { guards: ["string?", guard as never] }), "guards[2]", guard);
			}
			expectError(() => NamedEvent.server("A", { timeout: math.huge }), "finite");
			expectError(() => NamedEvent.client("A"), "only for clients", "NamedEvent.server");
			expectEqual(world.instancesCreated(), made);
		}));

	it("carries nils and several results from plain Luau, and outlives the script that opened it", () =>
		inNetwork((server, ada) => {
			runLuau(server.world, 'Inspector.NamedEvent.server("Echo")', "Opener").Destroy();
			runLuau(server.world, 'Inspector.NamedEvent.server("Echo"):Handle(function(_, ...) return ... end)');
			const source = `local Inspector = require(game.ReplicatedStorage.CacheInspector)
				local results = table.pack(Inspector.NamedEvent.client("Echo"):InvokeServer(nil, false, nil, { 7 }, nil))
				print(results.n, results[2], results[4][1])`;
			ada.world.addScript({ name: "Caller", source, class: "LocalScript", service: "Players.Ada.PlayerScripts" });
			server.world.wait(1);
			expectEqual(ada.world.output(), ["5 false 7"]);
		}));

	it("gives Actors one remote, and answers from the one that has a handler", () =>
		inNetwork((server, ada) => {
			const opening = 'local event = require(game.ReplicatedStorage.CacheInspector).NamedEvent.server("Job")';
			const sources = [
				`${opening} event:Connect(function() print("heard") end)`,
				`${opening} event:Handle(function() return "answered" end)`,
			];
			sources.forEach((source, index) => {
				const Parent = server.world.game.GetService("ServerScriptService");
				server.run(({ create }) => create("Actor", { Name: `Actor${index}`, Parent }));
				server.world.addScript({ name: "Worker", source, service: `ServerScriptService.Actor${index}` });
			});
			const answer = ada.run(({ NamedEvent }) => {
				const job = NamedEvent.client<Anything>("Job");
				job.FireServer();
				return job.InvokeServer();
			});
			const remotes = server.world.find("ReplicatedStorage.CacheInspectorEvents").GetChildren();
			expectEqual([answer, server.world.output(), remotes.size()], ["answered", ["heard"], 1]);
		}));

	it("fails what is under way on Destroy, frees the name and lets go", () =>
		inNetwork((server, ada) => {
			const { watch, left } = survivors();
			server.run(({ NamedEvent }) => {
				const event = watch("event", NamedEvent.server("Gone", { rateLimit: { limit: 1, window: 1 } }));
				const captured = watch("captured", {});
				event.Handle(() => captured);
				task.delay(1, () => event.Destroy());
				expectError(() => event.InvokeClient(ada.player), "was destroyed");
				expectError(() => event.FireAllClients(), "has been destroyed");
				expect(NamedEvent.server("Gone")).never.to.equal(event);
			});
			server.world.frames(2);
			expectEqual(left(), []);
		}));

	describe("on the same side", () => {
		it("needs no Instance or service, and passes values by reference", () =>
			inGame(({ NamedEvent }, world) => {
				const services = world.servicesUsed();
				const sent = { callback: print };
				let heard: unknown;
				const event = NamedEvent.sameSide<(value: object) => object>("Local");
				event.Once((value) => (heard = value));
				event.Handle((value) => value);
				NamedEvent.sameSide<(value: object) => void>("Local").Fire(sent);
				expectEqual([heard === sent, event.Invoke(sent) === sent], [true, true]);
				expectEqual(
					[world.instancesCreated(), world.servicesUsed(), services],
					[0, ["RunService"], ["RunService"]],
				);
			}, LIVE));

		it("never hangs, and gives the caller its handler's error", () =>
			inGame(({ NamedEvent }, world) => {
				const event = NamedEvent.sameSide<Double>("Local", { timeout: 2 });
				expectError(() => event.Invoke(1), "no answer in 2 s", "no script has called Handle");
				task.delay(1, () => event.Handle((seconds) => (task.wait(seconds) > 0.6 ? error("too slow") : 1)));
				expectEqual(event.Invoke(0.5), 1);
				expectError(() => event.Invoke(1), "too slow");
				expectError(() => event.Invoke(3), "has not returned");
				expectEqual(world.takeErrors(), []);
				world.wait(2);
				expectContains(world.takeErrors()[0], "too slow");
			}));
	});
};
