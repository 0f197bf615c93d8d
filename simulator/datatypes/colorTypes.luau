--!strict
-- The Color3 and BrickColor constructors that Lune lacks or restricts.
local roblox = require("@lune/roblox") :: any

local Color3, BrickColor = table.clone(roblox.Color3), table.clone(roblox.BrickColor)

function Color3.fromRGB(red: number?, green: number?, blue: number?): any
	return roblox.Color3.new((red or 0) / 255, (green or 0) / 255, (blue or 0) / 255)
end

function BrickColor.random(): any
	return roblox.BrickColor.palette(math.random(1, 127))
end
BrickColor.Random = BrickColor.random

return { Color3 = table.freeze(Color3), BrickColor = table.freeze(BrickColor) }
