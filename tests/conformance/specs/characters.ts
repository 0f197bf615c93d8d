import { expectEqual } from "../../support/assertions";
import { firstPlayer } from "../probes";

export = () => {
	it("announces the old character's going before the new one's coming", () => {
		const player = firstPlayer();
		const old = player.Character!;
		const events = new Array<string>();
		const connections = [
			player.CharacterRemoving.Connect((character) => events.push(character === old ? "removing" : "other")),
			old.AncestryChanged.Once(() => events.push("unparented")),
			player.CharacterAdded.Connect((character) => events.push(character === old ? "other" : "added")),
		];
		player.LoadCharacterAsync();
		task.wait(0.5);
		for (const connection of connections) connection.Disconnect();
		expectEqual(events, ["removing", "unparented", "added"]);
		expectEqual([old.Parent === undefined, player.Character!.Parent === game.Workspace], [true, true]);
	});

	it("empties the Backpack on a respawn", () => {
		const player = firstPlayer();
		new Instance("Tool", player.FindFirstChildOfClass("Backpack"));
		player.LoadCharacterAsync();
		expect(player.FindFirstChildOfClass("Backpack")!.GetChildren().size()).to.equal(0);
	});
};
