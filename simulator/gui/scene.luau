--!strict
-- Where each visible GuiObject is on screen, from back to front. Pictures, input and queries all start here.
local Element = require("./Element")
local Layer = require("./Layer")
local geometry = require("./geometry")
local layOut = require("./layout/layOut")
local scrolling = require("./layout/scrolling")

type Element = Element.Element
type Rect = geometry.Rect

export type Item = {
	element: Element,
	parent: Item?,
	-- Before turning by `rotation` degrees about its own centre.
	rect: Rect,
	rotation: number,
	-- Where it may draw; nil when its ancestors leave no such place.
	clip: Rect?,
	isInteractable: boolean,
	-- Set on the item for a scroll bar, whose element is the ScrollingFrame and whose rect is the track.
	bar: { axis: geometry.Axis, thumb: Rect }?,
	-- Its place in the list.
	depth: number,
}
export type Scene = { items: { Item }, itemOf: { [Element]: Item }, bounds: Rect }

local scene = {}

local function gatherObjects(container: Element, objects: { Element }): { Element }
	for _, child in Element.children(container) do
		if child.className == "Folder" then
			gatherObjects(child, objects)
		elseif child.isObject and child.props.Visible then
			table.insert(objects, child)
		end
	end
	return objects
end

local function zIndexOf(element: Element): number
	return element.props.ZIndex
end

local function addBars(frame: Item, items: { Item })
	local canvas = frame.element.canvas
	for _, axis in geometry.AXES do
		if canvas and canvas.bars[axis] and frame.element.props.ScrollBarThickness > 0 then
			local track, thumb = scrolling.bar(frame.element, axis)
			local item = table.clone(frame)
			item.rect = geometry.shift(track, frame.rect.min)
			item.bar = { axis = axis, thumb = geometry.shift(thumb, frame.rect.min) }
			table.insert(items, item)
		end
	end
end

local function addChildren(result: Scene, parent: Item, clip: Rect?, bySibling: boolean)
	local objects = gatherObjects(parent.element, {})
	if bySibling then
		Element.sortBy(objects, zIndexOf)
	end
	for _, element in objects do
		local rect = geometry.rect(parent.rect.min - parent.element.scroll + element.offset, element.size)
		if parent.rotation ~= 0 then
			local centre = geometry.centre(rect)
			rect = geometry.shift(rect, geometry.rotate(centre, geometry.centre(parent.rect), parent.rotation) - centre)
		end
		local rotation = parent.rotation + element.props.Rotation
		local item: Item = {
			element = element,
			parent = parent,
			rect = rect,
			rotation = rotation,
			-- The engine does not clip what is rotated.
			clip = if rotation ~= 0 then result.bounds else clip,
			isInteractable = parent.isInteractable and element.props.Interactable,
			depth = 0,
		}
		table.insert(result.items, item)
		result.itemOf[element] = item
		local clips = element.props.ClipsDescendants and rotation == 0
		addChildren(result, item, if clips then clip and geometry.intersect(clip, rect) else item.clip, bySibling)
		addBars(item, result.items)
	end
end

local function build(root: Element): Scene
	local bounds = geometry.rect(vector.zero, root.props.AbsoluteSize)
	local result: Scene = { items = {}, itemOf = {}, bounds = bounds }
	if not root.props.Enabled then
		return result
	end
	layOut(root)
	local bySibling = root.props.ZIndexBehavior == "Sibling"
	local top: Item = { element = root, rect = bounds, rotation = 0, clip = bounds, isInteractable = true, depth = 0 }
	addChildren(result, top, bounds, bySibling)
	if not bySibling then
		Element.sortBy(result.items, function(item: Item): number
			return zIndexOf(item.element)
		end)
	end
	for index, item in result.items do
		item.depth = index
	end
	return result
end

function scene.of(layer: Layer.Layer): Scene
	layer.scene = layer.scene or build(layer.root)
	return layer.scene
end

-- The part of a rectangle of the item (by default all of it) that clipping leaves.
function scene.unclipped(item: Item, part: Rect?): Rect?
	return item.clip and geometry.intersect(item.clip, part or item.rect)
end

-- The items under a point, from front to back.
function scene.under(layer: Layer.Layer, point: vector): { Item }
	local items, found = scene.of(layer).items, {}
	for index = #items, 1, -1 do
		local item = items[index]
		local upright = if item.rotation == 0
			then point
			else geometry.rotate(point, geometry.centre(item.rect), -item.rotation)
		if item.clip and geometry.holdsPoint(item.clip, point) and geometry.holdsPoint(item.rect, upright) then
			table.insert(found, item)
		end
	end
	return found
end

function scene.isOpaque(item: Item): boolean
	return not item.bar and item.element.props.BackgroundTransparency <= 0
end

function scene.isControl(element: Element): boolean
	return element.isButton or element.className == "TextBox"
end

return scene
