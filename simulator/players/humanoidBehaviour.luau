--!strict
-- Humanoids, which take damage, die and respawn, and the Tools they hold.
local Arguments = require("../instance/Arguments")
local Characters = require("./Characters")
local Classes = require("../instance/Classes")
local DataModel = require("../core/DataModel")
local Enums = require("../datatypes/Enums")
local Hooks = require("../core/Hooks")
local Node = require("../instance/Node")
local Scheduler = require("../core/Scheduler")
local Tree = require("../instance/Tree")
local spatialTypes = require("../datatypes/spatialTypes")

type Node = Node.Node

local WALK_PATIENCE = 8

local StateType = Enums.Enum.HumanoidStateType

local function getState(humanoid: Node): any
	return humanoid.state.current or StateType.Running
end

local function enterState(humanoid: Node, state: any)
	local old = getState(humanoid)
	if old ~= state and old ~= StateType.Dead then
		humanoid.state.current = state
		Node.fire(humanoid, "StateChanged", old, state)
	end
end

local function die(humanoid: Node)
	enterState(humanoid, StateType.Dead)
	Node.fire(humanoid, "Died")
	local dataModel, character = humanoid.dataModel, humanoid.parent
	local player, players = Characters.playerOf(character), DataModel.service(dataModel, "Players")
	if player and dataModel.role == "Server" and Node.get(players, "CharacterAutoLoads") then
		Scheduler.after(dataModel, Node.get(players, "RespawnTime"), function()
			if player.parent and player.properties.Character == character then
				Characters.load(player)
			end
		end)
	end
end

local function setHealth(humanoid: Node, health: number)
	Node.set(humanoid, "Health", math.clamp(health, 0, math.max(0, Node.get(humanoid, "MaxHealth"))))
end

local function unequipTools(humanoid: Node)
	local player = Characters.playerOf(humanoid.parent)
	for _, child in if player then table.clone((humanoid.parent :: Node).children) else {} do
		if Node.isA(child, "Tool") then
			Tree.setParent(child, Tree.childOfClass(player :: Node, "Backpack"))
		end
	end
end

-- The character arrives all at once, when it would have by walking. A new goal replaces the last.
local function moveTo(humanoid: Node, target: any)
	local character = Node.handle(humanoid.parent)
	Node.set(humanoid, "WalkToPoint", Arguments.typed(target, 1, "Vector3"))
	if humanoid.state.walk then
		Scheduler.cancel(humanoid.state.walk)
	end
	if not character or not character:IsA("Model") then
		return
	end
	local seconds = (character:GetPivot().Position - target).Magnitude / Node.get(humanoid, "WalkSpeed")
	local arrives = seconds <= WALK_PATIENCE
	humanoid.state.walk = Scheduler.after(humanoid.dataModel, if arrives then seconds else WALK_PATIENCE, function()
		humanoid.state.walk = nil
		if arrives then
			character:MoveTo(target)
		end
		Node.fire(humanoid, "MoveToFinished", arrives)
	end)
end

Classes.define("Humanoid", {
	aliases = { takeDamage = "TakeDamage" },
	defaults = {
		Health = 100,
		MaxHealth = 100,
		MoveDirection = spatialTypes.Vector3.zero,
		FloorMaterial = Enums.Enum.Material.Plastic,
	},
	getters = {
		RootPart = function(humanoid: Node): Node?
			return humanoid.parent and Tree.child(humanoid.parent, "HumanoidRootPart")
		end,
	},
	setters = { Health = setHealth },
	methods = {
		GetState = getState,
		UnequipTools = unequipTools,
		TakeDamage = function(humanoid: Node, damage: any)
			if not (humanoid.parent and Tree.childOfClass(humanoid.parent, "ForceField")) then
				setHealth(humanoid, Node.get(humanoid, "Health") - Arguments.number(damage, 1))
			end
		end,
		ChangeState = function(humanoid: Node, wanted: any)
			local state = Arguments.enum(wanted, 1, "HumanoidStateType")
			if state == StateType.Dead then
				setHealth(humanoid, 0)
			elseif humanoid.state[state.Name] ~= false then
				enterState(humanoid, state)
			end
		end,
		SetStateEnabled = function(humanoid: Node, state: any, isEnabled: any)
			humanoid.state[Arguments.enum(state, 1, "HumanoidStateType").Name] =
				Arguments.typed(isEnabled, 2, "boolean")
		end,
		GetStateEnabled = function(humanoid: Node, state: any): boolean
			return humanoid.state[Arguments.enum(state, 1, "HumanoidStateType").Name] ~= false
		end,
		EquipTool = function(humanoid: Node, tool: any)
			unequipTools(humanoid)
			Tree.setParent(Arguments.node(tool, 1, "Tool"), humanoid.parent)
		end,
		Move = function(humanoid: Node, direction: any)
			Node.set(humanoid, "MoveDirection", Arguments.typed(direction, 1, "Vector3"))
		end,
		GetAccessories = function(humanoid: Node): { any }
			local accessories = {}
			for _, child in if humanoid.parent then humanoid.parent.children else {} do
				if Node.isA(child, "Accessory") then
					table.insert(accessories, Node.handle(child))
				end
			end
			return accessories
		end,
		AddAccessory = function(humanoid: Node, accessory: any)
			Tree.setParent(Arguments.node(accessory, 1, "Accoutrement"), humanoid.parent)
		end,
		MoveTo = moveTo,
	},
})

table.insert(Hooks.propertyChanged, function(humanoid: Node, name: string)
	if name == "Health" and humanoid.className == "Humanoid" then
		Node.fire(humanoid, "HealthChanged", humanoid.properties.Health)
		if humanoid.properties.Health <= 0 and getState(humanoid) ~= StateType.Dead and Tree.isInGame(humanoid) then
			die(humanoid)
		end
	end
end)

local function isCharacter(node: Node?): boolean
	return node ~= nil and Tree.childOfClass(node, "Humanoid") ~= nil
end

table.insert(Hooks.parentChanged, function(tool: Node, oldParent: Node?)
	if tool.class.isA.Tool and isCharacter(oldParent) then
		Node.fire(tool, "Unequipped")
	end
	if tool.class.isA.Tool and isCharacter(tool.parent) then
		local player = Node.handle(Characters.playerOf(tool.parent))
		tool.state.wasEquipped = true
		Node.fire(tool, "Equipped", player and player:GetMouse())
	end
end)

local function whileEquipped(event: string): (tool: Node) -> ()
	return function(tool: Node)
		if isCharacter(tool.parent) and Node.get(tool, "Enabled") then
			Node.fire(tool, event)
		end
	end
end

-- A tool that was saved or cloned in an NPC's hand is equipped once its scripts have started.
local function equipIfHeld(tool: Node)
	if tool.state.wasEquipped or not isCharacter(tool.parent) then
		return
	end
	Scheduler.after(tool.dataModel, 0, function()
		if not tool.state.wasEquipped then
			tool.state.wasEquipped = true
			Node.fire(tool, "Equipped")
		end
	end)
end

Classes.define("Tool", {
	onConnect = { Equipped = equipIfHeld },
	methods = { Activate = whileEquipped("Activated"), Deactivate = whileEquipped("Deactivated") },
})

return {}
