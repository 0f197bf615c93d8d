--!strict
-- Finding and waiting for an Instance's relatives.
local Arguments = require("./Arguments")
local Classes = require("./Classes")
local Context = require("../core/Context")
local Hooks = require("../core/Hooks")
local Log = require("../core/Log")
local Node = require("./Node")
local Scheduler = require("../core/Scheduler")
local Tree = require("./Tree")
local Waits = require("../core/Waits")
local queryDescendants = require("./queryDescendants")

type Node = Node.Node
type Test = (node: Node, text: string) -> boolean

local INFINITE_YIELD_SECONDS = 5

local function hasName(node: Node, name: string): boolean
	return node.name == name
end

local function hasClass(node: Node, className: string): boolean
	return node.className == className
end

local function childFinder(test: Test): (Node, any, any) -> any
	return function(node: Node, wanted: any, isRecursive: any): any
		local text = Arguments.string(wanted, 1)
		for _, candidate in if isRecursive then Tree.descendants(node) else node.children do
			if test(candidate, text) then
				return Node.handle(candidate)
			end
		end
		return nil
	end
end

local function ancestorFinder(test: Test): (Node, any) -> any
	return function(node: Node, wanted: any): any
		local text, ancestor = Arguments.string(wanted, 1), node.parent
		while ancestor and not test(ancestor, text) do
			ancestor = ancestor.parent
		end
		return Node.handle(ancestor)
	end
end

local function waitForChild(node: Node, wanted: any, timeout: any): any
	local name = Arguments.string(wanted, 1)
	local child = Tree.child(node, name)
	if child then
		return Node.handle(child)
	end
	local dataModel = Context.require("Waiting for a child").vm.dataModel
	local waiter = { name = name, thread = coroutine.running() } :: any
	node.state.waiters = node.state.waiters or {}
	table.insert(node.state.waiters, waiter)
	local seconds = if timeout == nil then INFINITE_YIELD_SECONDS else Arguments.number(timeout, 2)
	waiter.timer = Scheduler.after(dataModel, seconds, function()
		if timeout ~= nil then
			table.remove(node.state.waiters, table.find(node.state.waiters, waiter))
			Scheduler.wake(waiter.thread, nil)
		elseif coroutine.status(waiter.thread) == "suspended" then
			Log.write(dataModel, "warning", `Infinite yield possible on '{Node.fullName(node)}:WaitForChild("{name}")'`)
		end
	end)
	return Waits.yield({ kind = "child", name = name, node = node })
end

local function wakeWaiters(child: Node)
	local waiters = child.parent and child.parent.state.waiters
	for _, waiter in if waiters then table.clone(waiters) else {} do
		if waiter.name == child.name then
			table.remove(waiters, table.find(waiters, waiter))
			Scheduler.cancel(waiter.timer)
			Scheduler.after(child.dataModel, 0, function()
				Scheduler.wake(waiter.thread, Node.handle(child))
			end)
		end
	end
end

table.insert(Hooks.parentChanged, wakeWaiters)
table.insert(Hooks.propertyChanged, function(node: Node, name: string)
	if name == "Name" then
		wakeWaiters(node)
	end
end)

Classes.define("Instance", {
	aliases = {
		children = "GetChildren",
		getChildren = "GetChildren",
		findFirstChild = "FindFirstChild",
		isDescendantOf = "IsDescendantOf",
		childAdded = "ChildAdded",
	},
	methods = {
		FindFirstChild = childFinder(hasName),
		FindFirstChildOfClass = childFinder(hasClass),
		FindFirstChildWhichIsA = childFinder(Node.isA),
		FindFirstAncestor = ancestorFinder(hasName),
		FindFirstAncestorOfClass = ancestorFinder(hasClass),
		FindFirstAncestorWhichIsA = ancestorFinder(Node.isA),
		WaitForChild = waitForChild,
		QueryDescendants = function(node: Node, selector: any): { any }
			return queryDescendants(node, Arguments.string(selector, 1))
		end,
		GetChildren = function(node: Node): { any }
			return Node.handles(node.children)
		end,
		GetDescendants = function(node: Node): { any }
			return Node.handles(Tree.descendants(node))
		end,
		IsDescendantOf = function(node: Node, ancestor: any): boolean
			return Tree.isWithin(node.parent, Arguments.node(ancestor, 1))
		end,
		IsAncestorOf = function(node: Node, descendant: any): boolean
			return descendant ~= nil and Tree.isWithin(Arguments.node(descendant, 1).parent, node)
		end,
		GetActor = function(node: Node): any
			return Node.handle(if node.className == "Actor" then node else Tree.ancestorOfClass(node, "Actor"))
		end,
	},
})

return {}
