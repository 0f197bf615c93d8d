--!strict
-- Collision groups are remembered, though nothing collides.
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local Node = require("../instance/Node")
local Unmodelled = require("../core/Unmodelled")

type Node = Node.Node

local function group(service: Node, name: any): { [string]: boolean }
	-- The groups that a place was saved with are not read, so a user's game is taken to have any that it names.
	if Unmodelled.isLenient() then
		service.state.groups[name] = service.state.groups[name] or {}
	end
	return service.state.groups[name] or error(`Collision group {name} is not registered`, 0)
end

Classes.define("PhysicsService", {
	init = function(service: Node)
		service.state.groups = { Default = {} }
	end,
	aliases = { CreateCollisionGroup = "RegisterCollisionGroup" },
	methods = {
		RegisterCollisionGroup = function(service: Node, name: any)
			service.state.groups[Arguments.string(name, 1)] = service.state.groups[name] or {}
		end,
		IsCollisionGroupRegistered = function(service: Node, name: any): boolean
			return service.state.groups[Arguments.string(name, 1)] ~= nil
		end,
		CollisionGroupSetCollidable = function(service: Node, first: any, second: any, collides: any)
			group(service, first)[second], group(service, second)[first] =
				Arguments.typed(collides, 3, "boolean"), collides
		end,
		CollisionGroupsAreCollidable = function(service: Node, first: any, second: any): boolean
			return group(service, first)[second] ~= false
		end,
	},
})

return {}
