--!strict
-- `CFrame`, as scripts have it. Transform.luau does the arithmetic.
local Handles = require("../core/Handles")
local Transform = require("./Transform")
local Values = require("./Values")
local Vectors = require("./Vectors")
local defineValue = require("./defineValue")

type Transform = Transform.Transform

local UP = vector.create(0, 1, 0)

local records, create, number = Handles.records, vector.create, Values.number
local read, readVector, wrapVector = Values.reader("CFrame"), Vectors.read, Vectors.wrap
local wrap: (Transform) -> any

local function components(value: Transform): ...number
	local p, x, y, z = value.p, value.x, value.y, value.z
	return p.x, p.y, p.z, x.x, y.x, z.x, x.y, y.y, z.y, x.z, y.z, z.z
end

local function angleBetween(value: Transform, other: any): number
	return (select(2, Transform.toAxisAngle(Transform.multiply(Transform.inverse(value), read(other)))))
end

local getters: { [string]: (Transform) -> any } = {
	Rotation = function(value: Transform): any
		return wrap(Transform.movedTo(value, vector.zero))
	end,
	LookVector = function(value: Transform): any
		return wrapVector(-value.z)
	end,
}
for name, part in
	{ Position = "p", p = "p", XVector = "x", YVector = "y", ZVector = "z", RightVector = "x", UpVector = "y" }
do
	getters[name] = function(value: any): any
		return wrapVector(value[part])
	end
end
for _, axis in { "X", "Y", "Z" } do
	getters[axis] = function(value: any): number
		return value.p[axis]
	end
end

local methods: { [string]: (Transform, ...any) -> ...any } = {
	GetComponents = components,
	components = components,
	AngleBetween = angleBetween,
	Inverse = function(value: Transform): any
		return wrap(Transform.inverse(value))
	end,
	Lerp = function(value: Transform, goal: any, alpha: number): any
		return wrap(if alpha == 1 then read(goal) else Transform.lerp(value, read(goal), alpha))
	end,
	Orthonormalize = function(value: Transform): any
		local x = vector.normalize(value.x)
		local z = vector.normalize(vector.cross(x, value.y))
		return wrap({ p = value.p, x = x, y = vector.cross(z, x), z = z })
	end,
	ToEulerAngles = function(value: Transform, order: any): ...number
		return Transform.toAngles(value, if order then order.Name else "XYZ")
	end,
	ToAxisAngle = function(value: Transform): (any, number)
		local axis, angle = Transform.toAxisAngle(value)
		return wrapVector(axis), angle
	end,
	FuzzyEq = function(value: Transform, other: any, epsilon: number?): boolean
		local tolerance = epsilon or 1e-5
		return wrapVector(value.p):FuzzyEq(other.Position, tolerance) and angleBetween(value, other) <= tolerance
	end,
}
for name, order in { ToEulerAnglesXYZ = "XYZ", ToEulerAnglesYXZ = "YXZ", ToOrientation = "YXZ" } do
	methods[name] = function(value: Transform): ...number
		return Transform.toAngles(value, order)
	end
end

-- Each of these converts any number of values.
local CONVERSIONS: { [string]: (Transform, any) -> any } = {
	ToWorldSpace = function(value: Transform, other: any): any
		return wrap(Transform.multiply(value, read(other)))
	end,
	ToObjectSpace = function(value: Transform, other: any): any
		return wrap(Transform.multiply(Transform.inverse(value), read(other)))
	end,
	PointToWorldSpace = function(value: Transform, point: any): any
		return wrapVector(value.p + Transform.rotate(value, readVector(point)))
	end,
	PointToObjectSpace = function(value: Transform, point: any): any
		return wrapVector(Transform.unrotate(value, readVector(point) - value.p))
	end,
	VectorToWorldSpace = function(value: Transform, direction: any): any
		return wrapVector(Transform.rotate(value, readVector(direction)))
	end,
	VectorToObjectSpace = function(value: Transform, direction: any): any
		return wrapVector(Transform.unrotate(value, readVector(direction)))
	end,
}
for name, convert in CONVERSIONS do
	methods[name] = function(value: Transform, first: any, ...: any): ...any
		if select("#", ...) == 0 then
			return convert(value, first)
		end
		return convert(value, first), methods[name](value, ...)
	end
