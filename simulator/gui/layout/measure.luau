--!strict
-- The size of a GuiObject in a given space: Size, then AutomaticSize, within any UISizeConstraint.
local Element = require("../Element")
local Space = require("./Space")
local geometry = require("../geometry")
local padding = require("./padding")
local placeChildren = require("./placeChildren")
local textOf = require("../text/textOf")

type Element = Element.Element

local MOST_REMEMBERED = 8

local measure: Space.Measure

local function contentLength(element: Element, size: vector, limit: vector, axis: geometry.Axis): number
	local _, padded = padding(element, size)
	local space = { area = vector.max(size - padded, vector.zero), limit = limit - padded, measuring = axis }
	local _, extent = placeChildren(element, space :: Space.Space, measure)
	if element.hasText then
		extent = vector.max(extent, textOf.naturalSize(element, space.limit.x))
	end
	return geometry.along(extent + padded, axis)
end

-- `limit` equals `size` on an axis that may not grow. Width comes first, because wrapping makes height depend on it.
local function grow(element: Element, size: vector, limit: vector): vector
	for _, known in element.measurements do
		if known.from == size and known.limit == limit then
			return known.size
		end
	end
	local grown, room = size, limit
	for _, axis in geometry.AXES do
		local least, most = geometry.along(size, axis), geometry.along(limit, axis)
		if most > least then
			local length = math.clamp(contentLength(element, grown, room, axis), least, most)
			grown, room = geometry.with(grown, axis, length), geometry.with(room, axis, length)
		end
	end
	table.insert(element.measurements, 1, { from = size, limit = limit, size = grown })
	element.measurements[MOST_REMEMBERED + 1] = nil
	return grown
end

function measure(element: Element, space: Space.Space, imposed: { [geometry.Axis]: number }?): vector
	local props = element.props
	local size = Space.resolve(props.Size, space.area)
	if imposed then
		size = geometry.xy(imposed.x or size.x, imposed.y or size.y)
	end
	size = Space.constrain(element, size)
	if props.AutomaticSize == "None" then
		return size
	end
	local limit = Space.constrain(element, vector.max(size, space.limit))
	for _, axis in geometry.AXES do
		if not Space.includesAxis(props.AutomaticSize, axis) or (imposed and imposed[axis]) then
			limit = geometry.with(limit, axis, geometry.along(size, axis))
		end
	end
	return grow(element, size, limit)
end

return measure
