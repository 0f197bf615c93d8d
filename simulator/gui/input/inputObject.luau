--!strict
local Enums = require("../../datatypes/Enums")
local Layer = require("../Layer")
local Node = require("../../instance/Node")
local spatialTypes = require("../../datatypes/spatialTypes")

export type Details = { key: string?, wheel: number? }

-- An InputObject at the pointer, as scripts get it.
local function inputObject(layer: Layer.Layer, kind: string, state: string, details: Details?): any
	local node = Node.new(layer.root.node.dataModel, "InputObject")
	local given: Details = details or {}
	node.properties.UserInputType = Enums.coerce("UserInputType", kind)
	node.properties.UserInputState = Enums.coerce("UserInputState", state)
	node.properties.KeyCode = Enums.coerce("KeyCode", given.key or "Unknown")
	node.properties.Position = spatialTypes.Vector3.new(layer.pointer.x, layer.pointer.y, given.wheel or 0)
	node.properties.Delta = spatialTypes.Vector3.zero
	return Node.handle(node)
end

return inputObject
