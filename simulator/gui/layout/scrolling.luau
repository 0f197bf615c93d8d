--!strict
-- The canvas and scroll bars of a ScrollingFrame.
local Element = require("../Element")
local Space = require("./Space")
local geometry = require("../geometry")
local measure = require("./measure")
local padding = require("./padding")
local placeChildren = require("./placeChildren")

type Element = Element.Element
type Bars = { [geometry.Axis]: boolean }

local along = geometry.along

local scrolling = {}

local function insetBy(mode: string, showing: boolean, thickness: number): number
	return if mode == "Always" or (mode == "ScrollBar" and showing) then thickness else 0
end

local function tryWithBars(frame: Element, bars: Bars): (Element.Canvas, { Space.Placement }, vector, Bars)
	local props = frame.props
	local thickness = props.ScrollBarThickness
	local viewport = frame.size
		- geometry.xy(
			insetBy(props.VerticalScrollBarInset, bars.y, thickness),
			insetBy(props.HorizontalScrollBarInset, bars.x, thickness)
		)
	-- The scale of CanvasSize refers to the frame's parent, like that of Size.
	local size = vector.max(Space.resolve(props.CanvasSize, frame.parentArea), viewport)
	local before, padded = padding(frame, size)
	local area = vector.max(size - padded, vector.zero)
	local limit = area
	for _, axis in geometry.AXES do
		if Space.includesAxis(props.AutomaticCanvasSize, axis) then
			limit = geometry.with(limit, axis, math.huge)
		end
	end
	local placements, extent = placeChildren(frame, { area = area, limit = limit }, measure)
	size = vector.max(size, vector.min(extent, limit) + padded)

	local window = frame.size - geometry.xy(if bars.y then thickness else 0, if bars.x then thickness else 0)
	local range, needed = vector.zero, {}
	for _, axis in geometry.AXES do
		local overflows = along(size - viewport, axis) > geometry.EPSILON
		needed[axis] = overflows and props.ScrollingEnabled and Space.includesAxis(props.ScrollingDirection, axis)
		range = geometry.with(range, axis, if overflows then along(size - window, axis) else 0)
	end
	return { size = size, area = area, window = window, range = range, bars = bars }, placements, before, needed
end

-- A bar takes room, which can call for the other bar. Returns the canvas, its placements and their origin.
function scrolling.layOut(frame: Element): (Element.Canvas, { Space.Placement }, vector)
	local bars: Bars = { x = false, y = false }
	while true do
		local canvas, placements, origin, needed = tryWithBars(frame, bars)
		if (bars.x or not needed.x) and (bars.y or not needed.y) then
			return canvas, placements, origin
		end
		bars = { x = bars.x or needed.x, y = bars.y or needed.y }
	end
end

-- The track and thumb of a showing bar, relative to the frame.
function scrolling.bar(frame: Element, axis: geometry.Axis): (geometry.Rect, geometry.Rect)
	local canvas, thickness = frame.canvas :: Element.Canvas, frame.props.ScrollBarThickness
	local track, edge = along(canvas.window, axis), along(canvas.window, geometry.across(axis))
	local length = math.min(math.max(track * track / along(canvas.size, axis), thickness * 2), track)
	local start = (track - length) * along(frame.scroll, axis) / along(canvas.range, axis)
	return geometry.rect(geometry.fromAxis(axis, 0, edge), geometry.fromAxis(axis, track, thickness)),
		geometry.rect(geometry.fromAxis(axis, start, edge), geometry.fromAxis(axis, length, thickness))
end

return scrolling
