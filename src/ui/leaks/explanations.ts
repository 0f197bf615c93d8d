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
};

export const SUSPECTED =
	"No owner is known here, but the count from this line rises with each arrival and does not fall when players leave.";

/** The limit of what "no leaks" can mean. */
export const BLIND_SPOT =
	"Only what is made through the runtime, tracked, watched or traced is seen: the engine cannot list other connections.";
