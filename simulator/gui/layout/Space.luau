--!strict
-- What the layouts share.
local Element = require("../Element")
local geometry = require("../geometry")

type Element = Element.Element

export type Space = {
	-- The parent's size less its padding: what a scale of 1 means.
	area: vector,
	-- How far AutomaticSize may grow a child.
	limit: vector,
	-- The axis on which the parent is finding its own size. Nothing flexes along it.
	measuring: geometry.Axis?,
}
export type Placement = { element: Element, position: vector, size: vector }
-- `imposed` holds the lengths that a layout dictates.
export type Measure = (element: Element, space: Space, imposed: { [geometry.Axis]: number }?) -> vector
-- Gives the placements and the size that they take together.
export type Layout = (layout: Element, items: { Element }, space: Space, measure: Measure) -> ({ Placement }, vector)

local Space = {}

function Space.resolve(value: Element.UDim2, area: vector): vector
	return value.scale * area + value.offset
end

function Space.constrain(element: Element, size: vector): vector
	local constraint = Element.modifier(element, "UISizeConstraint")
	if not constraint then
		return size
	end
	return vector.max(constraint.props.MinSize, vector.min(constraint.props.MaxSize, size))
end

function Space.includesAxis(axes: string, axis: geometry.Axis): boolean
	return axes == "XY" or axes == (if axis == "x" then "X" else "Y")
end

function Space.fillAxis(layout: Element): geometry.Axis
	return if layout.props.FillDirection == "Horizontal" then "x" else "y"
end

function Space.alignment(layout: Element, axis: geometry.Axis): string
	return if axis == "x" then layout.props.HorizontalAlignment else layout.props.VerticalAlignment
end

-- The length at which a layout starts a new line.
function Space.wrapLength(space: Space, axis: geometry.Axis): number
	return geometry.along(if space.measuring == axis then space.limit else space.area, axis) + geometry.EPSILON
end

return Space
