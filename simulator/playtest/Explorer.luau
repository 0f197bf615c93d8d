--!strict
-- `--explore`: in each of their lives, the players take turns at each kind of action, trying first what nobody has.
local DataModel = require("../core/DataModel")
local Entropy = require("../core/Entropy")
local Node = require("../instance/Node")
local Replication = require("../network/Replication")
local Tree = require("../instance/Tree")
local Types = require("../core/Types")
local actions = require("./actions")

type Node = Node.Node

local TURNS_PER_LIFE = 4
local PAUSE_FRAMES = 3

local Explorer = {}

-- What a player can reach that scripts might be listening to.
local function surroundings(link: Replication.Link): { Node }
	local nodes = Tree.descendants(DataModel.service(link.client, "Workspace"))
	local player = link.replicas[link.player]
	local usable = {}
	for _, node in if player then Tree.descendants(player, nodes) else nodes do
		local twin, isA = link.origins[node], node.class.isA
		if node.signals or (twin and twin.signals) or isA.Tool or isA.ProximityPrompt then
			table.insert(usable, node)
		end
	end
	return usable
end

function Explorer.new(studio: any, seed: number): { explore: (server: Types.DataModel) -> (), counts: any }
	local stream, counts = Entropy.seeded(`explore {seed}`), {}
	-- By name, so that a new life's copy of a button counts as tried, and no Instance is held.
	local uses: { [string]: number } = {}

	local function nameOf(link: Replication.Link, node: Node): string
		return (Node.fullName(node):gsub(`%.{link.player.name:gsub("%p", "%%%0")}%.`, "."))
	end

	local function pause()
		studio.frames(PAUSE_FRAMES)
	end

	local function choose(link: Replication.Link, action: actions.Action, nodes: { Node }): Node?
		local freshest, fewest = {}, math.huge
		for _, node in nodes do
			if action.isTarget(link, node, link.origins[node]) and Tree.isInGame(node) then
				local count = uses[nameOf(link, node)] or 0
				if count < fewest then
					freshest, fewest = {}, count
				end
				if count == fewest then
					table.insert(freshest, node)
				end
			end
		end
		return if freshest[1] then freshest[Entropy.next(stream) // 256 % #freshest + 1] else nil
	end

	local function takeTurn(link: Replication.Link)
		local nodes = surroundings(link)
		for _, action in actions do
			local target = link.player.parent and choose(link, action, nodes)
			if target then
				local name = nameOf(link, target)
				uses[name], counts[action.name] = (uses[name] or 0) + 1, counts[action.name] + 1
				action.perform(link, target, link.origins[target], pause)
			end
		end
	end

	for _, action in actions do
		counts[action.name] = 0
	end
	return {
		counts = counts,
		explore = function(server: Types.DataModel)
			for _ = 1, TURNS_PER_LIFE do
				for _, link in table.clone(Replication.links(server)) do
					takeTurn(link)
				end
			end
			pause()
		end,
	}
end

return Explorer
