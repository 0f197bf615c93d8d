--!strict
-- Says which classes and members exist, from Lune's reflection database and the roblox-ts typings together.
local PropertyTypes = require("./PropertyTypes")
local Typings = require("./Typings")
local roblox = require("@lune/roblox")

export type ClassDescription = { lineage: { string }, isService: boolean, isCreatable: boolean }

local database = roblox.getReflectionDatabase()

-- The typings offer these to game scripts, but the engine does not.
local PLUGIN_ONLY: { [string]: boolean } = { Source = true, EditModeActive = true }
local DATATYPE_OF_TYPING: { [string]: string } = { boolean = "Bool", number = "Float64", string = "String" }

local propertiesByClass: { [string]: { [string]: any } } = {}

local function propertiesOf(className: string): { [string]: any }
	if not propertiesByClass[className] then
		local class = database:GetClass(className)
		propertiesByClass[className] = if class then class.Properties else {}
	end
	return propertiesByClass[className]
end

-- Read from a new Instance, because the database's own list leaves out inherited enum properties.
local function defaultOf(className: string, name: string): any
	local ok, value = pcall(function(): any
		return (roblox.Instance.new(className) :: any)[name]
	end)
	return if ok and type(value) ~= "table" and type(value) ~= "function" then value else nil
end

local function isListed(list: string, className: string): boolean
	return (Typings.member("None", list, className) or Typings.member("PluginSecurity", list, className)) ~= nil
end

local Reflection = {}

function Reflection.class(name: string): ClassDescription?
	local class = database:GetClass(name)
	local description: ClassDescription, superclass: string?
	if class then
		local tags: { string } = class.Tags :: any
		local isService = table.find(tags, "Service") ~= nil
		local isCreatable = not isService and not table.find(tags, "NotCreatable")
		description, superclass =
			{ lineage = { name }, isService = isService, isCreatable = isCreatable }, class.Superclass
	else
		local interface = Typings.interface("None", name) or Typings.interface("PluginSecurity", name)
		if not interface or not interface.superclass then
			return nil
		end
		local isService, isCreatable = isListed("Services", name), isListed("CreatableInstances", name)
		description, superclass =
			{ lineage = { name }, isService = isService, isCreatable = isCreatable }, interface.superclass
	end
	local inherited = superclass and Reflection.class(superclass)
	if inherited then
		table.move(inherited.lineage, 1, #inherited.lineage, 2, description.lineage)
	end
	return description
end

local function datatypeOfTyping(typeText: string): string
	local name = typeText:match("^[%w.]+") or "unknown"
	return DATATYPE_OF_TYPING[name] or (if database:GetClass(name) then "Ref" else name)
end

local function describeProperty(member: any, property: any, typed: Typings.Member?, lineage: { string })
	member.datatype = if property then property.Datatype else datatypeOfTyping((typed :: any).typeText)
	member.isReadOnly = if property then property.Scriptability == "Read" else (typed :: any).isReadOnly
	-- "Custom" marks what only files hold, such as Tags.
	if property and (property.Scriptability == "None" or property.Scriptability == "Custom") then
		member.isScriptable = typed ~= nil and not table.find(property.Tags, "NotScriptable")
	end
	local default = if property then defaultOf(lineage[1], member.name) else nil
	if default ~= nil then
		member.default = PropertyTypes.fromLune(default)
	elseif not member.isReadOnly then
		member.default = PropertyTypes.zero(member.datatype)
	end
end

-- Gives a fresh Classes.Member with no behaviour, or nil.
function Reflection.member(lineage: { string }, name: string): any
	for _, className in lineage do
		local forGames = Typings.member("None", className, name)
		local forPlugins = Typings.member("PluginSecurity", className, name)
		local typed = forPlugins or forGames
		local property = propertiesOf(className)[name]
		if typed or property then
			local needsPlugin = PLUGIN_ONLY[name] or (forPlugins ~= nil and forGames == nil)
			local member = {
				kind = if typed and not property then typed.kind else "property",
				name = name,
				isScriptable = true,
				typeText = typed and typed.typeText,
				yields = typed and typed.yields,
				threadSafety = typed and typed.threadSafety,
				readNeedsPlugin = needsPlugin,
				writeNeedsPlugin = needsPlugin or (forGames ~= nil and forGames.isReadOnly),
			}
			if member.kind == "property" then
				describeProperty(member, property, typed, lineage)
			end
			return member
		end
	end
	return nil
end

-- The properties that a place or model file can hold for a class.
function Reflection.savedProperties(lineage: { string }): { string }
	local names = {}
	for _, className in lineage do
		for name, property in propertiesOf(className) do
			local isWritable = property.Scriptability ~= "None"
				and name ~= "Parent"
				and name ~= "Name"
				and name ~= "ClassName"
			if isWritable and (property.Datatype == "Ref" or defaultOf(lineage[1], name) ~= nil) then
				table.insert(names, name)
			end
		end
	end
	return names
end

return Reflection
