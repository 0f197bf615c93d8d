--!strict
-- Moves, searches, copies and destroys nodes, with the engine's events.
local Hooks = require("../core/Hooks")
local Node = require("./Node")
local Signal = require("../core/Signal")
local Types = require("../core/Types")

type Node = Types.Node

local Tree = {}

function Tree.child(node: Node, name: string): Node?
	for _, child in node.children do
		if child.name == name then
			return child
		end
	end
	return nil
end

function Tree.childOfClass(node: Node, className: string): Node?
	for _, child in node.children do
		if child.class.isA[className] then
			return child
		end
	end
	return nil
end

function Tree.ancestorOfClass(node: Node, className: string): Node?
	local ancestor = node.parent
	while ancestor and not ancestor.class.isA[className] do
		ancestor = ancestor.parent
	end
	return ancestor
end

-- Adds to `list` if given. Parents come before their children.
function Tree.descendants(node: Node, list: { Node }?): { Node }
	local found = list or {}
	for _, child in node.children do
		table.insert(found, child)
		if child.children[1] then
			Tree.descendants(child, found)
		end
	end
	return found
end

function Tree.withDescendants(node: Node): { Node }
	return Tree.descendants(node, { node })
end

-- Whether `node` is `ancestor` or inside it.
function Tree.isWithin(node: Node?, ancestor: Node): boolean
	while node and node ~= ancestor do
		node = node.parent
	end
	return node ~= nil
end

function Tree.isInGame(node: Node?): boolean
	return node ~= nil and Tree.isWithin(node, node.dataModel.root)
end

local function tellAncestors(nearest: Node?, other: Node?, event: string, node: Node)
	local ancestor = nearest
	while ancestor do
		if Node.hasListeners(ancestor, event) and not Tree.isWithin(other, ancestor) then
			for _, moved in Tree.withDescendants(node) do
				Node.fire(ancestor, event, Node.handle(moved))
			end
		end
		ancestor = ancestor.parent
	end
end

local function fireWithChild(parent: Node?, event: string, child: Node)
	if parent and Node.hasListeners(parent, event) then
		Node.fire(parent, event, Node.handle(child))
	end
end

function Tree.setParent(node: Node, parent: Node?)
	local oldParent = node.parent
	if oldParent == parent then
		return
	end
	node.state.isMoving = true
	tellAncestors(oldParent, parent, "DescendantRemoving", node)
	if oldParent then
		table.remove(oldParent.children, table.find(oldParent.children, node))
	end
	node.parent = parent
	if parent then
		table.insert(parent.children, node)
	end
	for _, hook in Hooks.parentChanged do
		hook(node, oldParent)
	end
	fireWithChild(oldParent, "ChildRemoved", node)
	fireWithChild(parent, "ChildAdded", node)
	tellAncestors(parent, oldParent, "DescendantAdded", node)
	for _, moved in Tree.withDescendants(node) do
		if Node.hasListeners(moved, "AncestryChanged") then
			Node.fire(moved, "AncestryChanged", Node.handle(node), Node.handle(parent))
		end
	end
	node.state.isMoving = nil
	Node.changed(node, "Parent")
end

-- Makes a child, with properties in their stored form.
function Tree.add(parent: Node, className: string, name: string?, properties: { [string]: any }?): Node
	local node = Node.new(parent.dataModel, className, name)
	for key, value in properties or {} do
		node.properties[key] = value
	end
	Tree.setParent(node, parent)
	return node
end

function Tree.destroy(node: Node)
	if node.isDestroyed then
		return
	end
	node.isDestroyed = true
	Node.fire(node, "Destroying")
	for _, hook in Hooks.destroyed do
		hook(node)
	end
	Tree.setParent(node, nil)
	node.isParentLocked = true
	for _, child in table.clone(node.children) do
		Tree.destroy(child)
	end
	for _, signal in node.signals or {} do
		Signal.cutAll(signal)
	end
end

export type CopyRules = {
	dataModel: Types.DataModel,
	includes: (node: Node) -> boolean,
	-- What becomes of a reference to an Instance outside the copy.
	outside: (target: Node) -> Node?,
}

function Tree.copyData(original: Node, copy: Node)
	for key, value in original.properties do
		-- Callbacks are not copied, and references are filled in once the whole copy exists.
		if type(value) ~= "table" then
			copy.properties[key] = value
		end
	end
	copy.attributes = original.attributes and table.clone(original.attributes)
	copy.tags = original.tags and table.clone(original.tags)
end

local function copyNode(original: Node, rules: CopyRules, copies: { [Node]: Node }): Node
	local copy = Node.new(rules.dataModel, original.className, original.name)
	Tree.copyData(original, copy)
	copies[original] = copy
	for _, child in original.children do
		if rules.includes(child) then
			local childCopy = copyNode(child, rules, copies)
			childCopy.parent = copy
			table.insert(copy.children, childCopy)
		end
	end
	return copy
end

-- Copies trees, leaving them unparented, and gives the copy of each node.
function Tree.copy(roots: { Node }, rules: CopyRules): { [Node]: Node }
	local copies = {}
	for _, root in roots do
		copyNode(root, rules, copies)
	end
	for original, copy in copies do
		for key, value in original.properties do
			if type(value) == "table" and value.class then
				copy.properties[key] = copies[value] or rules.outside(value)
			end
		end
	end
	return copies
end

function Tree.isArchivable(node: Node): boolean
	return node.properties.Archivable ~= false
end

function Tree.clone(node: Node): Node?
	if not Tree.isArchivable(node) then
		return nil
	end
	return Tree.copy({ node }, {
		dataModel = node.dataModel,
		includes = Tree.isArchivable,
		outside = function(target: Node): Node
			return target
		end,
	})[node]
end

function Tree.cloneChildren(from: Node?, into: Node)
	for _, child in if from then from.children else {} do
		local copy = Tree.clone(child)
		if copy then
			Tree.setParent(copy, into)
		end
	end
end

return Tree
