import { expectEqual, expectError } from "../support/assertions";
import { collectGarbage } from "../support/collectGarbage";
import { inEmptyGame, inUniverse } from "../support/studio";

/** Records a player's departure as the running script hears it, with the second at which each event came. */
function recordDeparture(player: Player) {
	const [events, started] = [new Array<string>(), os.clock()];
	const note = (event: string) => () => events.push(`${event} ${math.round(os.clock() - started)}`);
	const players = game.GetService("Players");
	player.CharacterRemoving.Connect(note("CharacterRemoving"));
	player.CharacterAdded.Connect(note("CharacterAdded"));
	player.Character!.AncestryChanged.Connect(note("character unparented"));
	player.Character!.Destroying.Connect(note("character destroyed"));
	players.PlayerRemoving.Connect(note("PlayerRemoving"));
	player.AncestryChanged.Connect(note("player unparented"));
	player.Destroying.Connect(note("player destroyed"));
	return events;
}

export = () => {
	const LEAVING = ["CharacterRemoving 0", "character unparented 0", "PlayerRemoving 0", "player unparented 0"];
	const EVENTS_BY_SETTING = [
		["never", LEAVING],
		["late", [...LEAVING, "character destroyed 1", "player destroyed 5"]],
		["atOnce", [LEAVING[0], LEAVING[1], "character destroyed 0", LEAVING[2], LEAVING[3], "player destroyed 0"]],
	] as const;
	for (const [destroy, expected] of EVENTS_BY_SETTING) {
		it(`orders a departure on the server, with destroy ${destroy}`, () => {
			inEmptyGame(
				(world) => {
					const player = world.join();
					const events = recordDeparture(player);
					world.leave(player);
					expectError(() => (player.Parent = game.GetService("Players")), "locked");
					task.wait(10);
					expectEqual(events, expected);
				},
				{ destroy },
			);
		});
	}

	it("tells a client that its old character is unparented before it is removed", () => {
		inUniverse((universe) => {
			const server = universe.startServer({ runtime: false });
			const client = server.addClient("Ada");
			const events = client.run(() => recordDeparture(game.GetService("Players").LocalPlayer));
			server.respawn(server.find("Players.Ada"));
			universe.wait(10);
			expectEqual(events, ["character unparented 0", "CharacterRemoving 0", "CharacterAdded 0"]);
		});
	});

	it("respawns the dead, restarts character scripts and refills the Backpack", () => {
		inEmptyGame((world) => {
			const source = "print('born') script.Parent.Humanoid.Died:Wait() print('died') task.wait(9) print('ghost')";
			world.addScript({ name: "Life", source, service: "StarterPlayer.StarterCharacterScripts" });
			new Instance("Tool", game.GetService("StarterPack"));
			const player = world.join();
			task.wait(1);
			player.Character!.FindFirstChildOfClass("Humanoid")!.TakeDamage(100);
			task.wait(20);
			expectEqual(world.output(), ["born", "died", "born"]);
			expect(player.FindFirstChildOfClass("Backpack")!.GetChildren().size()).to.equal(1);
		});
	});

	it("gives a rejoining player the same UserId on a new Player", () => {
		inEmptyGame((world) => {
			const first = world.join("Ada");
			first.Kick();
			world.frames(2);
			const second = world.join("Ada");
			expectEqual([first.Parent === undefined, first === second, second.UserId], [true, false, first.UserId]);
		});
	});

	it("lists accessories, filters a player's text, and lets no script make a Player", () => {
		inEmptyGame((world) => {
			const player = world.join();
			const humanoid = player.Character!.FindFirstChildOfClass("Humanoid")!;
			const hat = new Instance("Accessory");
			humanoid.AddAccessory(hat);
			expectEqual(humanoid.GetAccessories(), [hat]);
			const filtered = game.GetService("TextService").FilterStringAsync("hello", player.UserId);
			expectEqual(filtered.GetNonChatStringForBroadcastAsync(), "hello");
			expectError(() => new Instance("Player" as "Part"), "Unable to create");
		});
	});

	it("keeps a departed character only while a handler refers to it", () => {
		inEmptyGame(
			(world) => {
				const weak = setmetatable(new Map<string, object>(), { __mode: "v" });
				const visit = (name: string, refersToCharacter: boolean) => {
					const [player, payload] = [world.join(name), {}];
					const character = player.Character!;
					const captured = refersToCharacter ? [character, payload] : [payload];
					character.ChildAdded.Connect(() => captured);
					weak.set(name, payload);
					world.leave(player);
				};
				visit("Pinned", true);
				visit("Free", false);
				collectGarbage();
				expectEqual([weak.has("Pinned"), weak.has("Free")], [true, false]);
			},
			{ destroy: "never" },
		);
	});
};
