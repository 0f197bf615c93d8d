--!strict
-- BrickColor, with Lune's table of colours, and colour sequences.
local Color3 = require("./Color3")
local Handles = require("../core/Handles")
local Values = require("./Values")
local roblox = require("@lune/roblox") :: any

local DEFAULT_NUMBER, LAST_NUMBER, PALETTE_SIZE = 194, 1032, 128
local SHORTHANDS = { White = 1, Gray = 194, DarkGray = 199, Black = 26, Red = 21, Yellow = 24, Green = 28, Blue = 23 }

local readColor = Values.reader("Color3")
local newBrickColor = Values.defineRecord("BrickColor", "Name")
-- By number and by name.
local bricks: { [any]: any } = {}
local colors: { { brick: any, color: vector } } = {}

for number = 1, LAST_NUMBER do
	local known = roblox.BrickColor.new(number)
	if known.Number == number then
		local color = Color3.new(known.r, known.g, known.b)
		local brick =
			newBrickColor({ Number = number, Name = known.Name, Color = color, r = known.r, g = known.g, b = known.b })
		bricks[number], bricks[known.Name] = brick, bricks[known.Name] or brick
		table.insert(colors, { brick = brick, color = readColor(color) })
	end
end

local function nearest(wanted: vector): any
	local best, bestDistance = bricks[DEFAULT_NUMBER], math.huge
	for _, entry in colors do
		local distance = vector.dot(vector.abs(entry.color - wanted), vector.one)
		if distance < bestDistance then
			best, bestDistance = entry.brick, distance
		end
	end
	return best
end

local BrickColor: { [string]: any } = {}

function BrickColor.new(first: any, green: any, blue: any): any
	if green ~= nil then
		return nearest(readColor(Color3.new(first, green, blue)))
	end
	return if Handles.typeOf(first) == "Color3"
		then nearest(readColor(first))
		else bricks[first] or bricks[DEFAULT_NUMBER]
end

function BrickColor.palette(index: number): any
	return BrickColor.new(roblox.BrickColor.palette(math.max(index, 1)).Number)
end

function BrickColor.random(): any
	return BrickColor.palette(math.random(1, PALETTE_SIZE - 1))
end

BrickColor.New, BrickColor.Random = BrickColor.new, BrickColor.random
for name, number in SHORTHANDS :: any do
	BrickColor[name] = function(): any
		return bricks[number]
	end
end

local newKeypoint = Values.defineRecord("ColorSequenceKeypoint", "Time Value")
local newSequence = Values.defineRecord("ColorSequence", "Keypoints")

local function keypoint(time: number, color: any): any
	readColor(color)
	return newKeypoint({ Time = time, Value = color })
end

local function sequence(first: any, last: any): any
	if type(first) ~= "table" then
		return newSequence({ Keypoints = { keypoint(0, first), keypoint(1, last or first) } })
	elseif #first < 2 then
		error("ColorSequence: requires at least 2 keypoints", 2)
	end
	return newSequence({ Keypoints = table.clone(first) })
end

return {
	Color3 = Color3,
	BrickColor = table.freeze(BrickColor),
	ColorSequence = table.freeze({ new = sequence }),
	ColorSequenceKeypoint = table.freeze({ new = keypoint }),
}