end

wrap = defineValue("CFrame", {
	getters = getters,
	methods = methods,
	lowerCase = "X Y Z LookVector RightVector UpVector Inverse Lerp ToWorldSpace ToObjectSpace PointToWorldSpace "
		.. "PointToObjectSpace VectorToWorldSpace VectorToObjectSpace ToEulerAnglesXYZ ToEulerAnglesYXZ ToAxisAngle",
	metamethods = {
		__mul = function(left: any, right: any): any
			local isPoint = Handles.typeOf(right) == "Vector3"
			return (if isPoint then CONVERSIONS.PointToWorldSpace else CONVERSIONS.ToWorldSpace)(read(left), right)
		end,
		__add = function(left: any, right: any): any
			return wrap(Transform.movedTo(read(left), read(left).p + readVector(right)))
		end,
		__sub = function(left: any, right: any): any
			return wrap(Transform.movedTo(read(left), read(left).p - readVector(right)))
		end,
		__eq = function(left: any, right: any): boolean
			local one, other = records[left].value, records[right].value
			return one.p == other.p and one.x == other.x and one.y == other.y and one.z == other.z
		end,
		__tostring = function(handle: any): string
			return Values.listText(components(records[handle].value))
		end,
	},
})

local CFrame: { [string]: any } = { identity = wrap(Transform.at(vector.zero)) }

function CFrame.lookAlong(position: any, direction: any, up: any): any
	return wrap(Transform.lookAlong(readVector(position), readVector(direction), if up then readVector(up) else UP))
end

function CFrame.lookAt(position: any, target: any, up: any): any
	return CFrame.lookAlong(position, wrapVector(readVector(target) - readVector(position)), up)
end

function CFrame.new(...: any): any
	local count, first, second, third = select("#", ...), ...
	if count == 0 then
		return CFrame.identity
	elseif count <= 2 then
		return if count == 1 then wrap(Transform.at(readVector(first))) else CFrame.lookAt(first, second)
	end
	local position = create(number(first), number(second), number(third))
	local a, b, c, d, e, f, g, h, i = select(4, ...)
	if count == 3 then
		return wrap(Transform.at(position))
	elseif count == 7 then
		return wrap(Transform.fromQuaternion(position, create(a, b, c), d))
	elseif count == 12 then
		return wrap({ p = position, x = create(a, d, g), y = create(b, e, h), z = create(c, f, i) })
	end
	error(`Invalid number of arguments: {count}`, 2)
end

function CFrame.fromEulerAngles(x: any, y: any, z: any, order: any): any
	return wrap(Transform.fromAngles(create(number(x), number(y), number(z)), if order then order.Name else "XYZ"))
end

for name, order in { Angles = "XYZ", fromEulerAnglesXYZ = "XYZ", fromEulerAnglesYXZ = "YXZ", fromOrientation = "YXZ" } do
	CFrame[name] = function(x: any, y: any, z: any): any
		return wrap(Transform.fromAngles(create(number(x), number(y), number(z)), order))
	end
end

function CFrame.fromAxisAngle(axis: any, angle: number): any
	return wrap(Transform.fromAxisAngle(readVector(axis), angle))
end

function CFrame.fromRotationBetweenVectors(from: any, to: any): any
	local start, goal = readVector(from), readVector(to)
	local axis = vector.cross(start, goal)
	axis = if axis == vector.zero then Transform.lookAlong(vector.zero, start, UP).y else axis
	return wrap(Transform.fromAxisAngle(axis, vector.angle(start, goal)))
end

function CFrame.fromMatrix(position: any, right: any, up: any, back: any): any
	local x, y = readVector(right), readVector(up)
	local z = if back then readVector(back) else vector.normalize(vector.cross(x, y))
	return wrap({ p = readVector(position), x = x, y = y, z = z })
end

return { CFrame = table.freeze(CFrame), wrap = wrap, read = read }
