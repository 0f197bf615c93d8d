--!strict
-- The pointer, its left button and its wheel.
local Element = require("../Element")
local Layer = require("../Layer")
local Node = require("../../instance/Node")
local computed = require("../computed")
local geometry = require("../geometry")
local inputObject = require("./inputObject")
local keyboard = require("./keyboard")
local scene = require("../scene")

type Layer = Layer.Layer
type Item = scene.Item

local mouse = {}

local function underPointer(layer: Layer): { Item }
	return if layer.isPointerInside then scene.under(layer, layer.pointer) else {}
end

-- The front item that keeps a click from those behind it. A plain Frame lets clicks through, however solid it looks.
function mouse.receiver(stack: { Item }): Item?
	for _, item in stack do
		if item.bar or scene.isControl(item.element) or item.element.props.Active then
			return item
		end
	end
	return nil
end

-- Fires an input event from the front down to the receiver, and returns the receiver if it can be used.
local function dispatch(layer: Layer, event: string, input: any): Item?
	local stack = underPointer(layer)
	local receiver = mouse.receiver(stack)
	for _, item in stack do
		if item.isInteractable then
			Node.fire(item.element.node, event, input)
		end
		if item == receiver then
			break
		end
	end
	return if receiver and receiver.isInteractable then receiver else nil
end

local function fireAtPointer(layer: Layer, element: Element.Element, event: string)
	Node.fire(element.node, event, layer.pointer.x, layer.pointer.y)
end

-- MouseEnter and MouseLeave reach covered objects too.
local function updateHover(layer: Layer)
	local before, now = layer.hovered, {}
	for _, item in underPointer(layer) do
		if item.isInteractable and not item.bar then
			table.insert(now, item.element)
		end
	end
	layer.hovered = now
	for _, element in before do
		if not table.find(now, element) then
			fireAtPointer(layer, element, "MouseLeave")
			Node.fire(element.node, "InputEnded", inputObject(layer, "MouseMovement", "Change"))
		end
	end
	for _, element in now do
		if not table.find(before, element) then
			fireAtPointer(layer, element, "MouseEnter")
			Node.fire(element.node, "InputBegan", inputObject(layer, "MouseMovement", "Change"))
		end
	end
end

local function dragBar(layer: Layer, by: vector)
	local drag = layer.draggedBar
	if drag then
		local travel = geometry.along(by, drag.axis) * drag.ratio
		computed.scrollTo(drag.frame, drag.frame.scroll + geometry.fromAxis(drag.axis, travel, 0))
	end
end

-- A press on the thumb starts a drag; one on the track turns a page.
local function pressBar(layer: Layer, item: Item, axis: geometry.Axis, thumb: geometry.Rect)
	local frame, canvas = item.element, item.element.canvas :: Element.Canvas
	local page = geometry.along(canvas.window, axis)
	if geometry.holdsPoint(thumb, layer.pointer) then
		local free = math.max(page - geometry.along(thumb.max - thumb.min, axis), 1)
		layer.draggedBar = { frame = frame, axis = axis, ratio = geometry.along(canvas.range, axis) / free }
	else
		local direction = math.sign(geometry.along(layer.pointer - thumb.min, axis))
		computed.scrollTo(frame, frame.scroll + geometry.fromAxis(axis, page * direction, 0))
	end
end

function mouse.move(layer: Layer, point: vector)
	local by = point - layer.pointer
	layer.pointer, layer.isPointerInside = point, geometry.holdsPoint(scene.of(layer).bounds, point)
	dragBar(layer, by)
	updateHover(layer)
	for _, element in layer.hovered do
		fireAtPointer(layer, element, "MouseMoved")
	end
	dispatch(layer, "InputChanged", inputObject(layer, "MouseMovement", "Change"))
end

-- GetRelativeMousePosition keeps its last value.
function mouse.leave(layer: Layer)
	layer.isPointerInside = false
	updateHover(layer)
end

function mouse.press(layer: Layer)
	local input = inputObject(layer, "MouseButton1", "Begin")
	local aimedAt = mouse.receiver(underPointer(layer))
	if not aimedAt or aimedAt.element ~= layer.focused then
		keyboard.blur(layer, false, input)
	end
	local receiver = dispatch(layer, "InputBegan", input)
	if not receiver then
		return
	elseif receiver.bar then
		pressBar(layer, receiver, receiver.bar.axis, receiver.bar.thumb)
	elseif receiver.element.isButton then
		layer.pressed = receiver.element
		fireAtPointer(layer, receiver.element, "MouseButton1Down")
	elseif receiver.element.className == "TextBox" then
		keyboard.focus(layer, receiver.element)
	end
end

function mouse.release(layer: Layer)
	local pressed, input = layer.pressed, inputObject(layer, "MouseButton1", "End")
	layer.pressed, layer.draggedBar = nil, nil
	local receiver = dispatch(layer, "InputEnded", input)
	if not receiver or not receiver.element.isButton then
		return
	end
	local button = receiver.element
	fireAtPointer(layer, button, "MouseButton1Up")
	if button == pressed then
		Node.fire(button.node, "MouseButton1Click")
		if button.props.Active then
			Node.fire(button.node, "Activated", input, 0)
		end
	end
end

-- Scrolls the front frame under the pointer that has a bar, sideways if that is its only one. Returns that frame.
function mouse.wheel(layer: Layer, pixels: number): Element.Element?
	local stack = underPointer(layer)
	dispatch(layer, "InputChanged", inputObject(layer, "MouseWheel", "Change", { wheel = -math.sign(pixels) }))
	for _, element in layer.hovered do
		fireAtPointer(layer, element, if pixels < 0 then "MouseWheelForward" else "MouseWheelBackward")
	end
	for _, item in stack do
		local frame, canvas = item.element, item.element.canvas
		if canvas and item.isInteractable and (canvas.bars.x or canvas.bars.y) then
			computed.scrollTo(frame, frame.scroll + geometry.fromAxis(if canvas.bars.y then "y" else "x", pixels, 0))
			return frame
		end
	end
	return nil
end

return mouse
