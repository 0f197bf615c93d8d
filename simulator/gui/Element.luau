--!strict
-- The GUI model's record of an Instance: its properties as plain values, and the results of layout.
local Node = require("../instance/Node")
local geometry = require("./geometry")
local plainValue = require("./plainValue")

export type UDim = { scale: number, offset: number }
export type UDim2 = { scale: vector, offset: vector }
export type Canvas = {
	size: vector,
	-- What a scale of 1 means to the children.
	area: vector,
	window: vector,
	-- The largest CanvasPosition.
	range: vector,
	bars: { [geometry.Axis]: boolean },
}

export type Element = {
	node: Node.Node,
	className: string,
	isObject: boolean,
	-- Whether it can be a child in the tree, and whether it can have children there.
	takesPart: boolean,
	isHost: boolean,
	isButton: boolean,
	hasText: boolean,
	-- Read from the Instance on demand (see plainValue.luau).
	props: { [string]: any },
	childList: { Element }?,
	modifiers: { [string]: Element },

	-- Whether its children must be placed again, and whether those of something further down must.
	isDirty: boolean,
	holdsDirty: boolean,
	measurements: { { from: vector, limit: vector, size: vector } },
	-- From the top left corner of the nearest GuiObject above, before any scrolling.
	offset: vector,
	size: vector,
	parentArea: vector,
	canvas: Canvas?,
	scroll: vector,
	-- These three are for layouts.
	content: vector,
	cellCount: vector,
	cellSize: vector,
	textBlock: any,
	textRoom: vector?,
	-- The computed properties as scripts last heard of them.
	announced: { [string]: any },
}

local Element = {}

local function lazyProps(node: Node.Node): any
	return setmetatable({}, {
		__index = function(props: any, name: string): any
			local value = if name == "Name" then node.name else plainValue(Node.get(node, name))
			props[name] = value
			return value
		end,
	})
end

local function takesPart(node: Node.Node): boolean
	local isA = node.class.isA
	return isA.GuiObject or isA.UIBase or isA.Folder or false
end

function Element.of(node: Node.Node): Element
	local isA = node.class.isA
	node.state.gui = node.state.gui
		or {
			node = node,
			className = node.className,
			isObject = isA.GuiObject == true,
			takesPart = takesPart(node),
			isHost = takesPart(node) or isA.LayerCollector == true,
			isButton = isA.GuiButton == true,
			hasText = (isA.TextLabel or isA.TextButton or isA.TextBox) == true,
			props = lazyProps(node),
			modifiers = {},
			isDirty = true,
			holdsDirty = false,
			measurements = {},
			offset = vector.zero,
			size = vector.zero,
			parentArea = vector.zero,
			scroll = vector.zero,
			content = vector.zero,
			cellCount = vector.zero,
			cellSize = vector.zero,
			announced = {},
		}
	return node.state.gui
end

-- The GuiObjects, Folders and modifiers directly below, oldest first.
function Element.children(element: Element): { Element }
	if not element.childList then
		local list, modifiers = {}, {}
		for _, node in element.node.children do
			if takesPart(node) then
				table.insert(list, Element.of(node))
				modifiers[node.className] = modifiers[node.className] or list[#list]
			end
		end
		element.childList, element.modifiers = list, modifiers
	end
	return element.childList :: { Element }
end

function Element.modifier(element: Element, className: string): Element?
	Element.children(element)
	return element.modifiers[className]
end

function Element.parent(element: Element): Element?
	local parent = element.takesPart and element.node.parent
	if not parent then
		return nil
	end
	local known: Element? = parent.state.gui
	if known then
		return if known.isHost then known else nil
	end
	return if takesPart(parent) or parent.class.isA.LayerCollector then Element.of(parent) else nil
end

-- The nearest GuiObject or layer above, looking through Folders.
function Element.container(element: Element): Element?
	local parent = Element.parent(element)
	return if parent and parent.className == "Folder" then Element.container(parent) else parent
end

-- The widget or ScreenGui, or for an unparented tree its top.
function Element.root(element: Element): Element
	local parent = Element.parent(element)
	return if parent then Element.root(parent) else element
end

-- Whether it belongs to a user's game, which is laid out roughly where the plugin's widget would be refused.
function Element.isLenient(element: Element): boolean
	return element.node.dataModel.options.lenient == true and not Element.root(element).node.class.isA.PluginGui
end

-- True for the element itself too.
function Element.isWithin(element: Element, ancestor: Element): boolean
	local node: Node.Node? = element.node
	while node and node ~= ancestor.node do
		node = node.parent
	end
	return node ~= nil
end

function Element.path(element: Element): string
	local parent = Element.parent(element)
	local name = element.node.name
	return if parent and Element.parent(parent) then `{Element.path(parent)}.{name}` else name
end

-- A stable sort: ties keep their order, as they do in the engine.
function Element.sortBy<T>(items: { T }, keyOf: (T) -> any)
	local keys, order = {}, {}
	for index, item in items do
		keys[item], order[item] = keyOf(item), index
	end
	table.sort(items, function(left: T, right: T): boolean
		return if keys[left] == keys[right] then order[left] < order[right] else keys[left] < keys[right]
	end)
end

return Element
