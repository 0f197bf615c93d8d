--!strict
-- Focus and typing. The caret is always at the end of the text.
local Element = require("../Element")
local Layer = require("../Layer")
local Node = require("../../instance/Node")
local inputObject = require("./inputObject")

type Layer = Layer.Layer

local keyboard = {}

local function setText(box: Element.Element, text: string)
	Node.set(box.node, "Text", text)
	Node.set(box.node, "CursorPosition", #box.props.Text + 1)
end

function keyboard.blur(layer: Layer, enterPressed: boolean, cause: any?)
	local box = layer.focused
	if box then
		layer.focused, layer.isAllSelected = nil, false
		Node.set(box.node, "CursorPosition", -1)
		Node.set(box.node, "SelectionStart", -1)
		Node.fire(box.node, "FocusLost", enterPressed, cause)
	end
end

function keyboard.focus(layer: Layer, box: Element.Element)
	if layer.focused ~= box then
		keyboard.blur(layer, false)
		layer.focused = box
		setText(box, if box.props.ClearTextOnFocus then "" else box.props.Text)
		Node.fire(box.node, "Focused")
	end
end

local function edit(layer: Layer, change: (text: string) -> string)
	local box = layer.focused
	if box and box.props.TextEditable then
		local text = if layer.isAllSelected then "" else box.props.Text
		layer.isAllSelected = false
		setText(box, change(text))
	end
end

function keyboard.selectAll(layer: Layer)
	layer.isAllSelected = layer.focused ~= nil
end

function keyboard.insert(layer: Layer, typed: string)
	edit(layer, function(text: string): string
		return text .. typed
	end)
end

function keyboard.backspace(layer: Layer)
	edit(layer, function(text: string): string
		return (text:gsub("[^\128-\191][\128-\191]*$", ""))
	end)
end

function keyboard.enter(layer: Layer)
	if layer.focused and layer.focused.props.MultiLine then
		keyboard.insert(layer, "\n")
	else
		keyboard.blur(layer, true, inputObject(layer, "Keyboard", "Begin", { key = "Return" }))
	end
end

return keyboard
