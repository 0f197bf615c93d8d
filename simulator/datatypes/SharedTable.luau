--!strict
-- `SharedTable`. Actors take turns here, so a plain table behind a handle is atomic enough.
local Handles = require("../core/Handles")

local records = Handles.records

local SharedTable = {}

local function write(handle: any, key: any, value: any)
	local record = Handles.self(handle, "SharedTable", "write")
	if record.isFrozen then
		error("attempt to modify a frozen SharedTable", 0)
	elseif type(key) ~= "string" and (type(key) ~= "number" or key < 0 or key % 1 ~= 0) then
		error(`{Handles.typeOf(key)} is not a valid SharedTable key`, 0)
	elseif type(value) == "function" or type(value) == "thread" or Handles.typeOf(value) == "Instance" then
		error(`{Handles.typeOf(value)} cannot be stored in a SharedTable`, 0)
	end
	record.entries[key] = if type(value) == "table" then SharedTable.new(value) else value
end

local create = Handles.defineType("SharedTable", {}, {
	__newindex = write,
	__index = function(handle: any, key: any): any
		return records[handle].entries[key]
	end,
	__iter = function(handle: any): ...any
		return next, table.clone(records[handle].entries)
	end,
})

function SharedTable.new(entries: any): any
	local handle = create({ entries = {} })
	for key, value in entries or {} do
		write(handle, key, value)
	end
	return handle
end

local function cloner(isFrozen: boolean): (any, boolean?) -> any
	local function clone(handle: any, isDeep: boolean?): any
		local entries = {}
		for key, value in handle do
			entries[key] = if isDeep and Handles.typeOf(value) == "SharedTable" then clone(value, true) else value
		end
		return create({ entries = entries, isFrozen = isFrozen })
	end
	return clone
end

SharedTable.clone, SharedTable.cloneAndFreeze = cloner(false), cloner(true)

function SharedTable.clear(handle: any)
	for key in handle do
		write(handle, key, nil)
	end
end

function SharedTable.increment(handle: any, key: any, delta: number): number
	local old = handle[key]
	write(handle, key, old + delta)
	return old
end

function SharedTable.isFrozen(handle: any): boolean
	return records[handle].isFrozen == true
end

function SharedTable.size(handle: any): number
	local size = 0
	for _ in handle do
		size += 1
	end
	return size
end

function SharedTable.update(handle: any, key: any, transform: (any) -> any)
	write(handle, key, transform(handle[key]))
end

return table.freeze(SharedTable)
