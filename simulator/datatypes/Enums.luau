--!strict
-- `Enum`. Each item exists once, so items work as table keys, which Lune's own do not.
local Handles = require("../core/Handles")
local Typings = require("../instance/Typings")
local roblox = require("@lune/roblox")

local database = roblox.getReflectionDatabase()
local records = Handles.records

local newItem = Handles.defineType("EnumItem", {
	IsA = function(item: any, enumName: string): boolean
		return item.enumName == enumName
	end,
}, {
	__tostring = function(handle: any): string
		return `Enum.{records[handle].enumName}.{records[handle].fields.Name}`
	end,
})

local newEnum = Handles.defineType("Enum", {
	GetEnumItems = function(enum: any): { any }
		return table.clone(enum.items)
	end,
	FromName = function(enum: any, name: string): any
		return enum.fields[name]
	end,
	FromValue = function(enum: any, value: number): any
		return enum.byValue[value]
	end,
}, {
	__tostring = function(handle: any): string
		return records[handle].name
	end,
})

local enums: { [string]: any } = {}

local function findEnum(name: string): any
	if enums[name] then
		return enums[name]
	end
	local known = database:GetEnum(name)
	-- The typings are newer than the database, and have items that it lacks.
	local typed, formerNames = Typings.enumItems(name)
	local values = typed or (known and {})
	if not values then
		return nil
	end
	for itemName, value in if known then known.Items else {} do
		values[itemName] = if formerNames[itemName] then nil :: any else value
	end
	local record = { name = name, fields = {}, byValue = {}, items = {} }
	enums[name] = newEnum(record)
	for itemName, value in values do
		local item = newItem({ enumName = name, fields = { Name = itemName, Value = value, EnumType = enums[name] } })
		record.fields[itemName], record.byValue[value] = item, item
		table.insert(record.items, item)
	end
	for formerName, itemName in formerNames do
		record.fields[formerName] = record.fields[itemName]
	end
	table.sort(record.items, function(left: any, right: any): boolean
		return left.Value < right.Value
	end)
	return enums[name]
end

local Enums = {}

-- The global, as scripts have it.
Enums.Enum = Handles.defineType("Enums", {
	GetEnums = function(): { any }
		local all = {}
		for _, name in Typings.enumNames() do
			table.insert(all, findEnum(name))
		end
		return all
	end,
})({
	fields = setmetatable({}, {
		__index = function(_: any, name: any): any
			return type(name) == "string" and findEnum(name) or nil
		end,
	}),
})

-- The item that a property of this enum takes for an item, a name or a number; nil if there is none.
function Enums.coerce(enumName: string, value: any): any
	local enum = records[findEnum(enumName)]
	if not enum then
		return nil
	elseif type(value) == "string" then
		return enum.fields[value]
	elseif type(value) == "number" then
		return enum.byValue[value]
	end
	local item = records[value]
	return if item and item.enumName == enumName then value else nil
end

-- The item that stands for none in particular: that of value 0, or else the first.
function Enums.neutral(enumName: string): any
	local enum = records[findEnum(enumName)]
	return enum and (enum.byValue[0] or enum.items[1])
end

function Enums.fromLune(item: any): any
	return Enums.coerce(tostring(item):split(".")[2], item.Name)
end

function Enums.toLune(item: any): any
	return (roblox :: any).Enum[records[item].enumName][item.Name]
end

return Enums
