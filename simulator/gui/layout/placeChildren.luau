--!strict
-- Places the GuiObjects of one container: by its layout if it has one, else by their own Position.
local Element = require("../Element")
local Space = require("./Space")
local geometry = require("../geometry")
local gridLayout = require("./gridLayout")
local listLayout = require("./listLayout")

type Element = Element.Element

local LAYOUTS: { [string]: Space.Layout } = { UIListLayout = listLayout, UIGridLayout = gridLayout }

local function sortFor(layout: Element, items: { Element })
	local property = if layout.props.SortOrder == "Name" then "Name" else "LayoutOrder"
	Element.sortBy(items, function(item: Element): any
		return item.props[property]
	end)
end

-- The parent size that a freely placed child asks for. A scaled position moves with the parent, so only its
-- offset counts.
local function reachOf(placement: Space.Placement): vector
	local position, reach = placement.element.props.Position, placement.position + placement.size
	for _, axis in geometry.AXES do
		if geometry.along(position.scale, axis) ~= 0 then
			reach = geometry.with(reach, axis, geometry.along(placement.size + vector.abs(position.offset), axis))
		end
	end
	return reach
end

-- Returns the placements, relative to the padded area, and the size that the visible ones need.
local function placeChildren(
	container: Element,
	space: Space.Space,
	measure: Space.Measure
): ({ Space.Placement }, vector)
	local layout = Element.modifier(container, "UIListLayout") or Element.modifier(container, "UIGridLayout")
	local placements, extent, managed = {}, vector.zero, {}
	local function include(more: { Space.Placement }, reach: vector)
		table.move(more, 1, #more, #placements + 1, placements)
		extent = vector.max(extent, reach)
	end

	for _, child in Element.children(container) do
		if child.className == "Folder" then
			include(placeChildren(child, space, measure))
		elseif child.isObject and layout and child.props.Visible then
			table.insert(managed, child)
		elseif child.isObject then
			local size = measure(child, space)
			local position = Space.resolve(child.props.Position, space.area) - child.props.AnchorPoint * size
			local placement: Space.Placement = { element = child, position = position, size = size }
			include({ placement }, if child.props.Visible then reachOf(placement) else vector.zero)
		end
	end

	if layout then
		sortFor(layout, managed)
		local laidOut, contentSize = LAYOUTS[layout.className](layout, managed, space, measure)
		include(laidOut, contentSize)
		layout.content = if space.measuring then layout.content else contentSize
	end
	return placements, extent
end

return placeChildren
