--!strict
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local DataModel = require("../core/DataModel")
local Hooks = require("../core/Hooks")
local Node = require("../instance/Node")
local Signal = require("../core/Signal")
local Tree = require("../instance/Tree")

type Node = Node.Node

local tagMethods: { [string]: (Node, ...any) -> ...any } = {}

function tagMethods.AddTag(node: Node, tag: any)
	Node.setTag(node, Arguments.string(tag, 1), true)
end

function tagMethods.RemoveTag(node: Node, tag: any)
	Node.setTag(node, Arguments.string(tag, 1), false)
end

function tagMethods.HasTag(node: Node, tag: any): boolean
	return table.find(node.tags or {}, Arguments.string(tag, 1)) ~= nil
end

function tagMethods.GetTags(node: Node): { string }
	return table.clone(node.tags or {})
end

local serviceMethods: { [string]: (Node, ...any) -> ...any } = {}

for name, method in tagMethods do
	serviceMethods[name] = function(_: Node, instance: any, tag: any): ...any
		return method(Arguments.node(instance, 1), tag)
	end
end

-- Games ask on every frame, so each answer is kept until that tag comes or goes.
function serviceMethods.GetTagged(service: Node, wanted: any): { any }
	local tag, known = Arguments.string(wanted, 1), DataModel.state(service.dataModel, "tagged")
	if not known[tag] then
		known[tag] = {}
		for _, node in Tree.descendants(service.dataModel.root) do
			if node.tags and table.find(node.tags, tag) then
				table.insert(known[tag], node)
			end
		end
	end
	return Node.handles(known[tag])
end

function serviceMethods.GetInstanceAddedSignal(service: Node, tag: any): any
	return Signal.handle(Node.signal(service, "+" .. Arguments.string(tag, 1)))
end

function serviceMethods.GetInstanceRemovedSignal(service: Node, tag: any): any
	return Signal.handle(Node.signal(service, "-" .. Arguments.string(tag, 1)))
end

Classes.define("Instance", { methods = tagMethods })
Classes.define("CollectionService", { methods = serviceMethods })

local function announce(node: Node, tag: string, isAdded: boolean)
	local service = DataModel.findService(node.dataModel, "CollectionService")
	DataModel.state(node.dataModel, "tagged")[tag] = nil
	if service then
		Node.fire(service, (if isAdded then "+" else "-") .. tag, Node.handle(node))
	end
end

table.insert(Hooks.tagChanged, function(node: Node, tag: string, isAdded: boolean)
	if Tree.isInGame(node) then
		announce(node, tag, isAdded)
	end
end)

table.insert(Hooks.parentChanged, function(root: Node, oldParent: Node?)
	if not DataModel.findService(root.dataModel, "CollectionService") then
		return
	end
	local isInGame = Tree.isInGame(root)
	for _, node in if isInGame ~= Tree.isInGame(oldParent) then Tree.withDescendants(root) else {} do
		for _, tag in if node.tags then table.clone(node.tags) else {} do
			announce(node, tag, isInGame)
		end
	end
end)

return {}
