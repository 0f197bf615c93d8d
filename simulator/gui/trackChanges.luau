--!strict
-- Marks what each change to an Instance makes stale.
local Element = require("./Element")
local Hooks = require("../core/Hooks")
local Layer = require("./Layer")
local Node = require("../instance/Node")
local keyboard = require("./input/keyboard")
local wordSet = require("./wordSet")

type Element = Element.Element

local PAINT_ONLY = wordSet([[
	BackgroundColor3 BackgroundTransparency BorderColor3 TextColor3 TextTransparency PlaceholderColor3 Color
	ScrollBarImageColor3 ScrollBarImageTransparency ZIndex Active Interactable AutoButtonColor ClipsDescendants
	CursorPosition SelectionStart
]])

local function isTracked(node: Node.Node): boolean
	return node.state.gui ~= nil or node.class.isA.PluginGui == true
end

-- A change can move the object that it belongs to, and so that object's siblings. It spreads further up only
-- through containers that take their size from their content.
local function markDirty(element: Element)
	local current: Element? = element
	local isPastOwner, spreads = false, true
	while current do
		if spreads then
			current.isDirty = true
			table.clear(current.measurements)
		else
			current.holdsDirty = true
		end
		if spreads and current.isObject then
			spreads, isPastOwner = not isPastOwner or current.props.AutomaticSize ~= "None", true
		end
		current = Element.parent(current)
	end
end

local function touch(element: Element, movesThings: boolean): Layer.Layer?
	if movesThings then
		markDirty(element)
	end
	local layer = Layer.around(element)
	if layer then
		layer.scene, layer.hasNews = nil, layer.hasNews or movesThings
	end
	return layer
end

local function childrenChanged(parent: Node.Node?)
	if parent and (isTracked(parent) or parent.class.isA.GuiObject) then
		local element = Element.of(parent)
		element.childList = nil
		touch(element, true)
	end
end

table.insert(Hooks.propertyChanged, function(node: Node.Node, name: string)
	if isTracked(node) or node.class.isA.GuiObject or node.class.isA.UIBase then
		local element = Element.of(node)
		local movesThings = not PAINT_ONLY[name]
		element.props[name] = nil
		element.textBlock = if movesThings then nil else element.textBlock
		local layer = touch(element, movesThings)
		if layer and element ~= layer.root then
			layer.writes += 1
		end
	end
end)

table.insert(Hooks.parentChanged, function(node: Node.Node, oldParent: Node.Node?)
	childrenChanged(oldParent)
	local oldElement: Element.Element? = oldParent and oldParent.state.gui
	local left = oldElement and Layer.around(oldElement)
	if left and left.focused and not Element.isWithin(left.focused, left.root) then
		keyboard.blur(left, false)
	end
	childrenChanged(node.parent)
	if node.state.gui then
		touch(node.state.gui, true)
	end
end)

return {}
