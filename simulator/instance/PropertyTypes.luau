--!strict
-- What each type of property accepts from a script, and what it then holds.
local Enums = require("../datatypes/Enums")
local Font = require("../datatypes/Font")
local Handles = require("../core/Handles")
local Unmodelled = require("../core/Unmodelled")
local fromLune = require("../datatypes/fromLune")
local libraries = require("../datatypes/libraries")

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
	Font = function(value: any): any
		return if Handles.typeOf(value) == "Font" then Font.copy(value) else nil
	end,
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
	BinaryString = "",
	CFrame = libraries.CFrame.identity,
	BrickColor = libraries.BrickColor.Gray(),
	Content = libraries.Content.none,
	Font = libraries.Font.fromName("SourceSansPro"),
	NumberRange = libraries.NumberRange.new(0),
	NumberSequence = libraries.NumberSequence.new(0),
	ColorSequence = libraries.ColorSequence.new(libraries.Color3.new(1, 1, 1)),
	DateTime = libraries.DateTime.fromUnixTimestamp(0),
	Region3int16 = libraries.Region3int16.new(libraries.Vector3int16.new(0, 0, 0), libraries.Vector3int16.new(0, 0, 0)),
}
for _, name in ("Vector2 Vector3 Color3 UDim UDim2 Rect Ray Region3 Faces Axes TweenInfo"):split(" ") do
	ZEROS[name] = libraries[name].new()
end

local PropertyTypes = { fromLune = fromLune }

function PropertyTypes.zero(datatype: string): any
	return if datatype:sub(1, 5) == "Enum." then Enums.neutral(datatype:sub(6)) else ZEROS[datatype]
end

-- Whether nil is one of the type's values.
function PropertyTypes.isOptional(datatype: string): boolean
	return datatype == "Ref" or datatype == "PhysicalProperties" or datatype == "OptionalCFrame"
end

-- Games are seen to assign these, and the engine's documents are silent on them. Our own code must not lean on it.
local function coerceLoosely(datatype: string, value: any): any
	if datatype == "Bool" then
		return not not value
	end
	return if value == nil and ZEROS[datatype] == 0 then 0 else nil
end

-- The value to store, or an error like the engine's. An Instance is stored as its node.
function PropertyTypes.convert(name: string, datatype: string, value: any): any
	local converted
	if value == nil and PropertyTypes.isOptional(datatype) then
		return nil
	elseif CONVERTERS[datatype] then
		converted = CONVERTERS[datatype](value)
	elseif datatype == "Ref" then
		converted = if Handles.typeOf(value) == "Instance" then Handles.records[value] else nil
	elseif datatype:sub(1, 5) == "Enum." then
		converted = Enums.coerce(datatype:sub(6), value)
	elseif Handles.typeOf(value) == datatype then
		converted = fromLune(value)
	end
	if converted == nil and Unmodelled.isLenient() then
		converted = coerceLoosely(datatype, value)
	end
	if converted == nil then
		local expected = if datatype == "Ref" then "Instance" else datatype
		error(`Unable to assign property {name}. {expected} expected, got {Handles.typeOf(value)}`, 0)
	end
	return converted
end

return PropertyTypes
