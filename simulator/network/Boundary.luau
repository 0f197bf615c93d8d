--!strict
-- Copies values as Bindables and remotes do, and lets tests count, drop and tamper with what crosses.
local DataModel = require("../core/DataModel")
local Handles = require("../core/Handles")
local Types = require("../core/Types")

export type Values = { [number]: any, n: number }
export type Rules = {
	maxDepth: number,
	-- What becomes of a function or an Instance.
	convert: (value: any) -> any,
}

local NUMBER_BYTES = 8

local Boundary = {}

local function keyText(key: any): string
	if type(key) == "string" then
		return key
	elseif type(key) == "number" then
		return tostring(math.modf(key) :: number)
	elseif type(key) == "table" or type(key) == "userdata" or type(key) == "function" then
		return `<{Handles.typeOf(key)}> ({tostring(key)})`
	end
	error(`Cannot convert a table with {type(key)} keys`, 0)
end

-- The engine's rule for tables: a list keeps only 1..#list, and any other table gets string keys.
function Boundary.entries(source: { [any]: any }): (number, { [string]: any }?)
	if rawlen(source) > 0 then
		return rawlen(source), nil
	end
	local fields = {}
	for key, value in next, source do
		fields[keyText(key)] = value
	end
	return 0, fields
end

local function copy(value: any, rules: Rules, path: { [any]: boolean }, depth: number): any
	local kind = type(value)
	if kind == "thread" then
		return nil
	elseif kind == "buffer" then
		return buffer.fromstring(buffer.tostring(value))
	elseif kind == "function" or kind == "userdata" then
		return rules.convert(value)
	elseif kind ~= "table" then
		return value
	elseif path[value] then
		error("tables cannot be cyclic", 0)
	elseif depth > rules.maxDepth then
		error("tables cannot be nested this deeply", 0)
	end
	path[value] = true
	local length, fields = Boundary.entries(value)
	local result: { [any]: any } = fields or table.create(length)
	for key, field in result do
		result[key] = copy(field, rules, path, depth + 1)
	end
	for index = 1, length do
		result[index] = copy(rawget(value, index), rules, path, depth + 1)
	end
	path[value] = nil
	return result
end

function Boundary.copy(values: Values, rules: Rules): Values
	local copies = { n = values.n }
	for index = 1, values.n do
		copies[index] = copy(values[index], rules, {}, 1)
	end
	return copies
end

Boundary.WITHIN_VM = {
	maxDepth = 300,
	convert = function(value: any): any
		return value
	end,
} :: Rules

-- For a value that the engine keeps, or hands back.
function Boundary.copyOne(value: any): any
	return copy(value, Boundary.WITHIN_VM, {}, 1)
end

-- An estimate of a copied value's size on the wire.
function Boundary.bytesOf(value: any): number
	if type(value) == "string" then
		return #value
	elseif type(value) == "buffer" then
		return buffer.len(value)
	elseif type(value) ~= "table" then
		return if type(value) == "boolean" then 1 else NUMBER_BYTES
	end
	local bytes = 0
	for key, field in value do
		bytes += (if type(key) == "string" then #key else 0) + Boundary.bytesOf(field)
	end
	return bytes
end

function Boundary.channel(
	dataModel: Types.DataModel,
	name: string
): { messages: number, bytes: number, interceptor: any }
	local channels = DataModel.state(dataModel, "channels")
	channels[name] = channels[name] or { messages = 0, bytes = 0 }
	return channels[name]
end

-- Counts a message of copied values, and gives what to deliver: nil if a test drops it.
function Boundary.send(sender: Types.Node, channelName: string, values: Values): Values?
	local channel = Boundary.channel(sender.dataModel, channelName)
	channel.messages += 1
	for index = 1, values.n do
		channel.bytes += Boundary.bytesOf(values[index])
	end
	local interceptor: (({ any }, string) -> { any }?)? = channel.interceptor
	if not interceptor then
		return values
	end
	local changed = interceptor(table.move(values, 1, values.n, 1, {}), sender.name)
	return changed and table.pack(table.unpack(changed, 1, table.maxn(changed)))
end

return Boundary
