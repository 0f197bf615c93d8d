--!strict
-- The engine's own access to Instances: no security, no type checks, read-only properties writable.
-- Tree.luau moves, copies and destroys them; ScriptAccess.luau is what scripts get.
local Classes = require("./Classes")
local Handles = require("../core/Handles")
local Hooks = require("../core/Hooks")
local Load = require("../core/Load")
local Signal = require("../core/Signal")
local Types = require("../core/Types")

export type Node = Types.Node

local Node = {}

-- Filled in by ScriptAccess.luau.
Node.metamethods = {} :: { [string]: any }

function Node.new(dataModel: Types.DataModel, className: string, name: string?): Node
	local class = Classes.find(className) or error(`{className} is not a class`)
	local node: Node = {
		typeName = if class.isA.Instance then "Instance" else "Object",
		className = className,
		class = class,
		name = name or className,
		children = {},
		properties = {},
		dataModel = dataModel,
		isParentLocked = false,
		isDestroyed = false,
		state = {},
	}
	for _, init in class.inits do
		init(node)
	end
	return node
end

-- The value that scripts hold for a node. Nil gives nil.
function Node.handle(node: Node?): any
	if node == nil then
		return nil
	end
	local handle = Handles.existing[node]
	if handle == nil then
		handle = Handles.create(node, Node.metamethods)
		node.dataModel.pins[handle] = node
	end
	return handle
end

function Node.handles(nodes: { Node }): { any }
	local handles = table.create(#nodes)
	Load.work += #nodes
	for index, node in nodes do
		handles[index] = Node.handle(node)
	end
	return handles
end

-- The node behind a script's value, or nil if that is no Instance.
function Node.of(value: any): Node?
	local record = Handles.records[value]
	return if record and record.class then record else nil
end

function Node.isA(node: Node, className: string): boolean
	return node.class.isA[className] == true
end

function Node.fullName(node: Node): string
	local parent = node.parent
	return if parent and parent.className ~= "DataModel" then `{Node.fullName(parent)}.{node.name}` else node.name
end

-- A property's value: computed, stored or default. References to Instances are nodes.
function Node.get(node: Node, name: string): any
	local member: Classes.Member? = node.class.members[name] or Classes.member(node.class, name)
	if not member then
		error(`{node.className} has no property {name}`, 2)
	elseif member.getter then
		return member.getter(node)
	end
	local value = node.properties[name]
	return if value == nil then member.default else value
end

-- The signal of an event, made on first use. Property signals are keyed ".Name" and attribute signals "@Name".
function Node.signal(node: Node, key: string): Types.Signal
	local signals = node.signals or {}
	node.signals = signals
	if not signals[key] then
		signals[key] = Signal.new(node.dataModel, key)
	end
	return signals[key]
end

-- Fires an event with script values.
function Node.fire(node: Node, key: string, ...: any)
	local signal = node.signals and node.signals[key]
	if signal then
		Signal.fire(signal, ...)
	end
end

function Node.hasListeners(node: Node, key: string): boolean
	local signal = node.signals and node.signals[key]
	return signal ~= nil and #signal.connections > 0
end

-- Tells scripts that a property has changed. `Node.set` does this itself.
function Node.changed(node: Node, name: string)
	if not node.signals then
		return
	end
	if not node.class.isA.ValueBase then
		Node.fire(node, "Changed", name)
	elseif name == "Value" then
		local value = Node.get(node, name)
		Node.fire(node, "Changed", if type(value) == "table" then Node.handle(value) else value)
	end
	Node.fire(node, "." .. name)
end

-- Stores a property and, if its value is new, runs hooks and fires events. For Parent use Tree.setParent.
function Node.set(node: Node, name: string, value: any)
	local old
	if name == "Name" then
		old, node.name = node.name, value
	else
		old = node.properties[name]
		if old == nil then
			old = (Classes.member(node.class, name) or error(`{node.className} has no property {name}`, 2)).default
		end
		node.properties[name] = value
	end
	if old ~= value then
		for _, hook in Hooks.propertyChanged do
			hook(node, name, old)
		end
		Node.changed(node, name)
	end
end

function Node.setAttribute(node: Node, name: string, value: any)
	local attributes = node.attributes or {}
	node.attributes = attributes
	local old = attributes[name]
	attributes[name] = value
	if old ~= value then
		for _, hook in Hooks.attributeChanged do
			hook(node, name, old)
		end
		Node.fire(node, "@" .. name)
		Node.fire(node, "AttributeChanged", name)
	end
end

function Node.setTag(node: Node, tag: string, isAdded: boolean)
	local tags = node.tags or {}
	node.tags = tags
	local index = table.find(tags, tag)
	if isAdded == (index ~= nil) then
		return
	elseif index then
		table.remove(tags, index)
	else
		table.insert(tags, tag)
	end
	for _, hook in Hooks.tagChanged do
		hook(node, tag, isAdded)
	end
end

return Node
