--!strict
-- A value as the cloud services keep it. Gives nil for one that they refuse.
local Json = require("../services/Json")

local STORABLE = { ["nil"] = true, boolean = true, number = true, string = true, buffer = true }

local function isStorable(value: any): boolean
	if type(value) ~= "table" then
		return STORABLE[type(value)] == true
	end
	for _, field in pairs(value) do
		if not isStorable(field) then
			return false
		end
	end
	return true
end

return function(value: any): string?
	-- Encoding comes first, as it is what catches cycles.
	local ok, json = pcall(Json.encode, value)
	return if ok and isStorable(value) then json else nil
end
