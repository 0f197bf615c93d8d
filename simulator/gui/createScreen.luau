--!strict
-- The API of tests/support/screen.ts.
local Element = require("./Element")
local Layer = require("./Layer")
local Node = require("../instance/Node")
local aim = require("./screen/aim")
local computed = require("./computed")
local geometry = require("./geometry")
local keyboard = require("./input/keyboard")
local layoutProblems = require("./screen/layoutProblems")
local mouse = require("./input/mouse")
local query = require("./screen/query")
local savePicture = require("./screen/savePicture")
local scrollIntoView = require("./screen/scrollIntoView")
local settle = require("./screen/settle")
local sightings = require("./screen/sightings")

type Layer = Layer.Layer

local actions =
	{ layoutProblems = layoutProblems, savePicture = savePicture, press = mouse.press, release = mouse.release }

local function containerOf(layer: Layer, within: any): Element.Element?
	return if within == nil then nil else query.one(layer, within).item.element
end

function actions.texts(layer: Layer, within: any): { string }
	local texts = {}
	for _, row in sightings.textRows(layer, containerOf(layer, within)) do
		table.move(row, 1, #row, #texts + 1, texts)
	end
	return texts
end

function actions.text(layer: Layer, within: any): string
	return sightings.transcript(layer, containerOf(layer, within))
end

function actions.has(layer: Layer, target: any): boolean
	return #query.all(layer, target) > 0
end

function actions.find(layer: Layer, target: any): any
	return Node.handle(query.one(layer, target).item.element.node)
end

function actions.findAll(layer: Layer, target: any): { any }
	local instances = {}
	for index, match in query.all(layer, target) do
		instances[index] = Node.handle(match.item.element.node)
	end
	return instances
end

function actions.click(layer: Layer, target: any)
	local point, problem = aim(layer, query.one(layer, target))
	mouse.move(layer, point or sightings.fail(layer, `Cannot click {query.describe(target)}: {problem}.`))
	settle(layer)
	mouse.press(layer)
	settle(layer)
	mouse.release(layer)
end

function actions.hover(layer: Layer, target: any)
	if target == nil then
		mouse.leave(layer)
	else
		mouse.move(layer, geometry.centre(query.one(layer, target).rect))
	end
end

function actions.type(layer: Layer, target: any, text: string)
	actions.click(layer, target)
	settle(layer)
	if not layer.focused or not layer.focused.props.TextEditable then
		sightings.fail(layer, `Cannot type in {query.describe(target)}: clicking it focused no editable TextBox.`)
	end
	keyboard.selectAll(layer)
	keyboard.backspace(layer)
	for character in text:gmatch(".[\128-\191]*") do
		settle(layer)
		keyboard.insert(layer, character)
	end
end

function actions.pressEnter(layer: Layer)
	if not layer.focused then
		sightings.fail(layer, "Cannot press Enter: no TextBox has the focus.")
	end
	keyboard.enter(layer)
end

function actions.scroll(layer: Layer, target: any, pixels: number)
	actions.hover(layer, target)
	if not mouse.wheel(layer, pixels) then
		sightings.fail(layer, `Cannot scroll at {query.describe(target)}: nothing there has more to show.`)
	end
end

function actions.scrollIntoView(layer: Layer, target: any): any
	scrollIntoView(layer, target)
	return actions.findAll(layer, target)[1] or actions.find(layer, target)
end

function actions.resize(layer: Layer, width: number, height: number)
	Node.set(layer.root.node, "AbsoluteSize", computed.toScript(geometry.xy(width, height)))
end

function actions.movePointer(layer: Layer, x: number, y: number)
	mouse.move(layer, geometry.xy(x, y))
end

local function countDescendants(node: Node.Node): number
	local count = #node.children
	for _, child in node.children do
		count += countDescendants(child)
	end
	return count
end

function actions.countObjects(layer: Layer): number
	return countDescendants(layer.root.node)
end

function actions.countWrites(layer: Layer): number
	return layer.writes
end

local function createScreen(root: any): { [string]: (...any) -> any }
	local node = Node.of(root)
	if not node or not Node.isA(node, "LayerCollector") then
		error(`screenOf needs a dock widget or a ScreenGui, not {root}`, 3)
	end
	local layer, screen = Layer.of(Element.of(node)), {}
	for name, action in actions :: any do
		screen[name] = function(...: any): any
			settle(layer)
			local result = action(layer, ...)
			settle(layer)
			return result
		end
	end
	return screen
end

return createScreen
