--!strict
-- Defines an immutable datatype that games compute with, and returns its constructor. These are made by the million,
-- so a handle's own metatable doubles as its record, and holds the content as `value`.
local Handles = require("../core/Handles")
local Load = require("../core/Load")

export type Definition = {
	getters: { [string]: (value: any) -> any },
	-- Get the content, then the script's arguments.
	methods: { [string]: (value: any, ...any) -> ...any },
	-- Get handles.
	metamethods: { [string]: any },
	-- Members that also have their old spelling, with a small first letter.
	lowerCase: string,
}

local records = Handles.records

return function(typeName: string, definition: Definition): (value: any) -> any
	local getters, bound = table.clone(definition.getters), {}
	for name, method in definition.methods do
		bound[name] = function(handle: any, ...: any): ...any
			return method(Handles.self(handle, typeName, name).value, ...)
		end
	end
	for _, name in definition.lowerCase:split(" ") do
		local oldName = name:sub(1, 1):lower() .. name:sub(2)
		getters[oldName], bound[oldName] = getters[name], bound[name]
	end

	local shared = table.clone(definition.metamethods)
	shared.typeName, shared.__metatable = typeName, "The metatable is locked"
	function shared.__index(handle: any, key: any): any
		local getter = getters[key]
		if getter then
			return getter(records[handle].value)
		end
		return bound[key] or error(`{key} is not a valid member of {typeName}`, 0)
	end
	function shared.__newindex(_: any, key: any)
		error(`{key} cannot be assigned to`, 2)
	end

	return function(value: any): any
		Load.work += 4
		local handle = newproxy(true)
		local record = getmetatable(handle)
		for name, member in shared do
			record[name] = member
		end
		record.value, records[handle] = value, record
		return handle
	end
end
