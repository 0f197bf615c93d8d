--!strict
-- UIGridLayout.
local Element = require("../Element")
local Space = require("./Space")
local geometry = require("../geometry")

local function gridLayout(
	layout: Element.Element,
	elements: { Element.Element },
	space: Space.Space,
	_measure: Space.Measure
): ({ Space.Placement }, vector)
	local props, main = layout.props, Space.fillAxis(layout)
	local cell, gap = Space.resolve(props.CellSize, space.area), Space.resolve(props.CellPadding, space.area)
	local pitch = cell + gap
	local fitting = (Space.wrapLength(space, main) + geometry.along(gap, main)) // geometry.along(pitch, main)
	local most = if props.FillDirectionMaxCells > 0 then props.FillDirectionMaxCells else math.huge
	local perLine = math.max(math.min(fitting, most, #elements), 1)
	local count = geometry.fromAxis(main, math.min(perLine, #elements), math.ceil(#elements / perLine))
	local extent = vector.max(count * pitch - gap, vector.zero)
	local spare = space.area - extent
	local origin = geometry.xy(
		geometry.align(props.HorizontalAlignment, spare.x),
		geometry.align(props.VerticalAlignment, spare.y)
	)
	if not space.measuring then
		layout.cellCount, layout.cellSize = count, cell
	end

	local placements = {}
	for index, element in elements do
		local slot = geometry.fromAxis(main, (index - 1) % perLine, (index - 1) // perLine)
		local column = if props.StartCorner:find("Right") then count.x - 1 - slot.x else slot.x
		local row = if props.StartCorner:find("Bottom") then count.y - 1 - slot.y else slot.y
		placements[index] = { element = element, position = origin + geometry.xy(column, row) * pitch, size = cell }
	end
	return placements, extent
end

return gridLayout
