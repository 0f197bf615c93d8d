--!strict
-- Vectors, CFrame and the types built from them. Lune does the arithmetic; these add what its versions lack: a number
-- on the left of an operator, the older constructors and lower-case members, and errors on unknown members.
local Handles = require("../core/Handles")
local roblox = require("@lune/roblox") :: any

local records = Handles.records

local OLD_NAMES: { [string]: string } = { p = "Position" }
for _, name in
	("X Y Z Magnitude Unit LookVector RightVector UpVector Lerp Inverse ToObjectSpace ToWorldSpace"):split(" ")
do
	OLD_NAMES[name:sub(1, 1):lower() .. name:sub(2)] = name
end

local WRAPPED: { [string]: boolean } =
	{ Vector2 = true, Vector3 = true, CFrame = true, Ray = true, Rect = true, Region3 = true }
local metamethods: { [string]: any } = {}

local function wrap(value: any): any
	local typeName = typeof(value)
	return if WRAPPED[typeName] then Handles.create({ typeName = typeName, value = value }, metamethods) else value
end

local function unwrap(value: any): any
	local record = records[value]
	return if record and WRAPPED[record.typeName] then record.value else value
end

local function mapAll(convert: (any) -> any, ...: any): ...any
	local values = table.pack(...)
	for index = 1, values.n do
		values[index] = convert(values[index])
	end
	return table.unpack(values, 1, values.n)
end

local function lift(call: (...any) -> ...any): (...any) -> ...any
	return function(...: any): ...any
		return mapAll(wrap, call(mapAll(unwrap, ...)))
	end
end

local function memberOf(owner: any, typeName: string, key: any): any
	local member = owner[OLD_NAMES[key] or key]
	if member == nil then
		error(`{key} is not a valid member of {typeName}`, 0)
	end
	return if type(member) == "function" then lift(member) else wrap(member)
end

local function leftOperand(left: any, right: any): any
	return if type(left) == "number" then roblox[Handles.typeOf(right)].one * left else unwrap(left)
end

function metamethods.__index(handle: any, key: any): any
	return memberOf(records[handle].value, records[handle].typeName, key)
end

function metamethods.__add(left: any, right: any): any
	return wrap(unwrap(left) + unwrap(right))
end

function metamethods.__sub(left: any, right: any): any
	return wrap(unwrap(left) - unwrap(right))
end

function metamethods.__mul(left: any, right: any): any
	return wrap(leftOperand(left, right) * unwrap(right))
end

function metamethods.__div(left: any, right: any): any
	return wrap(leftOperand(left, right) / unwrap(right))
end

function metamethods.__idiv(left: any, right: any): any
	return wrap(leftOperand(left, right) // unwrap(right))
end

function metamethods.__unm(handle: any): any
	return wrap(-unwrap(handle))
end

function metamethods.__eq(left: any, right: any): boolean
	return records[left].typeName == records[right].typeName and unwrap(left) == unwrap(right)
end

function metamethods.__tostring(handle: any): string
	return tostring(unwrap(handle))
end

local function library(typeName: string, additions: { [string]: (...any) -> ...any }): any
	local members = {}
	for name in roblox[typeName] do
		members[name] = memberOf(roblox[typeName], typeName, name)
	end
	for name, constructor in additions do
		members[name] = lift(constructor)
	end
	return table.freeze(members)
end

return {
	wrap = wrap,
	Vector2 = library("Vector2", {}),
	Vector3 = library("Vector3", {}),
	Ray = library("Ray", {}),
	Rect = library("Rect", {}),
	Region3 = library("Region3", {}),
	CFrame = library("CFrame", {
		new = function(...: any): any
			return if select("#", ...) == 2 then roblox.CFrame.lookAt(...) else roblox.CFrame.new(...)
		end,
		lookAlong = function(position: any, direction: any, up: any): any
			return roblox.CFrame.lookAt(position, position + direction, up)
		end,
	}),
}
