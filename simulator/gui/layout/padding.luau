--!strict
local Element = require("../Element")
local geometry = require("../geometry")

-- The UIPadding of an element of the given size: at its top left, and on both sides together.
local function padding(element: Element.Element, size: vector): (vector, vector)
	local modifier = Element.modifier(element, "UIPadding")
	if not modifier then
		return vector.zero, vector.zero
	end
	local function sides(horizontal: Element.UDim, vertical: Element.UDim): vector
		return geometry.xy(horizontal.scale * size.x + horizontal.offset, vertical.scale * size.y + vertical.offset)
	end
	local props = modifier.props
	local before = sides(props.PaddingLeft, props.PaddingTop)
	return before, before + sides(props.PaddingRight, props.PaddingBottom)
end

return padding
