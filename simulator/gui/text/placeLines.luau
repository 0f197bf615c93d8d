--!strict
local geometry = require("../geometry")
local scene = require("../scene")
local textOf = require("./textOf")
local typeset = require("./typeset")

export type PlacedLine = { line: typeset.Line, rect: geometry.Rect }

-- Where each line of an item's text is on screen, and the rectangle around them all.
local function placeLines(item: scene.Item): ({ PlacedLine }, geometry.Rect?)
	local props = item.element.props
	local block, area = textOf.block(item.element)
	local room, origin = area.max - area.min, item.rect.min + area.min
	local top = geometry.align(props.TextYAlignment, room.y - block.bounds.y)
	local placed = {}
	for index, line in block.lines do
		local left = geometry.align(props.TextXAlignment, room.x - line.width)
		local position = origin + geometry.xy(left, top + (index - 1) * props.TextSize * props.LineHeight)
		placed[index] = { line = line, rect = geometry.rect(position, geometry.xy(line.width, props.TextSize)) }
	end
	local corner = origin + geometry.xy(geometry.align(props.TextXAlignment, room.x - block.bounds.x), top)
	return placed, if #placed > 0 then geometry.rect(corner, block.bounds) else nil
end

return placeLines
