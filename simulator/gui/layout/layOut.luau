--!strict
-- Brings a tree's layout up to date, visiting only what changed or was resized.
local Element = require("../Element")
local Space = require("./Space")
local checkModelled = require("../checkModelled")
local geometry = require("../geometry")
local measure = require("./measure")
local padding = require("./padding")
local placeChildren = require("./placeChildren")
local scrolling = require("./scrolling")

type Element = Element.Element

local function checkModifiers(container: Element)
	for _, child in Element.children(container) do
		if not child.isObject then
			if child.isDirty then
				checkModelled(child)
			end
			child.isDirty = false
			checkModifiers(child)
		end
	end
end

local function arrange(element: Element, size: vector, parentArea: vector)
	if not element.isDirty and element.size == size and element.parentArea == parentArea then
		if element.holdsDirty then
			for _, child in Element.children(element) do
				arrange(child, child.size, child.parentArea)
			end
			element.holdsDirty = false
		end
		return
	elseif element.isDirty and element.isObject then
		checkModelled(element)
	end
	element.size, element.parentArea = size, parentArea

	local placements: { Space.Placement }, origin: vector, area: vector
	if element.className == "ScrollingFrame" then
		local canvas
		canvas, placements, origin = scrolling.layOut(element)
		element.canvas, element.scroll, area = canvas, geometry.clamp(element.scroll, canvas.range), canvas.area
	else
		local before, padded = padding(element, size)
		local inner = vector.max(size - padded, vector.zero)
		origin, area = before, inner
		placements = placeChildren(element, { area = inner, limit = inner }, measure)
	end
	checkModifiers(element)
	for _, placement in placements do
		placement.element.offset = origin + placement.position
		arrange(placement.element, placement.size, area)
	end
	element.isDirty, element.holdsDirty = false, false
end

local function layOut(root: Element)
	if not root.isDirty and not root.holdsDirty then
		return
	elseif root.isObject then
		root.offset = root.props.Position.offset
		arrange(root, measure(root, { area = vector.zero, limit = geometry.UNLIMITED }), vector.zero)
	else
		arrange(root, if root.node.class.isA.LayerCollector then root.props.AbsoluteSize else vector.zero, vector.zero)
	end
end

return layOut
