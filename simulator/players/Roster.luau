--!strict
-- Players joining and leaving a server, with or without a Client DataModel of their own.
local Characters = require("./Characters")
local DataModel = require("../core/DataModel")
local Enums = require("../datatypes/Enums")
local Hooks = require("../core/Hooks")
local Node = require("../instance/Node")
local Replication = require("../network/Replication")
local Scheduler = require("../core/Scheduler")
local ScriptRunner = require("../scripts/ScriptRunner")
local Tree = require("../instance/Tree")
local Types = require("../core/Types")
local furnish = require("./furnish")

type Node = Types.Node

local PLAYER_DESTROY_SECONDS = 5
local FIRST_USER_ID = 7000000000

local Roster = {}

-- The same name always gets the same id, and nothing is remembered about those who have left.
local function userIdOf(name: string): number
	local number = tonumber(name:match("^Player(%d+)$") or "")
	if number then
		return FIRST_USER_ID + number
	end
	local hash = 0
	for index = 1, #name do
		hash = (hash * 131 + name:byte(index)) % 2147483647
	end
	return 2 * FIRST_USER_ID + hash
end

Roster.userIdOf = userIdOf

local function spawnSoon(player: Node)
	local server = player.dataModel
	Scheduler.after(server, 0, function()
		if player.parent and not player.state.hasSpawned and Node.get(player.parent, "CharacterAutoLoads") then
			Characters.load(player)
		end
	end)
end

local function smallestTeam(server: Types.DataModel): Node?
	local smallest, fewest = nil, math.huge
	for _, team in DataModel.service(server, "Teams").children do
		local size = team.className == "Team" and Node.get(team, "AutoAssignable") and #Node.handle(team):GetPlayers()
		if size and size < fewest then
			smallest, fewest = team, size
		end
	end
	return smallest
end

local function admit(server: Types.DataModel, name: string?, userId: number?): Node
	assert(server.role == "Server", "Only a server can be joined")
	server.state.joinCount = (server.state.joinCount or 0) + 1
	local player = Node.new(server, "Player", name or `Player{server.state.joinCount}`)
	player.properties.UserId, player.properties.DisplayName = userId or userIdOf(player.name), player.name
	for _, className in { "PlayerGui", "StarterGear", "Backpack" } do
		Tree.add(player, className)
	end
	Node.set(player, "Team", smallestTeam(server))
	Tree.setParent(player, DataModel.service(server, "Players"))
	return player
end

function Roster.join(server: Types.DataModel, name: string?, userId: number?): Node
	local player = admit(server, name, userId)
	spawnSoon(player)
	return player
end

-- The client's scripts start on its next frame, before its character arrives.
function Roster.joinWithClient(server: Types.DataModel, name: string?): Replication.Link
	local player = admit(server, name)
	local client = DataModel.open(server.universe, "Client", server.options, server.studio)
	local link = Replication.connect(server, client, player)
	local localPlayer = link.replicas[player]
	if localPlayer then
		Node.set(DataModel.service(client, "Players"), "LocalPlayer", localPlayer)
		local starterScripts = Tree.childOfClass(DataModel.service(client, "StarterPlayer"), "StarterPlayerScripts")
		local playerScripts = Tree.add(localPlayer, "PlayerScripts")
		Tree.cloneChildren(starterScripts, playerScripts)
		if client.options.lenient then
			furnish.client(playerScripts)
		end
		ScriptRunner.enable(client)
		Scheduler.after(server, 0, function()
			spawnSoon(player)
		end)
	end
	return link
end

local function depart(player: Node)
	if player.parent then
		Node.fire(player.parent, "PlayerRemoving", Node.handle(player), Enums.neutral("PlayerExitReason"))
		Tree.setParent(player, nil)
		player.isParentLocked = true
		Characters.destroyDeparted(player, PLAYER_DESTROY_SECONDS)
	end
end

local function departOnClients(player: Node, includes: (link: Replication.Link) -> boolean)
	for _, link in Replication.links(player.dataModel) do
		local replica = link.replicas[player]
		if replica and includes(link) then
			Replication.post(link.client, function()
				depart(replica)
			end)
		end
	end
end

function Roster.leave(player: Node)
	if not player.parent or player.state.isLeaving then
		return
	end
	player.state.isLeaving = true
	local isPlayerFirst = player.dataModel.options.otherPlayerLeaves == "playerFirst"
	departOnClients(player, function(link: Replication.Link): boolean
		return isPlayerFirst and link.player ~= player
	end)
	Characters.remove(player)
	departOnClients(player, function(): boolean
		return true
	end)
	local link = Replication.linkOf(player)
	if link then
		Replication.disconnect(link)
	end
	if link and not player.dataModel.options.leaversStayOpen then
		Scheduler.after(link.client, 0, function()
			DataModel.close(link.client)
		end)
	end
	depart(player)
end

table.insert(Hooks.parentChanged, function(node: Node)
	if node.className == "Player" and node.parent and node.parent.className == "Players" then
		Node.fire(node.parent, "PlayerAdded", Node.handle(node))
	end
end)

return Roster
