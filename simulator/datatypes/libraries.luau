--!strict
-- Every datatype's global. Those taken from Lune get constructors as forgiving as the engine's.
local DateTime = require("./DateTime")
local Enums = require("./Enums")
local Font = require("./Font")
local Random = require("./Random")
local SharedTable = require("./SharedTable")
local Values = require("./Values")
local colorTypes = require("./colorTypes")
local parameterTypes = require("./parameterTypes")
local roblox = require("@lune/roblox") :: any
local spatialTypes = require("./spatialTypes")

local OFFSET_LIMIT = 2 ^ 31 - 1

local number, newUDim2 = Values.number, roblox.UDim2.new

local function offset(value: any): number
	local pixels = number(value)
	return if pixels == pixels then math.clamp(pixels, -OFFSET_LIMIT, OFFSET_LIMIT) else 0
end

local Content = table.clone(roblox.Content)

function Content.fromAssetId(id: number): any
	return if id == 0 then Content.none else Content.fromUri(`rbxassetid://{id}`)
end

-- Nothing is drawn from an editable image or mesh.
function Content.fromObject(): any
	return Content.none
end

local libraries: { [string]: any } = {
	Content = table.freeze(Content),
	DateTime = DateTime,
	Enum = Enums.Enum,
	Font = Font.library,
	Random = Random,
	SharedTable = SharedTable,
	UDim = table.freeze({
		new = function(scale: any, pixels: any): any
			return roblox.UDim.new(number(scale), offset(pixels))
		end,
	}),
	UDim2 = table.freeze({
		new = function(first: any, second: any, third: any, fourth: any): any
			if typeof(first) == "UDim" then
				return newUDim2(first, second)
			end
			return newUDim2(number(first), offset(second), number(third), offset(fourth))
		end,
		fromScale = function(x: any, y: any): any
			return newUDim2(number(x), 0, number(y), 0)
		end,
		fromOffset = function(x: any, y: any): any
			return newUDim2(0, offset(x), 0, offset(y))
		end,
	}),
}
for _, name in ("NumberRange NumberSequence NumberSequenceKeypoint Region3int16 Vector2int16 Vector3int16"):split(" ") do
	libraries[name] = roblox[name]
end
for _, group in { spatialTypes :: any, colorTypes, parameterTypes } do
	for name, library in group do
		libraries[name] = library
	end
end

return libraries
