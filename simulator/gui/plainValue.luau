--!strict
-- Engine datatypes are slow to read, so the GUI model converts each once.
local Handles = require("../core/Handles")
local geometry = require("./geometry")

local function byte(channel: number): number
	return math.round(math.clamp(channel, 0, 1) * 255)
end

local CONVERT: { [string]: (any) -> any } = {
	EnumItem = function(item: any): string
		return item.Name
	end,
	Vector2 = function(value: any): vector
		return geometry.xy(value.X, value.Y)
	end,
	UDim = function(value: any): any
		return { scale = value.Scale, offset = value.Offset }
	end,
	UDim2 = function(value: any): any
		local x, y = value.X, value.Y
		return { scale = geometry.xy(x.Scale, y.Scale), offset = geometry.xy(x.Offset, y.Offset) }
	end,
	Color3 = function(color: any): string
		return string.format("#%02x%02x%02x", byte(color.R), byte(color.G), byte(color.B))
	end,
	Font = function(font: any): any
		local family = font.Family:match("^rbxasset://fonts/families/(.+)%.json$") or font.Family
		return { family = family, weight = font.Weight.Value, style = font.Style.Name }
	end,
}

local function plainValue(value: any): any
	local convert = CONVERT[Handles.typeOf(value)]
	return if convert then convert(value) else value
end

return plainValue
