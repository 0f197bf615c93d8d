--!strict
-- The datatypes that only carry arguments to engine methods.
local Enums = require("./Enums")
local Handles = require("../core/Handles")

type Field = { name: string, default: any, enum: string? }

local function positional(typeName: string, fields: { Field }): any
	local create = Handles.defineType(typeName, {})
	return table.freeze({
		new = function(...: any): any
			local values = {}
			for position, field in fields do
				local given = select(position, ...)
				local value = if given == nil then field.default else given
				if field.enum then
					value = Enums.coerce(field.enum, value)
				end
				if value == nil or (not field.enum and type(value) ~= type(field.default)) then
					error(`invalid argument #{position} to {typeName}.new ({Handles.typeOf(given)} given)`, 2)
				end
				values[field.name] = value
			end
			return create({ fields = values })
		end,
	})
end

local function filter(typeName: string, defaults: { [string]: any }): any
	local create = Handles.defineType(typeName, {
		AddToFilter = function(record: any, added: any)
			for _, instance in if type(added) == "table" then added else { added } do
				table.insert(record.fields.FilterDescendantsInstances, instance)
			end
		end,
	}, {
		__newindex = function(handle: any, key: string, value: any)
			if Handles.typeOf(handle[key]) ~= Handles.typeOf(value) then
				error(`Unable to assign {Handles.typeOf(value)} to {typeName}.{key}`, 0)
			end
			Handles.records[handle].fields[key] = value
		end,
	})
	return table.freeze({
		new = function(): any
			local fields = table.clone(defaults)
			fields.FilterDescendantsInstances, fields.FilterType = {}, Enums.Enum.RaycastFilterType.Exclude
			fields.CollisionGroup, fields.RespectCanCollide, fields.BruteForceAllSlow = "Default", false, false
			return create({ fields = fields })
		end,
	})
end

return {
	RaycastParams = filter("RaycastParams", { IgnoreWater = false }),
	OverlapParams = filter("OverlapParams", { MaxParts = 0 }),
	TweenInfo = positional("TweenInfo", {
		{ name = "Time", default = 1 },
		{ name = "EasingStyle", default = "Quad", enum = "EasingStyle" },
		{ name = "EasingDirection", default = "Out", enum = "EasingDirection" },
		{ name = "RepeatCount", default = 0 },
		{ name = "Reverses", default = false },
		{ name = "DelayTime", default = 0 },
	}),
	DockWidgetPluginGuiInfo = positional("DockWidgetPluginGuiInfo", {
		{ name = "InitialDockState", default = "Right", enum = "InitialDockState" },
		{ name = "InitialEnabled", default = false },
		{ name = "InitialEnabledShouldOverrideRestore", default = false },
		{ name = "FloatingXSize", default = 0 },
		{ name = "FloatingYSize", default = 0 },
		{ name = "MinWidth", default = 0 },
		{ name = "MinHeight", default = 0 },
	}),
}
