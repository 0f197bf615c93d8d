--!strict
-- What a designer would call a bug: overlaps, overflow, cut-off text and characters that the font lacks.
local Element = require("../Element")
local Layer = require("../Layer")
local geometry = require("../geometry")
local scene = require("../scene")
local sightings = require("./sightings")
local textOf = require("../text/textOf")

type Item = scene.Item
type Mark = { item: Item, rect: geometry.Rect, isText: boolean }

-- Borders and snapping to pixels account for this much.
local TOLERANCE = 1

local function describe(item: Item): string
	local text = sightings.textOf(item.element)
	local ending = text and utf8.len(text) and utf8.offset(text, 41)
	local preview = if text then ` ("{text:sub(1, (ending or 161) - 1)}")` else ""
	return Element.path(item.element) .. preview
end

local function holdsContent(element: Element.Element): boolean
	for _, child in Element.children(element) do
		if (not child.isObject or child.props.Visible) and holdsContent(child) then
			return true
		end
	end
	return scene.isControl(element) or sightings.textOf(element) ~= nil
end

local function isScrolled(item: Item): boolean
	local parent = item.parent
	return parent ~= nil and (parent.element.canvas ~= nil or isScrolled(parent))
end

-- The part of a frame's canvas that scrolling can bring into view.
local function reachable(frame: Item): geometry.Rect
	local canvas, size = frame.element.canvas :: Element.Canvas, frame.element.size
	for _, axis in geometry.AXES do
		size = if canvas.bars[axis] then geometry.with(size, axis, geometry.along(canvas.size, axis)) else size
	end
	return geometry.rect(frame.rect.min - frame.element.scroll, size)
end

-- A popup (ZIndex above its parent's) may leave its parent but not the widget. A parent may crop mere decoration.
local function overflowOf(item: Item, bounds: geometry.Rect): string?
	local parent = item.parent :: Item
	local element, container = item.element, parent.element
	local crops = container.isObject and container.props.ClipsDescendants
	if item.rotation ~= 0 or (crops and not container.canvas and not holdsContent(element)) then
		return nil
	end
	local isPopup = container.isObject and not crops and element.props.ZIndex > container.props.ZIndex
	if isPopup and isScrolled(item) then
		return nil
	end
	local room = if isPopup then bounds elseif container.canvas then reachable(parent) else parent.rect
	local excess = geometry.excess(item.rect, room)
	local name = if isPopup or not container.isObject then "the widget" else "its parent"
	for _, axis in geometry.AXES do
		if geometry.along(excess, axis) > TOLERANCE then
			return `{describe(item)} overflows {name} by {math.round(geometry.along(excess, axis))} px in {axis:upper()}`
		end
	end
	return nil
end

local function textProblemOf(item: Item): string?
	local element = item.element
	local block, area = textOf.block(element)
	local room = area.max - area.min
	if #block.missing > 0 then
		return `{describe(item)} has {string.format("U+%04X", block.missing[1])}, which its font lacks`
	elseif block.fits then
		return nil
	end
	local needs = textOf.naturalSize(element, room.x)
	local scrollsSideways = element.className == "TextBox" and not textOf.showsPlaceholder(element)
	local isShortened = element.props.TextTruncate ~= "None" and block.lines[1].text ~= "..."
	if room.y + TOLERANCE >= (if isShortened then element.props.TextSize else needs.y) then
		if isShortened or scrollsSideways or room.x + TOLERANCE >= needs.x then
			return nil
		end
	end
	return `{describe(item)} is cut off: it needs {needs.x} x {needs.y} px and has {room.x // 1} x {room.y // 1}`
end

-- Whether `front` is on a popup of its own above `back`: a branch with a higher ZIndex and a background.
local function isLayeredOver(front: Item, back: Item): boolean
	local branch, hasBackground = front, front.element.props.BackgroundTransparency < 1
	while branch.parent and not Element.isWithin(back.element, branch.parent.element) do
		branch = branch.parent
		hasBackground = hasBackground or branch.element.props.BackgroundTransparency < 1
	end
	local other: Item? = back
	while other and other.parent ~= branch.parent do
		other = other.parent
	end
	return hasBackground and branch.element.props.ZIndex > (other or back).element.props.ZIndex
end

-- A control may hold anything, and one with no text of its own may lie behind or over a whole row.
local function hosts(host: Mark, guest: Mark): boolean
	local element = host.item.element
	local isBlank = element.isButton and sightings.textOf(element) == nil
	return not host.isText
		and (Element.isWithin(guest.item.element, element) or (isBlank and geometry.encloses(host.rect, guest.rect)))
end

local function marksOf(layer: Layer.Layer): { Mark }
	local marks = {}
	for _, item in scene.of(layer).items do
		local rect = scene.isControl(item.element) and scene.unclipped(item)
		if rect then
			table.insert(marks, { item = item, rect = rect, isText = false })
		end
	end
	for _, sighting in sightings.all(layer) do
		if sighting.text then
			table.insert(marks, { item = sighting.item, rect = sighting.rect, isText = true })
		end
	end
	Element.sortBy(marks, function(mark: Mark): number
		return mark.item.depth
	end)
	return marks
end

local function collides(back: Mark, front: Mark): boolean
	local shared = geometry.intersect(back.rect, front.rect)
	local size = if shared then shared.max - shared.min else vector.zero
	return math.min(size.x, size.y) > TOLERANCE
		and not (hosts(back, front) or hosts(front, back) or isLayeredOver(front.item, back.item))
end

local function layoutProblems(layer: Layer.Layer): { string }
	local view, problems = scene.of(layer), {}
	local function report(problem: string?)
		if problem and not table.find(problems, problem) then
			table.insert(problems, problem)
		end
	end
	for _, item in view.items do
		if not item.bar then
			report(overflowOf(item, view.bounds))
			report(sightings.textOf(item.element) and textProblemOf(item))
		end
	end
	local marks = marksOf(layer)
	for index, back in marks do
		for other = index + 1, #marks do
			if collides(back, marks[other]) then
				report(`{describe(marks[other].item)} overlaps {describe(back.item)}`)
			end
		end
	end
	return problems
end

return layoutProblems
