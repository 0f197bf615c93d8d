--!strict
-- The members that every Instance has, and `Instance.new`.
local Arguments = require("./Arguments")
local Classes = require("./Classes")
local Context = require("../core/Context")
local Hooks = require("../core/Hooks")
local Log = require("../core/Log")
local Node = require("./Node")
local Phase = require("../core/Phase")
local Signal = require("../core/Signal")
local Tree = require("./Tree")

type Node = Node.Node

local NAME_LIMIT = 100

local function checkMove(node: Node, parent: Node?)
	for _, hook in Hooks.parentChanging do
		hook(node, parent)
	end
end

local function setParent(node: Node, parent: Node?)
	if node.parent == parent then
		return
	elseif node == parent and (not node.isParentLocked or node.dataModel.options.ownParentError == "cycleFirst") then
		error(`Attempt to set {Node.fullName(node)} as its own parent`, 0)
	elseif node.isParentLocked then
		local current, new = if node.parent then node.parent.name else "NULL", if parent then parent.name else "NULL"
		error(`The Parent property of {node.name} is locked, current parent: {current}, new parent {new}`, 0)
	elseif Tree.isWithin(parent, node) then
		error(`Attempt to set parent of {Node.fullName(node)} would result in circular reference`, 0)
	elseif parent and parent.dataModel ~= node.dataModel then
		error(`{node.name} belongs to another DataModel than {parent.name}`, 0)
	elseif node.state.isMoving then
		local problem = `Something unexpectedly tried to set the parent of {node.name} while trying to set its parent.`
		Log.write(node.dataModel, "warning", problem)
		return
	end
	checkMove(node, parent)
	Tree.setParent(node, parent)
end

local function destroy(node: Node)
	if node.isParentLocked and node.parent or node == node.dataModel.root then
		error(`The Parent property of {node.name} is locked`, 0)
	end
	checkMove(node, nil)
	Tree.destroy(node)
end

local function countCreated(node: Node)
	local state = node.dataModel.state
	state.instancesCreated = (state.instancesCreated or 0) + #Tree.withDescendants(node)
end

local function getPropertyChangedSignal(node: Node, name: any): any
	local member = Classes.member(node.class, Arguments.string(name, 1))
	if not member or member.kind ~= "property" then
		error(`{name} is not a valid property name.`, 0)
	elseif not member.isScriptable then
		error(`{name} is not a scriptable property.`, 0)
	end
	return Signal.handle(Node.signal(node, "." .. member.name))
end

Classes.define("Object", {
	aliases = { className = "ClassName", isA = "IsA" },
	getters = {
		ClassName = function(node: Node): string
			return node.className
		end,
	},
	methods = {
		GetPropertyChangedSignal = getPropertyChangedSignal,
		IsA = function(node: Node, className: any): boolean
			return Node.isA(node, Arguments.string(className, 1))
		end,
	},
})

Classes.define("Instance", {
	aliases = { name = "Name", parent = "Parent", clone = "Clone", destroy = "Destroy", remove = "Remove" },
	defaults = { Archivable = true },
	getters = {
		Name = function(node: Node): string
			return node.name
		end,
		Parent = function(node: Node): Node?
			return node.parent
		end,
	},
	setters = {
		Parent = setParent,
		Name = function(node: Node, name: string)
			Node.set(node, "Name", name:sub(1, NAME_LIMIT))
		end,
	},
	methods = {
		Destroy = destroy,
		Clone = function(node: Node): any
			if node.class.isService then
				error(`{node.className} cannot be cloned`, 0)
			end
			local copy = Tree.clone(node)
			if copy then
				countCreated(copy)
			end
			return Node.handle(copy)
		end,
		Remove = function(node: Node)
			for _, removed in Tree.withDescendants(node) do
				setParent(removed, nil)
			end
		end,
		ClearAllChildren = function(node: Node)
			for _, child in table.clone(node.children) do
				destroy(child)
			end
		end,
		GetFullName = Node.fullName,
		GetDebugId = function(node: Node): string
			local universe = node.dataModel.universe
			if not node.state.debugId then
				universe.nextSerial += 1
				node.state.debugId = `0_{universe.nextSerial}`
			end
			return node.state.debugId
		end,
	},
})

local function new(className: any, parent: any): any
	Phase.requireSerial("Instance.new")
	local class = Classes.find(Arguments.string(className, 1))
	-- Reflection lists Player as creatable, but only the engine may make one.
	if not class or not class.isCreatable or class.name == "Player" then
		error(`Unable to create an Instance of type "{className}"`, 0)
	end
	local node = Node.new(Context.require("Instance.new").vm.dataModel, className)
	countCreated(node)
	if parent ~= nil then
		setParent(node, Arguments.node(parent, 2))
	end
	return Node.handle(node)
end

local function fromExisting(existing: any): any
	local original = Arguments.node(existing, 1)
	local handle = new(original.className)
	local copy = Node.of(handle) :: Node
	Tree.copyData(original, copy)
	copy.name = original.name
	return handle
end

return table.freeze({ new = new, fromExisting = fromExisting })
