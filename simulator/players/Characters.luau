--!strict
-- Spawns and removes characters, with the order of events that servers and clients each see.
local DataModel = require("../core/DataModel")
local Node = require("../instance/Node")
local Replication = require("../network/Replication")
local Scheduler = require("../core/Scheduler")
local Tree = require("../instance/Tree")
local buildRig = require("./buildRig")

type Node = Node.Node

local CHARACTER_DESTROY_SECONDS = 1

local Characters = {}

-- The engine's automatic Destroy of a departed character or Player.
function Characters.destroyDeparted(node: Node, lateSeconds: number)
	local dataModel = node.dataModel
	local behaviour = dataModel.options.destroy or "late"
	if dataModel.role == "Client" and not dataModel.options.clientDestroy then
		return
	elseif behaviour == "atOnce" then
		Tree.destroy(node)
	elseif behaviour == "late" then
		Scheduler.after(dataModel, lateSeconds, function()
			Tree.destroy(node)
		end)
	end
end

local function finishRemoval(player: Node, character: Node)
	Node.set(player, "Character", nil)
	Characters.destroyDeparted(character, CHARACTER_DESTROY_SECONDS)
end

function Characters.remove(player: Node)
	local character = player.properties.Character
	if not character then
		return
	end
	for _, link in Replication.links(player.dataModel) do
		local replica = link.replicas[player]
		Replication.post(link.client, function()
			local seen = replica and replica.properties.Character
			if seen then
				Tree.setParent(seen, nil)
				Node.fire(replica, "CharacterRemoving", Node.handle(seen))
				finishRemoval(replica, seen)
			end
		end)
	end
	Node.fire(player, "CharacterRemoving", Node.handle(character))
	Tree.setParent(character, nil)
	finishRemoval(player, character)
end

local function adopt(player: Node, character: Node)
	Node.set(player, "Character", character)
	local camera = DataModel.service(player.dataModel, "Workspace").properties.CurrentCamera
	if camera and player.parent and player.parent.properties.LocalPlayer == player then
		Node.set(camera, "CameraSubject", Tree.childOfClass(character, "Humanoid"))
	end
	Node.fire(player, "CharacterAdded", Node.handle(character))
	player.state.hasAppearance = false
	Scheduler.after(player.dataModel, 0, function()
		if player.properties.Character == character then
			player.state.hasAppearance = true
			Node.fire(player, "CharacterAppearanceLoaded", Node.handle(character))
		end
	end)
end

local function announceToClients(player: Node, character: Node)
	for _, link in Replication.links(player.dataModel) do
		local replica, replicaCharacter = link.replicas[player], link.replicas[character]
		if replica and replicaCharacter then
			Replication.post(link.client, function()
				adopt(replica, replicaCharacter)
			end)
		end
	end
end

local function survivesRespawn(gui: Node): boolean
	return Node.isA(gui, "LayerCollector") and not Node.get(gui, "ResetOnSpawn")
end

local function clearGui(playerGui: Node?)
	for _, gui in if playerGui then table.clone(playerGui.children) else {} do
		if not survivesRespawn(gui) then
			Tree.destroy(gui)
		end
	end
end

local function resetGui(player: Node, isFirstSpawn: boolean)
	local playerGui, link = Tree.childOfClass(player, "PlayerGui") :: Node, Replication.linkOf(player)
	if not isFirstSpawn then
		clearGui(playerGui)
	end
	if link and not isFirstSpawn then
		local replica = link.replicas[playerGui]
		Replication.post(link.client, function()
			clearGui(replica)
		end)
	end
	for _, gui in DataModel.service(player.dataModel, "StarterGui").children do
		local copy = (isFirstSpawn or not survivesRespawn(gui)) and Tree.clone(gui)
		if copy then
			Tree.setParent(copy, playerGui)
		end
	end
end

local function resetBackpack(player: Node)
	local old = Tree.childOfClass(player, "Backpack")
	if old then
		Tree.destroy(old)
	end
	local backpack = Tree.add(player, "Backpack")
	Tree.cloneChildren(DataModel.service(player.dataModel, "StarterPack"), backpack)
	Tree.cloneChildren(Tree.childOfClass(player, "StarterGear"), backpack)
end

-- What assigning `Player.Character` does. `CharacterAdded` fires before a new character is in the Workspace.
function Characters.assign(player: Node, character: Node?)
	if character ~= player.properties.Character then
		Characters.remove(player)
		if character then
			adopt(player, character)
			if not character.parent and not character.isDestroyed and player.properties.Character == character then
				Tree.setParent(character, DataModel.service(player.dataModel, "Workspace"))
			end
			announceToClients(player, character)
		end
	end
end

local function newCharacter(player: Node): Node
	local dataModel = player.dataModel
	local starterPlayer = DataModel.service(dataModel, "StarterPlayer")
	local custom = Tree.child(starterPlayer, "StarterCharacter")
	local character = custom and Tree.clone(custom) or buildRig(dataModel, player.name, dataModel.options.rig)
	local humanoid = Tree.childOfClass(character, "Humanoid")
	if humanoid and not Tree.childOfClass(humanoid, "Animator") then
		Tree.add(humanoid, "Animator")
	end
	character.name = player.name
	-- A game's own Animate or Health script takes the place of the engine's.
	local starterScripts = Tree.childOfClass(starterPlayer, "StarterCharacterScripts")
	for _, name in { "Animate", "Health" } do
		local default = Tree.child(character, name)
		if default and starterScripts and Tree.child(starterScripts, name) then
			Tree.setParent(default, nil)
		end
	end
	Tree.cloneChildren(starterScripts, character)
	return character
end

function Characters.load(player: Node): Node
	Characters.remove(player)
	resetBackpack(player)
	resetGui(player, not player.state.hasSpawned)
	player.state.hasSpawned = true
	local character = newCharacter(player)
	Characters.assign(player, character)
	return character
end

function Characters.playerOf(character: Node?): Node?
	for _, player in if character then DataModel.service(character.dataModel, "Players").children else {} do
		if player.properties.Character == character then
			return player
		end
	end
	return nil
end

return Characters
