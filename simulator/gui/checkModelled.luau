--!strict
-- Refuses to lay out what the simulator would draw wrongly.
local Classes = require("../instance/Classes")
local Element = require("./Element")
local Node = require("../instance/Node")
local fonts = require("./text/fonts")
local textOf = require("./text/textOf")
local wordSet = require("./wordSet")

local MODELLED_CLASSES = wordSet([[
	Frame TextLabel TextButton TextBox ImageLabel ImageButton ScrollingFrame Folder
	UIListLayout UIGridLayout UIFlexItem UIPadding UICorner UIStroke UISizeConstraint
]])

-- Modelled at their defaults only.
local DEFAULT_ONLY = wordSet([[
	SizeConstraint Style Draggable InputSink Transparency BackgroundColor BorderColor TextColor FontSize
	RichText TextScaled TextStrokeTransparency MaxVisibleGraphemes OpenTypeFeatures TextDirection
	Image ImageContent HoverImage HoverImageContent PressedImage PressedImageContent VerticalScrollBarPosition
	BorderOffset BorderStrokePosition StrokeSizingMode TopLeftRadius TopRightRadius BottomLeftRadius BottomRightRadius
]])

local function refuse(element: Element.Element, what: string)
	error(`The simulator does not model {what} (at {Node.fullName(element.node)})`, 0)
end

local function checkModelled(element: Element.Element)
	local node = element.node
	if Element.isLenient(element) then
		return
	elseif not MODELLED_CLASSES[element.className] then
		refuse(element, element.className)
	end
	for name, value in node.properties do
		if DEFAULT_ONLY[name] and value ~= "" and value ~= (Classes.member(node.class, name) :: any).default then
			refuse(element, `{element.className}.{name} = {value}`)
		end
	end
	if element.hasText and textOf.content(element) ~= "" and not fonts.find(element.props.FontFace) then
		refuse(element, fonts.describeMissing(element.props.FontFace))
	end
	local parent = Element.parent(element)
	if element.className == "UIStroke" and parent and parent.hasText and element.props.ApplyStrokeMode ~= "Border" then
		refuse(element, "outlined text, which a UIStroke draws unless its ApplyStrokeMode is Border")
	end
	if parent and node.class.isA.UILayout then
		for _, sibling in Element.children(parent) do
			if sibling ~= element and sibling.node.class.isA.UILayout then
				refuse(element, "two layouts in one container")
			end
		end
	end
end

return checkModelled
