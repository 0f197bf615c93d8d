--!strict
-- Focus, selection and typing. A click puts the caret at the end of the text.
local Element = require("../Element")
local Layer = require("../Layer")
local Node = require("../../instance/Node")
local inputObject = require("./inputObject")

type Layer = Layer.Layer

local keyboard = {}

local NONE = -1

local function setSelection(box: Element.Element, start: number, cursor: number)
	Node.set(box.node, "CursorPosition", cursor)
	Node.set(box.node, "SelectionStart", start)
end

-- The bytes before, in and after the selection.
function keyboard.split(box: Element.Element): (string, string, string)
	local text, start, cursor = box.props.Text, box.props.SelectionStart, box.props.CursorPosition
	cursor = if cursor < 1 then #text + 1 else cursor
	start = if start < 1 then cursor else start
	local first, last = math.min(start, cursor), math.max(start, cursor)
	return text:sub(1, first - 1), text:sub(first, last - 1), text:sub(last)
end

function keyboard.blur(layer: Layer, enterPressed: boolean, cause: any?)
	local box = layer.focused
	if box then
		layer.focused = nil
		setSelection(box, NONE, NONE)
		Node.fire(box.node, "FocusLost", enterPressed, cause)
	end
end

function keyboard.focus(layer: Layer, box: Element.Element)
	local isNew = layer.focused ~= box
	if isNew then
		keyboard.blur(layer, false)
		layer.focused = box
		Node.set(box.node, "Text", if box.props.ClearTextOnFocus then "" else box.props.Text)
	end
	setSelection(box, NONE, #box.props.Text + 1)
	if isNew then
		Node.fire(box.node, "Focused")
	end
end

-- Drops the selection and lets `change` rewrite what stands before the caret.
local function edit(layer: Layer, change: (before: string, selected: string) -> string)
	local box = layer.focused
	if box and box.props.TextEditable then
		local before, selected, after = keyboard.split(box)
		local head = change(before, selected)
		setSelection(box, NONE, #head + 1)
		Node.set(box.node, "Text", head .. after)
	end
end

function keyboard.selectAll(layer: Layer)
	if layer.focused then
		setSelection(layer.focused, 1, #layer.focused.props.Text + 1)
	end
end

function keyboard.insert(layer: Layer, typed: string)
	edit(layer, function(before: string): string
		return before .. typed
	end)
end

function keyboard.backspace(layer: Layer)
	edit(layer, function(before: string, selected: string): string
		return if selected ~= "" then before else (before:gsub("[^\128-\191][\128-\191]*$", ""))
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
