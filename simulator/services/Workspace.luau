--!strict
-- Positions, pivots and colours of parts and models. There is no physics: nothing falls, collides or touches.
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local Clocks = require("../core/Clocks")
local Node = require("../instance/Node")
local Tree = require("../instance/Tree")
local colorTypes = require("../datatypes/colorTypes")
local spatialTypes = require("../datatypes/spatialTypes")

type Node = Node.Node

local CFrame, Vector3 = spatialTypes.CFrame, spatialTypes.Vector3
local PLASTIC_DENSITY = 0.7

local function setCFrame(part: Node, cframe: any)
	local old = part.signals and Node.get(part, "CFrame")
	Node.set(part, "CFrame", cframe)
	if old and old.Position ~= cframe.Position then
		Node.changed(part, "Position")
	end
end

local function partsOf(node: Node): { Node }
	local parts = {}
	for _, descendant in Tree.withDescendants(node) do
		if descendant.class.isA.BasePart then
			table.insert(parts, descendant)
		end
	end
	return parts
end

local function getPivot(node: Node): any
	local anchor = if Node.isA(node, "Model") then node.properties.PrimaryPart or partsOf(node)[1] else node
	return if anchor then Node.get(anchor, "CFrame") else Node.get(node, "WorldPivot")
end

local function pivotTo(node: Node, target: any)
	local pivot = Arguments.typed(target, 1, "CFrame")
	local fromPivot = getPivot(node):Inverse()
	if Node.isA(node, "Model") then
		Node.set(node, "WorldPivot", pivot)
	end
	for _, part in partsOf(node) do
		setCFrame(part, if part == node then pivot else pivot * (fromPivot * Node.get(part, "CFrame")))
	end
end

local function moveTo(node: Node, position: any)
	local pivot = getPivot(node)
	pivotTo(node, pivot + (Arguments.typed(position, 1, "Vector3") - pivot.Position))
end

local function getPosition(node: Node): any
	return Node.get(node, "CFrame").Position
end

local function setPosition(node: Node, position: any)
	local cframe = Node.get(node, "CFrame")
	setCFrame(node, cframe - cframe.Position + position)
end

local function getOrientation(part: Node): any
	return Vector3.new(Node.get(part, "CFrame"):ToOrientation()) * math.deg(1)
end

local function setOrientation(part: Node, degrees: any)
	local radians = degrees * math.rad(1)
	setCFrame(part, CFrame.fromOrientation(radians.X, radians.Y, radians.Z) + getPosition(part))
end

local function getMass(part: Node): number
	local size = Node.get(part, "Size")
	return size.X * size.Y * size.Z * PLASTIC_DENSITY
end

local function getBoundingBox(model: Node): (any, any)
	local low, high
	for _, part in partsOf(model) do
		local center, half = getPosition(part), Node.get(part, "Size") / 2
		low, high = (center - half):Min(low or center), (center + half):Max(high or center)
	end
	return CFrame.new(((low or Vector3.zero) + (high or Vector3.zero)) / 2),
		(high or Vector3.zero) - (low or Vector3.zero)
end

local function scaleTo(model: Node, scale: any)
	local factor, center = Arguments.number(scale, 1) / (model.state.scale or 1), getPivot(model).Position
	model.state.scale = scale
	for _, part in partsOf(model) do
		Node.set(part, "Size", Node.get(part, "Size") * factor)
		setPosition(part, center + (getPosition(part) - center) * factor)
	end
end

local function bulkMoveTo(_: Node, parts: any, cframes: any)
	if #Arguments.typed(parts, 1, "table") ~= #Arguments.typed(cframes, 2, "table") then
		error("BulkMoveTo: partList and cframeList must be the same size", 0)
	end
	for index, part in parts do
		setCFrame(Arguments.node(part, 1, "BasePart"), Arguments.typed(cframes[index], 2, "CFrame"))
	end
end

Classes.define("PVInstance", { methods = { GetPivot = getPivot, PivotTo = pivotTo } })

