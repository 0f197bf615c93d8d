--!strict
-- What a layer looks like, as plain shapes from back to front. scripts/render/displayList.ts describes the format.
local Element = require("./Element")
local Layer = require("./Layer")
local fonts = require("./text/fonts")
local geometry = require("./geometry")
local keyboard = require("./input/keyboard")
local placeLines = require("./text/placeLines")
local scene = require("./scene")
local textOf = require("./text/textOf")

type Item = scene.Item
type Shape = { [string]: any }

local HOVER_SHADE, PRESS_SHADE = 0.3, 0.45
local SELECTION_COLOR = "#6aa1f1"
local BORDER_SHIFT: { [string]: number } = { Outline = 0.5, Middle = 0, Inset = -0.5 }

-- The engine draws on whole pixels.
local function toBox(rect: geometry.Rect, grow: number?): { number }
	local min, max = vector.floor(rect.min + vector.one / 2), vector.floor(rect.max + vector.one / 2)
	local by = grow or 0
	return { min.x - by, min.y - by, max.x - min.x + by * 2, max.y - min.y + by * 2 }
end

local function cornerRadius(element: Element.Element): number
	local corner = Element.modifier(element, "UICorner")
	local shorter = math.max(math.min(element.size.x, element.size.y), 0)
	local radius = if corner then corner.props.CornerRadius else { scale = 0, offset = 0 }
	return math.clamp(radius.scale * shorter + radius.offset, 0, shorter / 2)
end

local function paintBackground(layer: Layer.Layer, item: Item, add: (Shape) -> ())
	local element, props = item.element, item.element.props
	local opacity, radius = 1 - props.BackgroundTransparency, cornerRadius(element)
	add({ kind = "fill", box = toBox(item.rect), radius = radius, color = props.BackgroundColor3, opacity = opacity })
	if element.isButton and props.AutoButtonColor and item.isInteractable and table.find(layer.hovered, element) then
		local shade = if layer.pressed == element then PRESS_SHADE else HOVER_SHADE
		add({ kind = "fill", box = toBox(item.rect), radius = radius, color = "#000000", opacity = opacity * shade })
	end
	local width = props.BorderSizePixel
	if width > 0 and not Element.modifier(element, "UICorner") then
		local box = toBox(item.rect, width * BORDER_SHIFT[props.BorderMode])
		add({ kind = "outline", box = box, radius = 0, width = width, color = props.BorderColor3, opacity = opacity })
	end
end

local function paintStrokes(item: Item, add: (Shape) -> ())
	local radius = cornerRadius(item.element)
	for _, child in Element.children(item.element) do
		local props = child.props
		if child.className == "UIStroke" and props.Enabled and props.Thickness > 0 then
			local half = props.Thickness / 2
			add({
				kind = "outline",
				box = toBox(item.rect, half),
				radius = if radius > 0 then radius + half else 0,
				width = props.Thickness,
				join = props.LineJoinMode:lower(),
				color = props.Color,
				opacity = 1 - props.Transparency,
			})
		end
	end
end

-- Any selection is shown as the whole text, and the caret at the end of the text.
local function paintFocus(item: Item, add: (Shape) -> ())
	local element, lines = item.element, placeLines(item)
	local _, selected = keyboard.split(element)
	if selected ~= "" then
		for _, placed in lines do
			add({ kind = "fill", box = toBox(placed.rect), radius = 0, color = SELECTION_COLOR, opacity = 0.5 })
		end
	elseif #lines > 0 then
		local last = lines[#lines].rect
		local x = if textOf.showsPlaceholder(element) then last.min.x else last.max.x
		local caret = geometry.rect(geometry.xy(x, last.min.y), geometry.xy(1, element.props.TextSize))
		add({ kind = "fill", box = toBox(caret), radius = 0, color = element.props.TextColor3, opacity = 1 })
	end
end

local function paintText(item: Item, add: (Shape) -> ())
	local element, props = item.element, item.element.props
	local isPlaceholder = textOf.showsPlaceholder(element)
	local lines = placeLines(item)
	local clip = if props.ClipsDescendants and item.rotation == 0 then scene.unclipped(item) else item.clip
	for _, placed in if clip then lines else {} do
		local face = fonts.get(props.FontFace)
		local size = fonts.emSize(face, props.TextSize)
		add({
			kind = "text",
			text = placed.line.text,
			x = math.round(placed.rect.min.x),
			y = math.round(placed.rect.min.y + face.ascent * size),
			font = { family = face.drawnAs, weight = face.weight, style = face.style:lower(), size = size },
			spacing = placed.line.slack / math.max(utf8.len(placed.line.text) or 1, 1),
			color = if isPlaceholder then props.PlaceholderColor3 else props.TextColor3,
			opacity = 1 - props.TextTransparency,
			clip = toBox(clip :: geometry.Rect),
		})
	end
end

local function paint(layer: Layer.Layer, item: Item, add: (Shape) -> ())
	local props = item.element.props
	if item.bar then
		add({
			kind = "fill",
			box = toBox(item.bar.thumb),
			radius = props.ScrollBarThickness / 2,
			color = props.ScrollBarImageColor3,
			opacity = 1 - props.ScrollBarImageTransparency,
		})
		return
	end
	paintBackground(layer, item, add)
	paintStrokes(item, add)
	if layer.focused == item.element then
		paintFocus(item, add)
	end
	if item.element.hasText then
		paintText(item, add)
	end
end

local function displayList(layer: Layer.Layer): { width: number, height: number, shapes: { Shape } }
	local view, shapes = scene.of(layer), {}
	for _, item in view.items do
		local clip, centre = item.clip, geometry.centre(item.rect)
		local function add(shape: Shape)
			if shape.opacity > 0 and (not shape.box or (shape.box[3] > 0 and shape.box[4] > 0)) then
				shape.clip = shape.clip or toBox(clip :: geometry.Rect)
				shape.rotation = if item.rotation ~= 0 then { item.rotation, centre.x, centre.y } else nil
				table.insert(shapes, shape)
			end
		end
		if clip then
			paint(layer, item, add)
		end
	end
	return { width = view.bounds.max.x, height = view.bounds.max.y, shapes = shapes }
end

return displayList
