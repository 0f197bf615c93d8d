--!strict
-- A harmless value of a type as the typings write it: false, zero, an empty list, a record of such values, a new
-- Instance. It stands in for what an unmodelled member would give a user's game.
local Classes = require("./Classes")
local Node = require("./Node")
local PropertyTypes = require("./PropertyTypes")
local Signal = require("../core/Signal")
local Types = require("../core/Types")
local Typings = require("./Typings")

local MAX_DEPTH = 4
local PRIMITIVES: { [string]: any } = { boolean = false, number = 0, string = "", ["true"] = true, ["false"] = false }
local TABLES = { "Array", "ReadonlyArray", "Map", "ReadonlyMap", "Set", "Record", "object", "ReadVoxelsArray" }
-- Classes that only head a family.
local EXAMPLES: { [string]: string } = { Instance = "Model", BasePart = "Part" }

-- Splits at the separators that no bracket encloses.
local function split(text: string, separator: string): { string }
	local parts, depth, start = {}, 0, 1
	for at: any, mark in (text:gsub("=>", "  ") .. separator):gmatch("()([<>%[%]{}(),;|&])") do
		if mark == separator and depth == 0 then
			local part = text:sub(start, at - 1):match("^%s*(.-)%s*$") :: string
			table.insert(parts, if part == "" then nil :: any else part)
			start = at + 1
		end
		depth += if mark:find("[<%[{(]") then 1 elseif mark:find("[>%]})]") then -1 else 0
	end
	return parts
end

local function doNothing() end

local function valueOf(dataModel: Types.DataModel, typeText: string, depth: number): any
	local choices = split(typeText, "|")
	-- A record's optional fields are filled in, since games take them for granted.
	if depth > MAX_DEPTH or not choices[1] or (depth == 0 and table.find(choices, "undefined")) then
		return nil
	end
	local choice = choices[1]
	local name = choice:match("^[%w_.]+") or ""
	if PRIMITIVES[name] ~= nil then
		return PRIMITIVES[name]
	elseif table.find(TABLES, name) or choice:match("%]$") then
		return {}
	elseif name == "RBXScriptSignal" then
		return Signal.handle(Signal.new(dataModel, "Unmodelled"))
	elseif name == "RBXScriptConnection" then
		return Signal.connect(Signal.new(dataModel, "Unmodelled"), doNothing)
	end
	local simple = choice:match('^"(.*)"$') or tonumber(choice) or PropertyTypes.zero(name)
	if simple ~= nil then
		return simple
	elseif Classes.find(name) then
		return Node.handle(Node.new(dataModel, EXAMPLES[name] or name))
	end
	local body = choice:match("^{(.*)}$") or Typings.record(name)
	if not body then
		local alias = Typings.alias(name)
		return alias and valueOf(dataModel, alias, depth + 1)
	end
	local record = {}
	for _, field in split(body, ";") do
		local key, fieldType = field:gsub("^readonly ", ""):match("^([%w_]+)%??: (.*)$")
		if key and record[key] == nil then
			record[key] = valueOf(dataModel, fieldType :: string, depth + 1)
		end
	end
	return record
end

return function(dataModel: Types.DataModel, typeText: string): ...any
	local tuple = typeText:match("^LuaTuple<%s*%[(.*)%]%s*>$")
	local types = if tuple then split(tuple, ",") elseif typeText == "void" then {} else { typeText }
	local values = {}
	for index, element in types do
		values[index] = valueOf(dataModel, (element:gsub("^[%w_]+%??: ", "")), 0)
	end
	return table.unpack(values, 1, #types)
end
