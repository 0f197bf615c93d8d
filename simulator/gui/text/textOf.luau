--!strict
-- The text of a TextLabel, TextButton or TextBox.
local Element = require("../Element")
local geometry = require("../geometry")
local padding = require("../layout/padding")
local typeset = require("./typeset")

type Element = Element.Element

local textOf = {}

function textOf.showsPlaceholder(element: Element): boolean
	return element.className == "TextBox" and element.props.Text == ""
end

function textOf.content(element: Element): string
	return if textOf.showsPlaceholder(element) then element.props.PlaceholderText else element.props.Text
end

local function typesetIn(element: Element, room: vector, truncate: string): typeset.Block
	local props = element.props
	return typeset(textOf.content(element), {
		font = props.FontFace,
		size = props.TextSize,
		lineHeight = props.LineHeight,
		wrapped = props.TextWrapped,
		truncate = truncate,
		isLenient = Element.isLenient(element),
	}, room)
end

-- The size that the whole text needs, wrapping at the given width.
function textOf.naturalSize(element: Element, width: number): vector
	return typesetIn(element, geometry.xy(width, math.huge), "None").bounds
end

-- The lines as drawn in a laid-out element, and the area (relative to it) in which they are aligned.
function textOf.block(element: Element): (typeset.Block, geometry.Rect)
	local before, total = padding(element, element.size)
	local room = element.size - total
	if not element.textBlock or element.textRoom ~= room then
		element.textBlock, element.textRoom = typesetIn(element, room, element.props.TextTruncate), room
	end
	return element.textBlock, geometry.rect(before, room)
end

return textOf
