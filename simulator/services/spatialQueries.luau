--!strict
-- Raycasts and overlap queries. Every part counts as a box.
local Arguments = require("../instance/Arguments")
local CFrames = require("../datatypes/CFrames")
local Classes = require("../instance/Classes")
local DataModel = require("../core/DataModel")
local Enums = require("../datatypes/Enums")
local Handles = require("../core/Handles")
local Hooks = require("../core/Hooks")
local Load = require("../core/Load")
local Node = require("../instance/Node")
local Transform = require("../datatypes/Transform")
local Tree = require("../instance/Tree")
local Vectors = require("../datatypes/Vectors")
local Workspace = require("./Workspace")

type Node = Node.Node
type Filter = { included: { any }?, excluded: { any }, needsCollision: boolean? }
-- Games cast rays on every frame, so a world keeps its parts' shapes at hand.
type Box = { part: Node, frame: Transform.Transform, half: vector, radius: number }

local AXES = { vector.create(1, 0, 0), vector.create(0, 1, 0), vector.create(0, 0, 1) }

local dot, magnitude, wrap = vector.dot, vector.magnitude, Vectors.wrap
local newResult = Handles.defineType("RaycastResult", {})

local function measure(part: Node): Box
	local box = part.state.box or { part = part }
	box.frame, box.half = CFrames.read(Node.get(part, "CFrame")), Vectors.read(Node.get(part, "Size")) / 2
	box.radius, part.state.box = magnitude(box.half), box
	return box
end

local function boxesOf(world: Node): { Box }
	if not world.state.boxes then
		world.state.boxes = {}
		for _, part in Workspace.partsOf(world) do
			if part.className ~= "Terrain" then
				table.insert(world.state.boxes, part.state.box or measure(part))
			end
		end
	end
	Load.work += #world.state.boxes // 10
	return world.state.boxes
end

local function forgetBoxes(ancestor: Node?)
	while ancestor do
		ancestor.state.boxes, ancestor = nil, ancestor.parent
	end
end

table.insert(Hooks.parentChanged, function(node: Node, oldParent: Node?)
	if node.class.isA.BasePart or node.children[1] then
		forgetBoxes(oldParent)
		forgetBoxes(node.parent)
	end
end)

table.insert(Hooks.propertyChanged, function(node: Node, name: string)
	if (name == "CFrame" or name == "Size") and node.state.box then
		measure(node)
	end
end)

local function filterOf(parameters: any): Filter
	if not parameters then
		return { excluded = {} }
	end
	local listed, isInclusive = parameters.FilterDescendantsInstances, parameters.FilterType.Name == "Include"
	return {
		included = parameters.IncludeInstances or (if isInclusive then listed else nil),
		excluded = parameters.ExcludeInstances or (if isInclusive then {} else listed),
		needsCollision = parameters.RespectCanCollide,
	}
end

local function isListed(part: Node, list: { any }): boolean
	for _, listed in list do
		local ancestor = Node.of(listed)
		if ancestor and Tree.isWithin(part, ancestor) then
			return true
		end
	end
	return false
end

local function passes(part: Node, filter: Filter): boolean
	return Node.get(part, if filter.needsCollision then "CanCollide" else "CanQuery")
		and not isListed(part, filter.excluded)
		and (filter.included == nil or isListed(part, filter.included))
end

-- How far along `direction`, from 0 to 1, the ray enters the box, and the face's normal.
local function entryOf(box: Box, origin: vector, direction: vector): (number?, vector)
	local offset, heading =
		Transform.unrotate(box.frame, box.frame.p - origin), Transform.unrotate(box.frame, direction)
	local enters, leaves, normal = -math.huge, 1, vector.zero
	for _, axis in AXES do
		local middle, half, speed = dot(offset, axis), dot(box.half, axis), dot(heading, axis)
		local first, second = (middle - half) / speed, (middle + half) / speed
		if math.min(first, second) > enters then
			enters, normal = math.min(first, second), axis * -math.sign(speed)
		end
		leaves = math.min(leaves, math.max(first, second))
	end
	return if enters >= 0 and enters <= leaves then enters else nil, Transform.rotate(box.frame, normal)
