--!strict
-- UIListLayout.
local Element = require("../Element")
local Space = require("./Space")
local flex = require("./flex")
local geometry = require("../geometry")

type Element = Element.Element
type Line = { items: { Space.Placement }, length: number, thickness: number }
type List = { layout: Element, space: Space.Space, measure: Space.Measure, main: geometry.Axis, cross: geometry.Axis }

local along = geometry.along

local function flexMode(list: List, axis: geometry.Axis): string
	if list.space.measuring == axis then
		return "None"
	end
	return if axis == "x" then list.layout.props.HorizontalFlex else list.layout.props.VerticalFlex
end

local function gapAlong(list: List, axis: geometry.Axis): number
	local gap = list.layout.props.Padding
	return gap.scale * along(list.space.area, axis) + gap.offset
end

local function breakIntoLines(list: List, elements: { Element }): { Line }
	local gap = gapAlong(list, list.main)
	local longest = if list.layout.props.Wraps then Space.wrapLength(list.space, list.main) else math.huge
	local lines: { Line } = {}
	for _, element in elements do
		local size = list.measure(element, list.space)
		local line = lines[#lines]
		if not line or line.length + gap + along(size, list.main) > longest then
			line = { items = {}, length = -gap, thickness = 0 }
			table.insert(lines, line)
		end
		line.length += gap + along(size, list.main)
		table.insert(line.items, { element = element, position = vector.zero, size = size })
	end
	return lines
end

local function flexLine(list: List, line: Line)
	local main = list.main
	if list.space.measuring ~= main then
		local spare = along(list.space.area, main) - line.length
		for index, length in flex.lengths(line.items, main, spare, flexMode(list, main) == "Fill") do
			local item = line.items[index]
			line.length += length - along(item.size, main)
			item.size = list.measure(item.element, list.space, { [main] = length })
		end
	end
	for _, item in line.items do
		line.thickness = math.max(line.thickness, along(item.size, list.cross))
	end
end

local function lineAlignment(list: List, element: Element): string
	local item = Element.modifier(element, "UIFlexItem")
	if item and item.props.ItemLineAlignment ~= "Automatic" then
		return item.props.ItemLineAlignment :: any
	elseif list.layout.props.ItemLineAlignment ~= "Automatic" then
		return list.layout.props.ItemLineAlignment
	end
	return if flexMode(list, list.cross) == "Fill" then "Stretch" else Space.alignment(list.layout, list.cross)
end

-- A new width can rewrap text, so a vertical list measures its stretched items again.
local function stretchLine(list: List, line: Line)
	for _, item in line.items do
		if lineAlignment(list, item.element) == "Stretch" then
			local keepsLength = list.main == "x" or Element.modifier(item.element, "UIFlexItem") ~= nil
			local length = along(item.size, list.main)
			local imposed = { [list.cross] = line.thickness, [list.main] = if keepsLength then length else nil }
			item.size = list.measure(item.element, list.space, imposed :: any)
			line.length += along(item.size, list.main) - length
		end
	end
end

local function placeLine(list: List, line: Line, crossStart: number)
	local main, gap = list.main, gapAlong(list, list.main)
	local spare = along(list.space.area, main) - line.length
	local cursor, extraGap = flex.spread(flexMode(list, main), Space.alignment(list.layout, main), spare, #line.items)
	for _, item in line.items do
		local alignment = lineAlignment(list, item.element)
		local crossSpare = line.thickness - along(item.size, list.cross)
		local inset = if alignment == "Stretch" then 0 else geometry.align(alignment, crossSpare)
		item.position = geometry.fromAxis(main, cursor, crossStart + inset)
		cursor += along(item.size, main) + gap + extraGap
	end
end

local function listLayout(
	layout: Element,
	elements: { Element },
	space: Space.Space,
	measure: Space.Measure
): ({ Space.Placement }, vector)
	local main = Space.fillAxis(layout)
	local cross = geometry.across(main)
	local list: List = { layout = layout, space = space, measure = measure, main = main, cross = cross }
	local lines, gap = breakIntoLines(list, elements), gapAlong(list, cross)

	local thickness = gap * math.max(#lines - 1, 0)
	for _, line in lines do
		flexLine(list, line)
		thickness += line.thickness
	end
	local spare, mode = along(space.area, cross) - thickness, flexMode(list, cross)
	local filled = if mode == "Fill" and #lines > 0 then spare else 0
	local cursor, extraGap = flex.spread(mode, Space.alignment(layout, cross), spare - filled, #lines)

	local placements, longest = {}, 0
	for _, line in lines do
		line.thickness += filled / #lines
		stretchLine(list, line)
		placeLine(list, line, cursor)
		cursor += line.thickness + gap + extraGap
		longest = math.max(longest, line.length)
		table.move(line.items, 1, #line.items, #placements + 1, placements)
	end
	return placements, geometry.fromAxis(main, longest, thickness + filled)
end

return listLayout
