--!strict
-- `Font`, rebuilt so that its weight and style are the simulator's enum items.
local Enums = require("./Enums")
local Handles = require("../core/Handles")
local roblox = require("@lune/roblox") :: any

local BOLD_WEIGHT = 600

local newFont = Handles.defineType("Font", {}, {
	__eq = function(left: any, right: any): boolean
		return Handles.typeOf(right) == "Font"
			and left.Family == right.Family
			and left.Weight == right.Weight
			and left.Style == right.Style
	end,
	__newindex = function(font: any, key: any, value: any)
		if Handles.typeOf(font[key]) ~= Handles.typeOf(value) then
			error(`Unable to assign {Handles.typeOf(value)} to Font.{key}`, 2)
		end
		local fields = Handles.records[font].fields
		fields[key] = value
		if key == "Bold" then
			fields.Weight = Enums.coerce("FontWeight", if value then "Bold" else "Regular")
		end
		fields.Bold = fields.Weight.Value >= BOLD_WEIGHT
	end,
})

local function new(family: string, weight: any, style: any): any
	if type(family) ~= "string" then
		error(`invalid argument #1 to 'new' (string expected, got {Handles.typeOf(family)})`, 2)
	end
	local fields: { [string]: any } = {
		Family = family,
		Weight = Enums.coerce("FontWeight", weight or "Regular") or error("invalid argument #2 to 'new'", 2),
		Style = Enums.coerce("FontStyle", style or "Normal") or error("invalid argument #3 to 'new'", 2),
	}
	fields.Bold = fields.Weight.Value >= BOLD_WEIGHT
	return newFont({ fields = fields })
end

local Font = {}

function Font.fromLune(font: any): any
	return new(font.Family, font.Weight.Name, font.Style.Name)
end

-- A Font can be changed, so a property holds and gives copies.
function Font.copy(font: any): any
	return new(font.Family, font.Weight, font.Style)
end

Font.library = table.freeze({
	new = new,
	fromEnum = function(item: any): any
		-- Lune knows no family for the newer items, which are named after theirs.
		local isKnown, font = pcall(function(): any
			return roblox.Font.fromEnum(Enums.toLune(item))
		end)
		return if isKnown then Font.fromLune(font) else new(`rbxasset://fonts/families/{item.Name}.json`)
	end,
	fromName = function(name: string, weight: any, style: any): any
		return new(`rbxasset://fonts/families/{name}.json`, weight, style)
	end,
	fromId = function(id: number, weight: any, style: any): any
		return new(`rbxassetid://{id}`, weight, style)
	end,
})

return Font