end

local function cast(world: Node, origin: vector, direction: vector, filter: Filter): any
	local length, unit = magnitude(direction), vector.normalize(direction)
	local nearest, hit, hitNormal = math.huge, nil, vector.zero
	for _, box in boxesOf(world) do
		local offset = box.frame.p - origin
		if magnitude(offset - unit * math.clamp(dot(offset, unit), 0, length)) <= box.radius then
			local fraction, normal = entryOf(box, origin, direction)
			if fraction and fraction < nearest and passes(box.part, filter) then
				nearest, hit, hitNormal = fraction, box.part, normal
			end
		end
	end
	return hit
		and {
			Instance = Node.handle(hit),
			Position = wrap(origin + direction * nearest),
			Distance = length * nearest,
			Normal = wrap(hitNormal),
			Material = Node.get(hit, "Material"),
		}
end

local function vectorArgument(value: any, position: number): vector
	return Vectors.read(Arguments.typed(value, position, "Vector3"))
end

local function raycast(world: Node, origin: any, along: any, parameters: any): any
	local direction = vectorArgument(along, 2)
	local fields = magnitude(direction) > 0 and cast(world, vectorArgument(origin, 1), direction, filterOf(parameters))
	return if fields then newResult({ fields = fields }) else nil
end

local function findPartOnRay(world: Node, ray: any, filter: Filter): ...any
	local origin, direction = Vectors.read(Arguments.typed(ray, 1, "Ray").Origin), Vectors.read(ray.Direction)
	local hit = magnitude(direction) > 0 and cast(world, origin, direction, filter)
	if not hit then
		return nil, wrap(origin + direction), wrap(vector.zero), Enums.Enum.Material.Air
	end
	return hit.Instance, hit.Position, hit.Normal, hit.Material
end

-- The parts within `radius` of a box, with both taken to lie along the world's axes.
local function partsNear(world: Node, center: vector, half: vector, radius: number, parameters: any): { any }
	local found, filter = {}, filterOf(parameters)
	for _, box in boxesOf(world) do
		local gap = vector.abs(box.frame.p - center) - box.half - half
		if magnitude(vector.max(gap, vector.zero)) <= radius and passes(box.part, filter) then
			table.insert(found, Node.handle(box.part))
		end
	end
	return found
end

local function partsOverlapping(part: Node, parameters: any): { any }
	local box = measure(part)
	local found = partsNear(DataModel.service(part.dataModel, "Workspace"), box.frame.p, box.half, 0, parameters)
	table.remove(found, table.find(found, Node.handle(part)) or #found + 1)
	return found
end

Classes.define("BasePart", { methods = { GetTouchingParts = partsOverlapping } })

Classes.define("WorldRoot", {
	methods = {
		Raycast = raycast,
		FindPartOnRay = function(world: Node, ray: any, ignored: any): ...any
			return findPartOnRay(world, ray, { excluded = { ignored } })
		end,
		FindPartOnRayWithIgnoreList = function(world: Node, ray: any, ignored: any): ...any
			return findPartOnRay(world, ray, { excluded = Arguments.typed(ignored, 2, "table") })
		end,
		FindPartOnRayWithWhitelist = function(world: Node, ray: any, included: any): ...any
			return findPartOnRay(world, ray, { excluded = {}, included = Arguments.typed(included, 2, "table") })
		end,
		GetPartBoundsInRadius = function(world: Node, center: any, radius: any, parameters: any): { any }
			return partsNear(world, vectorArgument(center, 1), vector.zero, Arguments.number(radius, 2), parameters)
		end,
		GetPartBoundsInBox = function(world: Node, cframe: any, size: any, parameters: any): { any }
			local center = CFrames.read(Arguments.typed(cframe, 1, "CFrame")).p
			return partsNear(world, center, vectorArgument(size, 2) / 2, 0, parameters)
		end,
		GetPartsInPart = function(_: Node, part: any, parameters: any): { any }
			return partsOverlapping(Arguments.node(part, 1, "BasePart"), parameters)
		end,
	},
})

return {}
