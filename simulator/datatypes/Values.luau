--!strict
-- What the datatypes share: reading their arguments, printing numbers, and plain records of fields.
local Handles = require("../core/Handles")

local records = Handles.records

local Values = {}

-- As in the engine, whatever is no number counts as zero.
function Values.number(value: any): number
	return if type(value) == "number" then value elseif type(value) == "string" then tonumber(value) or 0 else 0
end

-- Gives a function that reads the content of one type of value, and refuses any other.
function Values.reader(typeName: string): (handle: any) -> any
	return function(handle: any): any
		local record = records[handle]
		if record and record.typeName == typeName then
			return record.value
		end
		error(`invalid argument ({typeName} expected, got {Handles.typeOf(handle)})`, 0)
	end
end

function Values.listText(...: number): string
	local parts: { any } = { ... }
	for index, number in parts do
		parts[index] = if number == number then string.format("%.9g", number) else "nan"
	end
	return table.concat(parts, ", ")
end

local function isSame(left: any, right: any): boolean
	if type(left) ~= "table" or type(right) ~= "table" then
		return left == right
	end
	for key, field in left do
		if not isSame(field, right[key]) then
			return false
		end
	end
	return #left == #right
end

local function haveSameFields(left: any, right: any): boolean
	return records[left].typeName == records[right].typeName and isSame(records[left].fields, records[right].fields)
end

-- Defines a read-only type that is equal to any with the same fields, and prints those named in `shown`.
function Values.defineRecord(typeName: string, shown: string, methods: { [string]: any }?): (fields: any) -> any
	local create = Handles.defineType(typeName, methods or {}, {
		__eq = haveSameFields,
		__tostring = function(handle: any): string
			return (shown:gsub("%a+", function(name: string): string
				return tostring(handle[name])
			end))
		end,
	})
	return function(fields: any): any
		return create({ fields = fields })
	end
end

return Values
