--!strict
-- What each type of property accepts from a script, and what it then holds.
local Enums = require("../datatypes/Enums")
local Font = require("../datatypes/Font")
local Handles = require("../core/Handles")
local roblox = require("@lune/roblox") :: any
local spatialTypes = require("../datatypes/spatialTypes")

local function toText(value: any): string?
	return if type(value) == "string" or type(value) == "number" then tostring(value) else nil
end

local function toNumber(value: any): number?
	return if type(value) == "number" then value elseif type(value) == "string" then tonumber(value) else nil
end

local function toInteger(value: any): number?
	local number = toNumber(value)
	return number and (if number == number then math.round(number) else 0)
end

local CONVERTERS: { [string]: (any) -> any } = {
	String = toText,
	ContentId = toText,
	ProtectedString = toText,
	Float64 = toNumber,
	Int32 = toInteger,
	Int64 = toInteger,
	Float32 = function(value: any): number?
		local number = toNumber(value)
		return number and vector.create(number, 0, 0).x
	end,
	Bool = function(value: any): boolean?
		return if value == nil or type(value) == "boolean" then value == true else nil
	end,
}

local ZEROS: { [string]: any } = {
	String = "",
	ContentId = "",
	Bool = false,
	Float32 = 0,
	Float64 = 0,
	Int32 = 0,
	Int64 = 0,
	Vector2 = spatialTypes.Vector2.zero,
	Vector3 = spatialTypes.Vector3.zero,
	CFrame = spatialTypes.CFrame.identity,
	Color3 = roblox.Color3.new(0, 0, 0),
	BrickColor = roblox.BrickColor.new("Medium stone grey"),
}

local PropertyTypes = {}

function PropertyTypes.zero(datatype: string): any
	return if datatype:sub(1, 5) == "Enum." then Enums.coerce(datatype:sub(6), 0) else ZEROS[datatype]
end

function PropertyTypes.fromLune(value: any): any
	local typeName = typeof(value)
	if typeName == "EnumItem" then
		return Enums.fromLune(value)
	elseif typeName == "Font" then
		return Font.fromLune(value)
	end
	return spatialTypes.wrap(value)
end

-- The value to store, or an error like the engine's. An Instance is stored as its node.
function PropertyTypes.convert(name: string, datatype: string, value: any): any
	local converted
	if CONVERTERS[datatype] then
		converted = CONVERTERS[datatype](value)
	elseif datatype == "Ref" then
		if value == nil then
			return nil
		end
		converted = if Handles.typeOf(value) == "Instance" then Handles.records[value] else nil
	elseif datatype:sub(1, 5) == "Enum." then
		converted = Enums.coerce(datatype:sub(6), value)
	elseif Handles.typeOf(value) == datatype then
		converted = value
	end
	if converted == nil then
		local expected = if datatype == "Ref" then "Instance" else datatype
		error(`Unable to assign property {name}. {expected} expected, got {Handles.typeOf(value)}`, 0)
	end
	return converted
end

return PropertyTypes
