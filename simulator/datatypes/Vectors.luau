--!strict
-- Vector3 and Vector2, on Luau's own vectors. In the engine a Vector3 is a value, so equal ones are one table key:
-- here each exists once.
local Handles = require("../core/Handles")
local Values = require("./Values")
local defineValue = require("./defineValue")

type Wrap = (vector) -> any

local FUZZY_EPSILON = 1e-5
local NORMALS: { [string]: vector } = {
	Right = vector.create(1, 0, 0),
	Top = vector.create(0, 1, 0),
	Back = vector.create(0, 0, 1),
	Left = vector.create(-1, 0, 0),
	Bottom = vector.create(0, -1, 0),
	Front = vector.create(0, 0, -1),
}
local AXES: { [string]: vector } = { X = NORMALS.Right, Y = NORMALS.Top, Z = NORMALS.Back }

local records, number, create = Handles.records, Values.number, vector.create
local read3, read2 = Values.reader("Vector3"), Values.reader("Vector2")
local wrap3: Wrap, wrap2: Wrap

local function operators(typeName: string, wrap: Wrap, text: (vector) -> string): { [string]: any }
	local function operand(verb: string, value: any, left: any, right: any, takesNumbers: boolean): any
		local record = records[value]
		if record and record.typeName == typeName then
			return record.value
		end
		return takesNumbers and (type(value) == "number" or type(value) == "string") and tonumber(value)
			or error(`attempt to perform arithmetic ({verb}) on {Handles.typeOf(left)} and {Handles.typeOf(right)}`, 3)
	end
	return {
		__add = function(left: any, right: any): any
			return wrap(operand("add", left, left, right, false) + operand("add", right, left, right, false))
		end,
		__sub = function(left: any, right: any): any
			return wrap(operand("sub", left, left, right, false) - operand("sub", right, left, right, false))
		end,
		__mul = function(left: any, right: any): any
			return wrap(operand("mul", left, left, right, true) * operand("mul", right, left, right, true))
		end,
		__div = function(left: any, right: any): any
			return wrap(operand("div", left, left, right, true) / operand("div", right, left, right, true))
		end,
		__idiv = function(left: any, right: any): any
			return wrap(operand("idiv", left, left, right, true) // operand("idiv", right, left, right, true))
		end,
		__unm = function(handle: any): any
			return wrap(-records[handle].value)
		end,
		-- Luau asks even of one and the same value, so a vector with a NaN differs from itself.
		__eq = function(left: any, right: any): boolean
			return records[left].value == records[right].value
		end,
		__tostring = function(handle: any): string
			return text(records[handle].value)
		end,
	}
end

local function define(typeName: string, wrap: Wrap, own: defineValue.Definition, text: (vector) -> string): Wrap
	local read, getters, methods = Values.reader(typeName), own.getters, own.methods
	function getters.X(value: vector): number
		return value.x
	end
	function getters.Y(value: vector): number
		return value.y
	end
	function getters.Unit(value: vector): any
		return wrap(value / vector.magnitude(value))
	end
	getters.Magnitude = vector.magnitude
	for name, apply in { Abs = vector.abs, Ceil = vector.ceil, Floor = vector.floor, Sign = vector.sign } do
		methods[name] = function(value: vector): any
			return wrap(apply(value))
		end
	end
	for name, apply in { Max = vector.max, Min = vector.min } do
		methods[name] = function(value: vector, ...: any): any
			for _, other in { ... } do
				value = apply(value, read(other))
			end
			return wrap(value)
		end
	end
	function methods.Dot(value: vector, other: any): number
		return vector.dot(value, read(other))
	end
	function methods.Lerp(value: vector, goal: any, alpha: number): any
		return wrap(value + (read(goal) - value) * alpha)
	end
	function methods.FuzzyEq(value: vector, other: any, epsilon: number?): boolean
		local excess = vector.abs(value - read(other)) - (vector.abs(value) + vector.one) * (epsilon or FUZZY_EPSILON)
		return math.max(excess.x, excess.y, excess.z) <= 0
	end
	own.metamethods = operators(typeName, wrap, text)
	return defineValue(typeName, own)
end

local existing: { [vector]: any } = setmetatable({}, { __mode = "vs" }) :: any
local new3: Wrap, new2: Wrap

function wrap3(value: vector): any
	local handle = existing[value]
	if not handle then
		handle = new3(value)
		if value == value then
			existing[value] = handle
		end
	end
	return handle
end

function wrap2(value: vector): any
	return new2(create(value.x, value.y, 0))
end

new3 = define("Vector3", wrap3, {
	lowerCase = "X Y Z Magnitude Unit Lerp",
	metamethods = {},
	getters = {
		Z = function(value: vector): number
			return value.z
		end,
	},
	methods = {
		Cross = function(value: vector, other: any): any
			return wrap3(vector.cross(value, read3(other)))
		end,
		Angle = function(value: vector, other: any, axis: any): number
			return vector.angle(value, read3(other), axis and read3(axis))
		end,
	},
}, function(value: vector): string
	return Values.listText(value.x, value.y, value.z)
end)

new2 = define("Vector2", wrap2, {
	lowerCase = "X Y Magnitude Unit Lerp",
	metamethods = {},
	getters = {},
	methods = {
		Cross = function(value: vector, other: any): number
			return vector.cross(value, read2(other)).z
		end,
		Angle = function(value: vector, other: any, isSigned: boolean?): number
			return vector.angle(value, read2(other), if isSigned then AXES.Z else nil)
		end,
	},
}, function(value: vector): string
	return Values.listText(value.x, value.y)
end)

local Vector3 = {
	zero = wrap3(vector.zero),
	one = wrap3(vector.one),
	xAxis = wrap3(AXES.X),
	yAxis = wrap3(AXES.Y),
	zAxis = wrap3(AXES.Z),
	new = function(x: any, y: any, z: any): any
		return wrap3(create(number(x), number(y), number(z)))
	end,
	FromNormalId = function(normal: any): any
		return wrap3(NORMALS[normal.Name])
	end,
	FromAxis = function(axis: any): any
		return wrap3(AXES[axis.Name])
	end,
} :: any
Vector3.fromNormalId, Vector3.fromAxis = Vector3.FromNormalId, Vector3.FromAxis

local Vector2 = {
	zero = wrap2(vector.zero),
	one = wrap2(vector.one),
	xAxis = wrap2(AXES.X),
	yAxis = wrap2(AXES.Y),
	new = function(x: any, y: any): any
		return new2(create(number(x), number(y), 0))
	end,
}

-- The engine's `vector` library works on Vector3s.
local vectorLibrary: { [string]: any } = { zero = Vector3.zero, one = Vector3.one, lerp = Vector3.zero.Lerp }
for name, call in vector :: any do
	vectorLibrary[name] = vectorLibrary[name]
		or function(...: any): any
			local values = table.pack(...)
			for index = 1, values.n do
				values[index] = if type(values[index]) == "userdata" then read3(values[index]) else values[index]
			end
			local result = call(table.unpack(values, 1, values.n))
			return if type(result) == "vector" then wrap3(result) else result
		end
end

return {
	Vector3 = table.freeze(Vector3),
	Vector2 = table.freeze(Vector2),
	vectorLibrary = table.freeze(vectorLibrary),
	wrap = wrap3,
	read = read3,
}
