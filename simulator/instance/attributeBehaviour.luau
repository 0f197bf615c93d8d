--!strict
local Arguments = require("./Arguments")
local Classes = require("./Classes")
local Handles = require("../core/Handles")
local Node = require("./Node")
local Signal = require("../core/Signal")

type Node = Node.Node

local NAME_LIMIT = 100
local VALUE_TYPES = string.split(
	"nil string boolean number UDim UDim2 BrickColor Color3 Vector2 Vector3 CFrame NumberSequence ColorSequence "
		.. "NumberRange Rect Font EnumItem",
	" "
)

local function setAttribute(node: Node, attribute: any, value: any)
	local name = Arguments.string(attribute, 1)
	if #name > NAME_LIMIT or not name:match("^[%w._/-]+$") or name:sub(1, 3) == "RBX" then
		error(`Attribute name "{name}" is not valid`, 0)
	elseif not table.find(VALUE_TYPES, Handles.typeOf(value)) then
		error(`{Handles.typeOf(value)} is not a supported attribute type`, 0)
	end
	Node.setAttribute(node, name, value)
end

Classes.define("Instance", {
	methods = {
		SetAttribute = setAttribute,
		GetAttribute = function(node: Node, name: any): any
			return (node.attributes or {})[Arguments.string(name, 1)]
		end,
		GetAttributes = function(node: Node): { [string]: any }
			return table.clone(node.attributes or {})
		end,
		GetAttributeChangedSignal = function(node: Node, name: any): any
			return Signal.handle(Node.signal(node, "@" .. Arguments.string(name, 1)))
		end,
	},
})

return {}
