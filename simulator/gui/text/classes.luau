--!strict
-- What scripts can do with text objects and TextService.
local Arguments = require("../../instance/Arguments")
local Classes = require("../../instance/Classes")
local Element = require("../Element")
local Enums = require("../../datatypes/Enums")
local Font = require("../../datatypes/Font")
local Layer = require("../Layer")
local Node = require("../../instance/Node")
local Scheduler = require("../../core/Scheduler")
local Unmodelled = require("../../core/Unmodelled")
local computed = require("../computed")
local geometry = require("../geometry")
local keyboard = require("../input/keyboard")
local plainValue = require("../plainValue")
local typeset = require("./typeset")

local TEXT_LIMIT = 200000

local faceOf = Font.library.fromEnum

local itemsByFace: { [string]: any } = {}

local function keyOf(face: any): string
	return `{face.Family} {face.Weight} {face.Style}`
end

local function enumOf(face: any): any
	for _, font in if next(itemsByFace) then {} else Enums.Enum.Font:GetEnumItems() do
		itemsByFace[keyOf(faceOf(font))] = itemsByFace[keyOf(faceOf(font))] or font
	end
	return itemsByFace[keyOf(face)] or Enums.Enum.Font.Unknown
end

local function clamped(name: string, least: number, most: number): (Node.Node, number) -> ()
	return function(node: Node.Node, value: number)
		Node.set(node, name, math.clamp(value, least, most))
	end
end

for _, className in { "TextLabel", "TextButton", "TextBox" } do
	Classes.define(className, {
		aliases = { TextWrap = "TextWrapped" },
		getters = {
			Font = function(node: Node.Node): any
				return enumOf(Node.get(node, "FontFace"))
			end,
			ContentText = function(node: Node.Node): string
				return Node.get(node, "Text")
			end,
		},
		setters = {
			Font = function(node: Node.Node, font: any)
				Node.set(node, "FontFace", faceOf(font))
			end,
			Text = function(node: Node.Node, text: string)
				if #text >= TEXT_LIMIT then
					error(`Provided string length ({#text}) is greater than or equal to max length ({TEXT_LIMIT})`, 0)
				end
				Node.set(node, "Text", text)
			end,
			TextSize = clamped("TextSize", 1, 100),
			LineHeight = clamped("LineHeight", 1, 3),
		},
	})
end

local function layerFocusing(node: Node.Node): Layer.Layer?
	local layer = Layer.around(Element.of(node))
	return if layer and layer.focused == Element.of(node) then layer else nil
end

Classes.define("TextBox", {
	defaults = { CursorPosition = 1, SelectionStart = -1 },
	methods = {
		CaptureFocus = function(node: Node.Node)
			local layer = Layer.around(Element.of(node))
			if layer and node.dataModel.options.focusArrives == "nextFrame" then
				Scheduler.after(node.dataModel, 0, function()
					keyboard.focus(layer, Element.of(node))
				end)
			elseif layer then
				keyboard.focus(layer, Element.of(node))
			end
		end,
		ReleaseFocus = function(node: Node.Node, submitted: any)
			local layer = layerFocusing(node)
			if layer then
				keyboard.blur(layer, submitted == true)
			end
		end,
		IsFocused = function(node: Node.Node): boolean
			return layerFocusing(node) ~= nil
		end,
	},
})

local function boundsOf(text: string, face: any, size: number, width: number): any
	local style = { font = plainValue(face), size = size, lineHeight = 1, wrapped = width > 0, truncate = "None" }
	style.isLenient = Unmodelled.isLenient()
	return computed.toScript(typeset(text, style, geometry.xy(width, math.huge)).bounds)
end

Classes.define("TextService", {
	methods = {
		GetTextBoundsAsync = function(_: Node.Node, parameters: any): any
			Arguments.node(parameters, 1, "GetTextBoundsParams")
			local bounds = boundsOf(parameters.Text, parameters.Font, parameters.Size // 1, parameters.Width)
			Scheduler.sleep(0)
			return bounds
		end,
		GetTextSize = function(_: Node.Node, text: any, size: any, font: any, frame: any): any
			local face = faceOf(Arguments.enum(font, 3, "Font"))
			local width = Arguments.typed(frame, 4, "Vector2").X
			return boundsOf(Arguments.string(text, 1), face, Arguments.number(size, 2) // 1, width)
		end,
	},
})

return {}
