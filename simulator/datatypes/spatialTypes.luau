--!strict
-- Vectors, CFrame and the types built from them.
local CFrames = require("./CFrames")
local Enums = require("./Enums")
local Handles = require("../core/Handles")
local Values = require("./Values")
local Vectors = require("./Vectors")

local Vector2, Vector3, CFrame = Vectors.Vector2, Vectors.Vector3, CFrames.CFrame

local function closestPoint(ray: any, point: any): any
	local origin, direction = ray.fields.Origin, ray.fields.Direction
	return origin + direction * math.max(0, (point - origin):Dot(direction))
end

local newRay = Values.defineRecord("Ray", "{Origin}, {Direction}", {
	ClosestPoint = closestPoint,
	Distance = function(ray: any, point: any): number
		return (closestPoint(ray, point) - point).Magnitude
	end,
})

local Ray = {}
local WITH_UNIT = {
	__index = function(fields: any, key: any): any
		return if key == "Unit" or key == "unit" then Ray.new(fields.Origin, fields.Direction.Unit) else nil
	end,
}

function Ray.new(origin: any, direction: any): any
	return newRay(setmetatable({ Origin = origin or Vector3.zero, Direction = direction or Vector3.zero }, WITH_UNIT))
end

local newRect = Values.defineRecord("Rect", "Min, Max")

local function rect(first: any, second: any, third: any, fourth: any): any
	local low, high = first, second or Vector2.zero
	if Handles.typeOf(first) ~= "Vector2" then
		low, high = Vector2.new(first, second), Vector2.new(third, fourth)
	end
	return newRect({ Min = low, Max = high, Width = high.X - low.X, Height = high.Y - low.Y })
end

local Region3 = {}
local newRegion = Values.defineRecord("Region3", "CFrame; Size", {
	ExpandToGrid = function(region: any, step: number): any
		local center, half = region.fields.CFrame.Position, region.fields.Size / 2
		return Region3.new(((center - half) / step):Floor() * step, ((center + half) / step):Ceil() * step)
	end,
})

function Region3.new(min: any, max: any): any
	local low, high = min or Vector3.zero, max or Vector3.zero
	return newRegion({ CFrame = CFrame.new((low + high) / 2), Size = high - low })
end

local FACES = { Right = "X", Top = "Y", Back = "Z", Left = "X", Bottom = "Y", Front = "Z" }

-- Faces and Axes: which of the given enum items are in the set.
local function sides(typeName: string, hasAxes: boolean): any
	local create = Values.defineRecord(typeName, "Right, Top, Back, Left, Bottom, Front")
	return table.freeze({
		new = function(...: any): any
			local given, fields = {}, {}
			for _, item in { ... } do
				given[if hasAxes then FACES[item.Name] or item.Name else item.Name] = true
			end
			for face, axis in FACES :: any do
				fields[face] = given[if hasAxes then axis else face] == true
				fields[axis] = if hasAxes then fields[face] else nil
			end
			return create(fields)
		end,
	})
end

local newWaypoint = Values.defineRecord("PathWaypoint", "Position, Action")

local function waypoint(position: any, action: any, label: string?): any
	local kind = Enums.coerce("PathWaypointAction", action or "Walk")
	return newWaypoint({ Position = position or Vector3.zero, Action = kind, Label = label or "" })
end

return {
	Vector2 = Vector2,
	Vector3 = Vector3,
	CFrame = CFrame,
	Ray = table.freeze(Ray),
	Rect = table.freeze({ new = rect }),
	Region3 = table.freeze(Region3),
	Faces = sides("Faces", false),
	Axes = sides("Axes", true),
	PathWaypoint = table.freeze({ new = waypoint }),
}