local function holderFrame(attachment: Node): any
	local holder = attachment.parent
	if holder and Node.isA(holder, "Attachment") then
		return Node.get(holder, "WorldCFrame")
	end
	return if holder and Node.isA(holder, "BasePart") then Node.get(holder, "CFrame") else CFrame.identity
end

Classes.define("Attachment", {
	getters = {
		Position = getPosition,
		Orientation = getOrientation,
		WorldCFrame = function(attachment: Node): any
			return holderFrame(attachment) * Node.get(attachment, "CFrame")
		end,
		WorldPosition = function(attachment: Node): any
			return holderFrame(attachment) * getPosition(attachment)
		end,
	},
	setters = {
		Position = setPosition,
		Orientation = setOrientation,
		WorldCFrame = function(attachment: Node, cframe: any)
			setCFrame(attachment, holderFrame(attachment):ToObjectSpace(cframe))
		end,
		WorldPosition = function(attachment: Node, position: any)
			setPosition(attachment, holderFrame(attachment):PointToObjectSpace(position))
		end,
	},
})

Classes.define("BasePart", {
	getters = {
		Position = getPosition,
		Orientation = getOrientation,
		Mass = getMass,
		AssemblyMass = getMass,
		AssemblyCenterOfMass = getPosition,
		AssemblyRootPart = function(part: Node): Node
			return part
		end,
		BrickColor = function(part: Node): any
			return part.properties.BrickColor or colorTypes.BrickColor.new(Node.get(part, "Color"))
		end,
	},
	setters = {
		CFrame = setCFrame,
		Orientation = setOrientation,
		Position = setPosition,
		BrickColor = function(part: Node, color: any)
			Node.set(part, "Color", color.Color)
			Node.set(part, "BrickColor", color)
		end,
	},
	methods = {
		GetMass = getMass,
		SetNetworkOwner = function(part: Node, player: any)
			part.state.networkOwner = player and Arguments.node(player, 1, "Player")
		end,
		GetNetworkOwner = function(part: Node): any
			return Node.handle(part.state.networkOwner)
		end,
		ApplyImpulse = function(part: Node, impulse: any)
			local gain = Arguments.typed(impulse, 1, "Vector3") / getMass(part)
			Node.set(part, "AssemblyLinearVelocity", Node.get(part, "AssemblyLinearVelocity") + gain)
		end,
	},
})

Classes.define("Model", {
	aliases = { moveTo = "MoveTo", breakJoints = "BreakJoints" },
	methods = {
		MoveTo = moveTo,
		ScaleTo = scaleTo,
		GetScale = function(model: Node): number
			return model.state.scale or 1
		end,
		TranslateBy = function(model: Node, offset: any)
			pivotTo(model, getPivot(model) + Arguments.typed(offset, 1, "Vector3"))
		end,
		SetPrimaryPartCFrame = pivotTo,
		GetPrimaryPartCFrame = getPivot,
		GetBoundingBox = getBoundingBox,
		GetExtentsSize = function(model: Node): any
			return (select(2, getBoundingBox(model)))
		end,
		BreakJoints = function(model: Node)
			local humanoid = Tree.childOfClass(model, "Humanoid")
			if humanoid then
				Node.set(humanoid, "Health", 0)
			end
		end,
	},
})

Classes.define("Camera", { defaults = { ViewportSize = spatialTypes.Vector2.new(1280, 720) } })
Classes.define("WorldRoot", { methods = { BulkMoveTo = bulkMoveTo } })

Classes.define("Workspace", {
	getters = {
		DistributedGameTime = function(workspace: Node): number
			return Clocks.gameTime(workspace.dataModel)
		end,
		Terrain = function(workspace: Node): Node?
			return Tree.childOfClass(workspace, "Terrain")
		end,
	},
	methods = {
		GetServerTimeNow = function(workspace: Node): number
			return Clocks.unix(workspace.dataModel)
		end,
	},
})

return { partsOf = partsOf }
