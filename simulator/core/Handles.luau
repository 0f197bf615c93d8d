--!strict
-- Scripts see engine objects as userdata. A handle keeps its record alive, but a record never keeps its handle, so a
-- weak table can lose an Instance or a connection that the engine still has.
local Handles = {}

local records: { [any]: any } = setmetatable({}, { __mode = "kvs" }) :: any
local handles: { [any]: any } = setmetatable({}, { __mode = "kvs" }) :: any

-- The record behind a handle, or nil for any other value.
Handles.records = records
-- The handle of a record, while some script holds one.
Handles.existing = handles

-- `record.typeName` is what `typeof` gives.
function Handles.create(record: any, metamethods: { [string]: any }): any
	local handle = newproxy(true)
	local metatable = getmetatable(handle)
	for name, method in metamethods do
		metatable[name] = method
	end
	metatable.record = record
	metatable.__metatable = "The metatable is locked"
	records[handle] = record
	handles[record] = handle
	return handle
end

function Handles.typeOf(value: any): string
	local name = typeof(value)
	if name == "userdata" then
		local record = records[value]
		return if record then record.typeName else name
	end
	return name
end

-- The record of a method's `self`.
function Handles.self(handle: any, typeName: string, method: string): any
	local record = records[handle]
	if record == nil or record.typeName ~= typeName then
		error(`Expected ':' not '.' calling member function {method}`, 0)
	end
	return record
end

-- Defines a read-only type and returns its constructor. Methods get the record, whose `fields` scripts can read.
function Handles.defineType(
	typeName: string,
	methods: { [string]: (any, ...any) -> ...any },
	metamethods: { [string]: any }?
): (record: any) -> any
	local bound = {}
	for name, method in methods do
		bound[name] = function(handle: any, ...: any): ...any
			return method(Handles.self(handle, typeName, name), ...)
		end
	end
	local all: { [string]: any } = {
		__index = function(handle: any, key: any): any
			local fields = records[handle].fields
			local value = bound[key] or (fields and fields[key])
			if value == nil then
				error(`{key} is not a valid member of {typeName}`, 0)
			end
			return if type(value) == "table" then table.clone(value) else value
		end,
		__newindex = function(_: any, key: any)
			error(`{key} cannot be assigned to`, 0)
		end,
		__tostring = function(): string
			return typeName
		end,
	}
	for name, method in metamethods or {} do
		all[name] = method
	end
	return function(record: any): any
		record.typeName = typeName
		return Handles.create(record, all)
	end
end

return Handles
