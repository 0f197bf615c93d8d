--!strict
-- The datatypes that only carry arguments to engine methods.
local Enums = require("./Enums")
local Handles = require("../core/Handles")
local Unmodelled = require("../core/Unmodelled")
local Values = require("./Values")
local roblox = require("@lune/roblox") :: any

type Field = { name: string, default: any, enum: string? }

local function positional(typeName: string, fields: { Field }): any
	local create = Values.defineRecord(typeName, fields[1].name)
	return table.freeze({
		new = function(...: any): any
			local values = {}
			for position, field in fields do
				local given = select(position, ...)
				local value = if given == nil then field.default else given
				if field.enum then
					value = Enums.coerce(field.enum, value)
				elseif type(field.default) == "number" and type(value) == "string" then
					value = tonumber(value)
				end
				if value == nil or (not field.enum and field.default ~= nil and type(value) ~= type(field.default)) then
					error(`invalid argument #{position} to {typeName}.new ({Handles.typeOf(given)} given)`, 2)
				end
				values[field.name] = value
			end
			return create(values)
		end,
	})
end

-- Stands for a list that starts as nil.
local NO_LIST = table.freeze({})

local function copied(value: any): any
	return if value == NO_LIST then nil elseif type(value) == "table" then table.clone(value) else value
end

-- A type whose fields scripts assign to. Lists are copied in and out.
local function settable(typeName: string, defaults: { [string]: any }, methods: { [string]: any }): any
	local function fieldsOf(handle: any, key: any): { [string]: any }
		if defaults[key] == nil then
			error(`{key} is not a valid member of {typeName}`, 3)
		end
		return Handles.records[handle].fields
	end
	local create = Handles.defineType(typeName, {}, {
		__index = function(handle: any, key: any): any
			return methods[key] or copied(fieldsOf(handle, key)[key])
		end,
		__newindex = function(handle: any, key: string, given: any)
			local fields, default = fieldsOf(handle, key), defaults[key]
			local value = if given == nil and default == NO_LIST then NO_LIST else copied(given)
			if Handles.typeOf(default) == "EnumItem" then
				value = Enums.coerce(tostring(default.EnumType), given)
			end
			if Handles.typeOf(default) ~= Handles.typeOf(value) then
				error(`Unable to assign {Handles.typeOf(given)} to {typeName}.{key}`, 0)
			end
			fields[key] = value
		end,
	})
	return table.freeze({
		new = function(): any
			return create({ fields = table.clone(defaults) })
		end,
	})
end

local function addToFilter(parameters: any, added: any)
	local listed = parameters.FilterDescendantsInstances
	for _, instance in if type(added) == "table" then added else { added } do
		table.insert(listed, instance)
	end
	parameters.FilterDescendantsInstances = listed
end

local function filter(typeName: string, fields: { [string]: any }): any
	fields.FilterDescendantsInstances, fields.FilterType = {}, Enums.Enum.RaycastFilterType.Exclude
	fields.ExcludeInstances, fields.IncludeInstances = NO_LIST, NO_LIST
	fields.CollisionGroup, fields.RespectCanCollide, fields.BruteForceAllSlow = "Default", false, false
	return settable(typeName, fields, { AddToFilter = addToFilter })
end

local function curveKey(typeName: string): any
	return positional(typeName, {
		{ name = "Time", default = 0 },
		{ name = "Value" },
		{ name = "Interpolation", default = "Cubic", enum = "KeyInterpolationMode" },
	})
end

local physicalProperties = positional("PhysicalProperties", {
	{ name = "Density", default = 0.7 },
	{ name = "Friction", default = 0.3 },
	{ name = "Elasticity", default = 0.5 },
	{ name = "FrictionWeight", default = 1 },
	{ name = "ElasticityWeight", default = 1 },
	{ name = "AcousticAbsorption", default = 1 },
})

-- Every material has the figures of plastic.
local function newPhysicalProperties(...: any): any
	return if Handles.typeOf((...)) == "EnumItem" then physicalProperties.new() else physicalProperties.new(...)
end

-- Scripts are never confined to capabilities here, so every set answers as the full one.
local capabilities: any
local function everyCapability(): any
	Unmodelled.report("SecurityCapabilities")
	return capabilities
end
capabilities = Handles.defineType("SecurityCapabilities", {
	Add = everyCapability,
	Remove = everyCapability,
	Contains = function(): boolean
		return true
	end,
})({})

return {
	RaycastParams = filter("RaycastParams", { IgnoreWater = false }),
	OverlapParams = filter("OverlapParams", { MaxParts = 0, Tolerance = 0 }),
	PhysicalProperties = table.freeze({ new = newPhysicalProperties }),
	SecurityCapabilities = table.freeze({ new = everyCapability, fromCurrent = everyCapability }),
	FloatCurveKey = curveKey("FloatCurveKey"),
	RotationCurveKey = curveKey("RotationCurveKey"),
	ValueCurveKey = curveKey("ValueCurveKey"),
	Path2DControlPoint = positional("Path2DControlPoint", {
		{ name = "Position", default = roblox.UDim2.new() },
		{ name = "LeftTangent", default = roblox.UDim2.new() },
		{ name = "RightTangent", default = roblox.UDim2.new() },
	}),
	CatalogSearchParams = settable("CatalogSearchParams", {
		SearchKeyword = "",
		MinPrice = 0,
		MaxPrice = 2 ^ 31 - 1,
		SortType = Enums.neutral("CatalogSortType"),
		SortAggregation = Enums.neutral("CatalogSortAggregation"),
		CategoryFilter = Enums.neutral("CatalogCategoryFilter"),
		SalesTypeFilter = Enums.neutral("SalesTypeFilter"),
		BundleTypes = {},
		AssetTypes = {},
		IncludeOffSale = false,
		CreatorName = "",
		CreatorType = Enums.neutral("CreatorTypeFilter"),
		CreatorId = 0,
		Limit = 30,
	}, {}),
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
