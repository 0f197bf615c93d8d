--!strict
-- Checks what scripts pass to engine methods. Each takes the value and its position, and returns what the engine uses.
local Enums = require("../datatypes/Enums")
local Handles = require("../core/Handles")
local Node = require("./Node")

local Arguments = {}

local function refuse(value: any, position: number, expected: string): any
	if value == nil then
		error(`Argument {position} missing or nil`, 0)
	end
	error(`Unable to cast {Handles.typeOf(value)} to {expected}`, 0)
end

function Arguments.string(value: any, position: number): string
	if type(value) == "string" or type(value) == "number" then
		return tostring(value)
	end
	return refuse(value, position, "string")
end

function Arguments.number(value: any, position: number): number
	return if type(value) == "number" then value else tonumber(value or "") or refuse(value, position, "double")
end

-- Anything that `typeof` names: "function", "table", "Vector2"...
function Arguments.typed(value: any, position: number, typeName: string): any
	return if Handles.typeOf(value) == typeName then value else refuse(value, position, typeName)
end

function Arguments.node(value: any, position: number, className: string?): Node.Node
	local node = Node.of(value)
	if node and Node.isA(node, className or "Instance") then
		return node
	end
	return refuse(value, position, className or "Instance")
end

function Arguments.enum(value: any, position: number, enumName: string): any
	return Enums.coerce(enumName, value) or refuse(value, position, `Enum.{enumName}`)
end

return Arguments
