--!strict
-- Turns a value that Lune read from a file or from its database into the simulator's own.
local Enums = require("./Enums")
local Font = require("./Font")
local libraries = require("./libraries")

local fromLune: (any) -> any

-- For a type whose constructor takes these fields.
local function rebuilder(typeName: string, fields: string): (any) -> any
	local names = fields:split(" ")
	return function(value: any): any
		local parts = {}
		for index, name in names do
			parts[index] = fromLune(value[name])
		end
		return libraries[typeName].new(table.unpack(parts))
	end
end

local function setRebuilder(typeName: string): (any) -> any
	return function(value: any): any
		local faces = {}
		for _, face in Enums.Enum.NormalId:GetEnumItems() do
			if value[face.Name] then
				table.insert(faces, face)
			end
		end
		return libraries[typeName].new(table.unpack(faces))
	end
end

local CONVERTERS: { [string]: (any) -> any } = {
	EnumItem = Enums.fromLune,
	Font = Font.fromLune,
	Vector2 = rebuilder("Vector2", "X Y"),
	Vector3 = rebuilder("Vector3", "X Y Z"),
	Color3 = rebuilder("Color3", "R G B"),
	BrickColor = rebuilder("BrickColor", "Number"),
	ColorSequence = rebuilder("ColorSequence", "Keypoints"),
	ColorSequenceKeypoint = rebuilder("ColorSequenceKeypoint", "Time Value"),
	PhysicalProperties = rebuilder("PhysicalProperties", "Density Friction Elasticity FrictionWeight ElasticityWeight"),
	Ray = rebuilder("Ray", "Origin Direction"),
	Rect = rebuilder("Rect", "Min Max"),
	Faces = setRebuilder("Faces"),
	Axes = setRebuilder("Axes"),
	CFrame = function(value: any): any
		return libraries.CFrame.new(value:GetComponents())
	end,
	table = function(list: { any }): { any }
		local converted = {}
		for index, value in list do
			converted[index] = fromLune(value)
		end
		return converted
	end,
}

function fromLune(value: any): any
	local convert = CONVERTERS[typeof(value)]
	return if convert then convert(value) else value
end

return fromLune
