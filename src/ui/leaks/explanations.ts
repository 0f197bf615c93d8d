import type { LeakRule } from "../../protocol/leaks";

export interface Explanation {
	readonly title: string;
	/** What one leaked thing is called, and several. */
	readonly unit: readonly [singular: string, plural: string];
	readonly why: string;
	readonly fix: string;
	readonly example: string;
	/** What the Clean button does about it. */
	readonly clean: string;
}

export const EXPLANATIONS: Record<LeakRule, Explanation> = {
	"leaked-connection": {
		title: "Leaked connection",
		unit: ["connection", "connections"],
		why: "This line connects to something that outlives its owner. The listener still runs, and keeps alive everything it refers to.",
		fix: "Keep the connection, and disconnect it when its owner goes.",
		example: `links[player] = signal:Connect(update)

-- In PlayerRemoving:
links[player]:Disconnect()
links[player] = nil`,
		clean: "Disconnect them in the running game",
	},
	"player-table": {
		title: "Player entry left behind",
		unit: ["entry", "entries"],
		why: "A table or cache still has entries for players or characters that have gone. It grows with every visitor.",
		fix: "Remove the entry when the player leaves, or give it an expiry.",
		example: `-- In PlayerRemoving:
profiles[player] = nil
cache:Delete(player.UserId)`,
		clean: "Remove those entries from the running game",
	},
	"endless-loop": {
		title: "Endless loop",
		unit: ["thread", "threads"],
		why: "A thread started for a player or character is still running after they have gone.",
		fix: "Give the loop a condition that ends it, or cancel its thread.",
		example: `while player.Parent do
  payWages(player)
  task.wait(1)
end`,
		clean: "Cancel those threads in the running game",
	},
	"unreturned-object": {
		title: "Unreturned object",
		unit: ["object", "objects"],
		why: "This line took objects from a pool, and their owner has gone without returning them. The pool has to keep making more.",
		fix: "Return each object on every path, including when its owner leaves.",
		example: `held[player] = pool:Get(player)

-- In PlayerRemoving:
pool:Return(held[player])
held[player] = nil`,
		clean: "Take those objects back into their pool",
	},
	"leaked-instance": {
		title: "Instance left behind",
		unit: ["Instance", "Instances"],
		why: "This line makes an Instance for each player or spawn, and it is still in the game after they have gone.",
		fix: "Destroy it when its owner goes, or parent it to the Player or character.",
		example: `character.AncestryChanged:Once(function()
  lantern:Destroy()
end)`,
		clean: "Destroy those Instances in the running game",
	},
	"growing-table": {
		title: "Growing table",
		unit: ["entry", "entries"],
		why: "This line keeps adding to a long-lived table, and nothing has been seen to take entries out.",
		fix: "Remove each entry when it is done with, or give the table a limit.",
		example: `table.insert(history, event)
if #history > 100 then
  table.remove(history, 1)
end`,
		clean: "Remove those entries from the running game",
	},
};

export const SUSPECTED =
	"No owner is known here, but the count from this line rises with each arrival and does not fall when players leave.";

export const UNPROVEN = "It may be deliberate, or end later: the playtest could not prove otherwise.";

/** The limit of what "no leaks" can mean. */
export const BLIND_SPOT =
	"Only what is made through the runtime, tracked, watched or traced is seen: the engine cannot list other connections.";
