--!strict
-- Gives engine classes their behaviour. Stored properties and events need none: they come from reflection. A method
-- that the engine has and nobody defined is reported by core/Unmodelled.luau.
--
--   Classes.define("TextBox", {
--       methods = { IsFocused = function(node) return node.state.isFocused == true end },
--       getters = { ContentText = function(node) return Node.get(node, "Text") end },
--   })
--
-- A definition applies to subclasses too, and several may share a class. List new files in ../behaviours.luau.
local Reflection = require("./Reflection")
local Types = require("../core/Types")

type Node = Types.Node

export type Definition = {
	-- Get the node and the script's own arguments (see Arguments.luau), and return script values (see Node.handle).
	methods: { [string]: (node: Node, ...any) -> ...any }?,
	-- Computed properties. Call Node.changed when one's value changes.
	getters: { [string]: (node: Node) -> any }?,
	-- Run in place of storing a script's value, once its type is checked. May throw, clamp or call Node.set.
	setters: { [string]: (node: Node, value: any) -> () }?,
	-- Initial values where reflection has none or a wrong one.
	defaults: { [string]: any }?,
	-- Runs when a script connects to the named event. May throw.
	onConnect: { [string]: (node: Node) -> () }?,
	-- Further names for members, such as deprecated spellings.
	aliases: { [string]: string }?,
	-- Runs on each new Instance, clones included.
	init: ((node: Node) -> ())?,
}

export type Member = {
	kind: "property" | "method" | "event" | "callback",
	name: string,
	datatype: string?,
	-- A property's type or a method's result, as the typings write it.
	typeText: string?,
	yields: boolean?,
	default: any,
	isReadOnly: boolean?,
	isScriptable: boolean?,
	-- "Safe", "ReadSafe" or "Unsafe", where the typings say.
	threadSafety: string?,
	readNeedsPlugin: boolean?,
	writeNeedsPlugin: boolean?,
	method: ((node: Node, ...any) -> ...any)?,
	getter: ((node: Node) -> any)?,
	setter: ((node: Node, value: any) -> ())?,
	onConnect: ((node: Node) -> ())?,
	bound: any,
}

export type Class = {
	name: string,
	-- The class and its superclasses, nearest first.
	lineage: { string },
	isA: { [string]: boolean },
	isService: boolean,
	isCreatable: boolean,
	inits: { (node: Node) -> () },
	members: { [string]: Member | false },
}

local Classes = {}

local definitions: { [string]: { Definition } } = {}
local classes: { [string]: Class } = {}

local function collectInits(class: Class)
	class.inits = {}
	for index = #class.lineage, 1, -1 do
		for _, definition in definitions[class.lineage[index]] or {} do
			if definition.init then
				table.insert(class.inits, definition.init)
			end
		end
	end
end

function Classes.find(name: string): Class?
	if classes[name] then
		return classes[name]
	end
	local description = Reflection.class(name)
	if not description then
		return nil
	end
	local class: Class = {
		name = name,
		lineage = description.lineage,
		isA = {},
		isService = description.isService,
		isCreatable = description.isCreatable,
		inits = {},
		members = {},
	}
	for _, ancestor in class.lineage do
		class.isA[ancestor] = true
	end
	collectInits(class)
	classes[name] = class
	return class
end

function Classes.define(className: string, definition: Definition)
	definitions[className] = definitions[className] or {}
	table.insert(definitions[className], definition)
	for _, class in classes do
		if class.isA[className] then
			class.members = {}
			collectInits(class)
		end
	end
end

local function defined(class: Class, section: string, key: string): any
	for _, ancestor in class.lineage do
		for _, definition in definitions[ancestor] or {} do
			local entries = (definition :: any)[section]
			if entries and entries[key] ~= nil then
				return entries[key]
			end
		end
	end
	return nil
end

local function resolve(class: Class, key: string): Member?
	local alias = defined(class, "aliases", key)
	if alias then
		return Classes.member(class, alias)
	end
	local member: any = Reflection.member(class.lineage, key)
	local method = defined(class, "methods", key)
	if not member and not method then
		return nil
	end
	member = member or { kind = "method", name = key }
	member.method = method
	member.getter = defined(class, "getters", key)
	member.setter = defined(class, "setters", key)
	member.onConnect = defined(class, "onConnect", key)
	local default = defined(class, "defaults", key)
	if default ~= nil then
		member.default = default
	end
	return member
end

function Classes.member(class: Class, key: string): Member?
	local member = class.members[key]
	if member == nil then
		member = resolve(class, key)
		class.members[key] = member or false
	end
	return member or nil
end

return Classes
