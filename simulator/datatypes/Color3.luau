--!strict
local Handles = require("../core/Handles")
local Values = require("./Values")
local defineValue = require("./defineValue")

local records, number, read = Handles.records, Values.number, Values.reader("Color3")
local wrap: (vector) -> any

local function toHsv(color: vector): (number, number, number)
	local red, green, blue = color.x, color.y, color.z
	local high = math.max(red, green, blue)
	local spread = high - math.min(red, green, blue)
	if spread == 0 then
		return 0, 0, high
	end
	local sector = if high == red
		then (green - blue) / spread
		elseif high == green then (blue - red) / spread + 2
		else (red - green) / spread + 4
	return sector / 6 % 1, spread / high, high
end

local function channel(axis: string): (any) -> number
	return function(color: any): number
		return color[axis]
	end
end

wrap = defineValue("Color3", {
	lowerCase = "R G B Lerp",
	getters = { R = channel("x"), G = channel("y"), B = channel("z") },
	methods = {
		ToHSV = toHsv,
		Lerp = function(color: vector, goal: any, alpha: number): any
			return wrap(color + (read(goal) - color) * alpha)
		end,
		ToHex = function(color: vector): string
			local bytes = vector.floor(vector.clamp(color, vector.zero, vector.one) * 255 + vector.one / 2)
			return string.format("%02x%02x%02x", bytes.x, bytes.y, bytes.z)
		end,
	},
	metamethods = {
		__eq = function(left: any, right: any): boolean
			return records[left].value == records[right].value
		end,
		__tostring = function(handle: any): string
			local color = records[handle].value
			return string.format("%g, %g, %g", color.x, color.y, color.z)
		end,
	},
})

local Color3 = {}

function Color3.new(red: any, green: any, blue: any): any
	return wrap(vector.create(number(red), number(green), number(blue)))
end

function Color3.fromRGB(red: any, green: any, blue: any): any
	return wrap(vector.create(number(red) / 255, number(green) / 255, number(blue) / 255))
end

function Color3.fromHSV(hue: number, saturation: number, value: number): any
	local function part(offset: number): number
		local sector = (offset + hue * 6) % 6
		return value - value * saturation * math.max(0, math.min(sector, 4 - sector, 1))
	end
	return Color3.new(part(5), part(3), part(1))
end

function Color3.fromHex(hex: string): any
	local digits = hex:match("^#?(%x+)$") or ""
	local bits = tonumber(if #digits == 3 then (digits:gsub(".", "%0%0")) else digits, 16)
	if not bits or (#digits ~= 3 and #digits ~= 6) then
		error("Unable to convert characters to hex value", 2)
	end
	return Color3.fromRGB(bits // 65536, bits // 256 % 256, bits % 256)
end

function Color3.toHSV(color: any): (number, number, number)
	return toHsv(read(color))
end

return table.freeze(Color3)
