--!strict
-- The properties that layout decides. Reading one lays out at once; their events wait for the end of the frame.
local Element = require("./Element")
local Layer = require("./Layer")
local Node = require("../instance/Node")
local geometry = require("./geometry")
local layOut = require("./layout/layOut")
local spatialTypes = require("../datatypes/spatialTypes")
local textOf = require("./text/textOf")

type Element = Element.Element
type Readers = { [string]: (Element) -> any }

local function absolutePosition(element: Element): vector
	local container = Element.container(element)
	return element.offset + (if container then absolutePosition(container) - container.scroll else vector.zero)
end

local function absoluteRotation(element: Element): number
	local container = Element.container(element)
	return (if element.isObject then element.props.Rotation else 0)
		+ (if container then absoluteRotation(container) else 0)
end

local function field(name: string): (Element) -> any
	return function(element: Element): any
		return (element :: any)[name]
	end
end

local function canvasField(name: string): (Element) -> any
	return function(element: Element): any
		return (element.canvas :: any)[name]
	end
end

local function textField(name: string): (Element) -> any
	return function(element: Element): any
		return (textOf.block(element) :: any)[name]
	end
end

local TEXT: Readers = { TextBounds = textField("bounds"), TextFits = textField("fits") }
local READERS: { [string]: Readers } = {
	GuiObject = {
		AbsolutePosition = absolutePosition,
		AbsoluteSize = field("size"),
		AbsoluteRotation = absoluteRotation,
	},
	ScrollingFrame = {
		AbsoluteCanvasSize = canvasField("size"),
		AbsoluteWindowSize = canvasField("window"),
		CanvasPosition = field("scroll"),
	},
	UIGridStyleLayout = { AbsoluteContentSize = field("content") },
	UIGridLayout = { AbsoluteCellCount = field("cellCount"), AbsoluteCellSize = field("cellSize") },
	TextLabel = TEXT,
	TextButton = TEXT,
	TextBox = TEXT,
}

local computed = {}

function computed.toScript(value: any): any
	return if type(value) == "vector" then spatialTypes.Vector2.new(value.x, value.y) else value
end

-- Lays out the tree that holds the node.
function computed.refresh(node: Node.Node): Element
	local element = Element.of(node)
	local root = Element.root(element)
	if root.node.class.isA.LayerCollector then
		Layer.of(root)
	end
	layOut(root)
	return element
end

-- For Classes.define, by class name.
function computed.getters(): { [string]: { [string]: (Node.Node) -> any } }
	local getters = {}
	for className, readers in READERS do
		getters[className] = {}
		for name, read in readers do
			getters[className][name] = function(node: Node.Node): any
				return computed.toScript(read(computed.refresh(node)))
			end
		end
	end
	return getters
end

local readersByClass: { [string]: Readers } = {}

local function readersOf(node: Node.Node): Readers
	if not readersByClass[node.className] then
		readersByClass[node.className] = {}
		for _, className in node.class.lineage do
			for name, read in READERS[className] or {} do
				readersByClass[node.className][name] = read
			end
		end
	end
	return readersByClass[node.className]
end

-- Most objects with signals are buttons, whose listeners hear only of input.
local function isListenedTo(node: Node.Node): boolean
	for key in node.signals or {} do
		if key == "Changed" or key:sub(1, 1) == "." then
			return true
		end
	end
	return false
end

local function collectNews(element: Element, news: { { node: Node.Node, name: string } })
	local node = element.node
	if node.signals and isListenedTo(node) then
		local hearsAll = Node.hasListeners(node, "Changed")
		for name, read in readersOf(node) do
			if hearsAll or Node.hasListeners(node, "." .. name) then
				local value, known = read(element), element.announced[name]
				element.announced[name] = value
				-- Before the first layout everything is zero.
				if value ~= known and (known ~= nil or (value ~= vector.zero and value ~= 0)) then
					table.insert(news, { node = node, name = name })
				end
			end
		end
	end
	for _, child in Element.children(element) do
		collectNews(child, news)
	end
end

-- Whether any script listens for a change that layout would make.
function computed.isWatched(element: Element): boolean
	for name in readersOf(element.node) do
		if Node.hasListeners(element.node, "." .. name) then
			return true
		end
	end
	for _, child in Element.children(element) do
		if computed.isWatched(child) then
			return true
		end
	end
	return false
end

-- Fires the events of whatever layout has changed. A closed widget is not laid out.
function computed.announce(layer: Layer.Layer)
	if not layer.hasNews or not layer.root.props.Enabled then
		return
	end
	layOut(layer.root)
	layer.hasNews = false
	local news = {}
	collectNews(layer.root, news)
	for _, item in news do
		Node.changed(item.node, item.name)
	end
end

-- Unlike the others, CanvasPosition can be written, and then fires at once.
function computed.scrollTo(frame: Element, position: vector)
	computed.refresh(frame.node)
	local clamped = geometry.clamp(position, (frame.canvas :: Element.Canvas).range)
	if clamped == frame.scroll then
		return
	end
	frame.scroll, frame.announced.CanvasPosition = clamped, clamped
	local layer = Layer.around(frame)
	if layer then
		layer.scene, layer.hasNews = nil, true
	end
	Node.changed(frame.node, "CanvasPosition")
end

return computed
