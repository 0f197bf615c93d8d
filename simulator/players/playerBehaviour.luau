--!strict
-- Players, Player and Teams.
local Arguments = require("../instance/Arguments")
local Characters = require("./Characters")
local Classes = require("../instance/Classes")
local DataModel = require("../core/DataModel")
local Enums = require("../datatypes/Enums")
local Hooks = require("../core/Hooks")
local Node = require("../instance/Node")
local Roster = require("./Roster")
local Scheduler = require("../core/Scheduler")
local Unmodelled = require("../core/Unmodelled")
local buildRig = require("./buildRig")

type Node = Node.Node

local function childrenWhere(parent: Node, test: (child: Node) -> boolean): { any }
	local found = {}
	for _, child in parent.children do
		if test(child) then
			table.insert(found, Node.handle(child))
		end
	end
	return found
end

local function childrenOfClass(className: string): (parent: Node) -> { any }
	return function(parent: Node): { any }
		return childrenWhere(parent, function(child: Node): boolean
			return child.className == className
		end)
	end
end

local function getPlayerByUserId(players: Node, userId: any): any
	local wanted = Arguments.number(userId, 1)
	return childrenWhere(players, function(child: Node): boolean
		return child.properties.UserId == wanted
	end)[1]
end

local function loadCharacter(player: Node)
	if player.dataModel.role ~= "Server" then
		error("LoadCharacter can only be called by the backend server", 0)
	elseif not player.parent then
		error("LoadCharacter can only be called when Player is in the world", 0)
	end
	Characters.load(player)
	Scheduler.sleep(0)
end

local function kick(player: Node)
	local link = player.dataModel.state.serverLink
	if link and link.origins[player] ~= link.player then
		error("Cannot kick a non-local Player from a LocalScript", 0)
	end
	local leaving = if link then link.player else player
	Scheduler.after(leaving.dataModel, 0, function()
		Roster.leave(leaving)
	end)
end

local function createAvatar(players: Node, _: any, rigType: any): any
	Scheduler.sleep(0)
	local rig = if rigType then Arguments.enum(rigType, 2, "HumanoidRigType").Name else "R15"
	local avatar = buildRig(players.dataModel, "Player", rig)
	avatar.properties.Archivable = nil
	return Node.handle(avatar)
end

local function setTeamColor(player: Node, color: any)
	Node.set(player, "TeamColor", color)
	for _, team in DataModel.service(player.dataModel, "Teams").children do
		if team.className == "Team" and Node.get(team, "TeamColor") == color then
			Node.set(player, "Team", team)
			return
		end
	end
end

Classes.define("Players", {
	aliases = { getPlayers = "GetPlayers", players = "GetPlayers", localPlayer = "LocalPlayer" },
	defaults = { MaxPlayers = 50, CharacterAutoLoads = true, RespawnTime = 5 },
	getters = {
		NumPlayers = function(players: Node): number
			return #childrenOfClass("Player")(players)
		end,
	},
	methods = {
		CreateHumanoidModelFromDescription = createAvatar,
		CreateHumanoidModelFromDescriptionAsync = createAvatar,
		CreateHumanoidModelFromUserId = createAvatar,
		CreateHumanoidModelFromUserIdAsync = createAvatar,
		GetPlayers = childrenOfClass("Player"),
		GetPlayerByUserId = getPlayerByUserId,
		GetPlayerFromCharacter = function(_: Node, character: any): any
			return Node.handle(Characters.playerOf(character and Arguments.node(character, 1)))
		end,
		GetNameFromUserIdAsync = function(players: Node, userId: any): string
			local player = getPlayerByUserId(players, userId)
			Scheduler.sleep(0)
			if not player then
				Unmodelled.report("Players:GetNameFromUserIdAsync for an absent user")
			end
			return if player then player.Name else `User{userId}`
		end,
		GetUserIdFromNameAsync = function(_: Node, name: any): number
			Scheduler.sleep(0)
			return Roster.userIdOf(Arguments.string(name, 1))
		end,
	},
})

Classes.define("Player", {
	aliases = { userId = "UserId" },
	defaults = {
		AccountAge = 365,
		FollowUserId = 0,
		LocaleId = "en-us",
		MembershipType = Enums.Enum.MembershipType.None,
	},
	setters = { Character = Characters.assign, TeamColor = setTeamColor },
	methods = {
		LoadCharacter = loadCharacter,
		LoadCharacterAsync = loadCharacter,
		LoadCharacterWithHumanoidDescription = loadCharacter,
		LoadCharacterWithHumanoidDescriptionAsync = loadCharacter,
		Kick = kick,
		HasAppearanceLoaded = function(player: Node): boolean
			return player.state.hasAppearance == true
		end,
		GetJoinData = function(): {}
			return {}
		end,
		GetNetworkPing = function(): number
			return 0
		end,
		GetMouse = function(player: Node): any
			if player.dataModel.role == "Client" then
				player.state.mouse = player.state.mouse or Node.new(player.dataModel, "PlayerMouse")
			end
			return Node.handle(player.state.mouse)
		end,
		DistanceFromCharacter = function(player: Node, point: any): number
			local character = Node.handle(player.properties.Character)
			return if character
				then (character:GetPivot().Position - Arguments.typed(point, 1, "Vector3")).Magnitude
				else 0
		end,
	},
})

Classes.define("Teams", { methods = { GetTeams = childrenOfClass("Team") } })

Classes.define("Team", {
	methods = {
		GetPlayers = function(team: Node): { any }
			return childrenWhere(DataModel.service(team.dataModel, "Players"), function(player: Node): boolean
				return player.properties.Team == team
			end)
		end,
	},
})

table.insert(Hooks.propertyChanged, function(node: Node, name: string, oldTeam: any)
	if name ~= "Team" or node.className ~= "Player" then
		return
	end
	local team = node.properties.Team
	Node.set(node, "Neutral", team == nil)
	if oldTeam then
		Node.fire(oldTeam, "PlayerRemoved", Node.handle(node))
	end
	if team then
		Node.set(node, "TeamColor", Node.get(team, "TeamColor"))
		Node.fire(team, "PlayerAdded", Node.handle(node))
	end
end)

return {}
