--!strict
-- Raycasts and overlap queries. Every part counts as a box along the world's axes.
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local DataModel = require("../core/DataModel")
local Handles = require("../core/Handles")
local Node = require("../instance/Node")
local Tree = require("../instance/Tree")
local Workspace = require("./Workspace")
local spatialTypes = require("../datatypes/spatialTypes")

type Node = Node.Node

local AXES: { [string]: any } =
	{ X = spatialTypes.Vector3.xAxis, Y = spatialTypes.Vector3.yAxis, Z = spatialTypes.Vector3.zAxis }

local newResult = Handles.defineType("RaycastResult", {})

local function passesFilter(part: Node, parameters: any): boolean
	local isListed = false
	for _, listed in if parameters then parameters.FilterDescendantsInstances else {} do
		isListed = isListed or Tree.isWithin(part, Arguments.node(listed, 1))
	end
	return isListed == (parameters ~= nil and parameters.FilterType.Name == "Include")
end

local function candidates(world: Node, parameters: any): { Node }
	local parts = {}
	for _, part in Workspace.partsOf(world) do
		if part.className ~= "Terrain" and Node.get(part, "CanQuery") and passesFilter(part, parameters) then
			table.insert(parts, part)
		end
	end
	return parts
end

-- How far along `direction`, from 0 to 1, the ray enters the part, and the face's normal.
local function entryOf(part: Node, origin: any, direction: any): (number?, any)
	local offset, half = Node.get(part, "Position") - origin, Node.get(part, "Size") / 2
	local enters, leaves, normal = -math.huge, 1, nil
	for axis, unit in AXES do
		local first, second =
			(offset[axis] - half[axis]) / direction[axis], (offset[axis] + half[axis]) / direction[axis]
		if math.min(first, second) > enters then
			enters, normal = math.min(first, second), unit * -math.sign(direction[axis])
		end
		leaves = math.min(leaves, math.max(first, second))
	end
	return if enters >= 0 and enters <= leaves then enters else nil, normal
end

local function raycast(world: Node, from: any, along: any, parameters: any): any
	local origin, direction = Arguments.typed(from, 1, "Vector3"), Arguments.typed(along, 2, "Vector3")
	local nearest, fields = math.huge, nil
	for _, part in candidates(world, parameters) do
		local fraction, normal = entryOf(part, origin, direction)
		if fraction and fraction < nearest then
			nearest = fraction
			fields = {
				Instance = Node.handle(part),
				Position = origin + direction * fraction,
				Distance = direction.Magnitude * fraction,
				Normal = normal,
				Material = Node.get(part, "Material"),
			}
		end
	end
	return fields and newResult({ fields = fields })
end

-- The parts within `radius` of a box.
local function partsNear(world: Node, center: any, size: any, radius: number, parameters: any): { any }
	local found = {}
	for _, part in candidates(world, parameters) do
		local offset = Node.get(part, "Position") - center
		local gap = offset:Max(-offset) - (Node.get(part, "Size") + size) / 2
		if gap:Max(spatialTypes.Vector3.zero).Magnitude <= radius then
			table.insert(found, Node.handle(part))
		end
	end
	return found
end

local function partsOverlapping(part: Node, parameters: any): { any }
	local world = DataModel.service(part.dataModel, "Workspace")
	local found = partsNear(world, Node.get(part, "Position"), Node.get(part, "Size"), 0, parameters)
	table.remove(found, table.find(found, Node.handle(part)) or #found + 1)
	return found
end

Classes.define("BasePart", { methods = { GetTouchingParts = partsOverlapping } })

Classes.define("WorldRoot", {
	methods = {
		Raycast = raycast,
		GetPartBoundsInRadius = function(world: Node, center: any, radius: any, parameters: any): { any }
			return partsNear(
				world,
				Arguments.typed(center, 1, "Vector3"),
				spatialTypes.Vector3.zero,
				Arguments.number(radius, 2),
				parameters
			)
		end,
		GetPartBoundsInBox = function(world: Node, cframe: any, size: any, parameters: any): { any }
			return partsNear(
				world,
				Arguments.typed(cframe, 1, "CFrame").Position,
				Arguments.typed(size, 2, "Vector3"),
				0,
				parameters
			)
		end,
		GetPartsInPart = function(_: Node, part: any, parameters: any): { any }
			return partsOverlapping(Arguments.node(part, 1, "BasePart"), parameters)
		end,
	},
})

return {}
