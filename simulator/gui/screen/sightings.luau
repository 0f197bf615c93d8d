--!strict
-- What a user can make out on a layer.
local Element = require("../Element")
local Layer = require("../Layer")
local geometry = require("../geometry")
local placeLines = require("../text/placeLines")
local scene = require("../scene")
local textOf = require("../text/textOf")

type Item = scene.Item
-- `rect` is the part that shows: of the text if there is any, else of the object.
export type Sighting = { item: Item, rect: geometry.Rect, text: string? }

local sightings = {}

function sightings.textOf(element: Element.Element): string?
	local text = if element.hasText and element.props.TextTransparency < 1 then textOf.content(element) else ""
	return if text ~= "" then text else nil
end

-- `covers` run from back to front. This is asked of every pair, so most are ruled out by their width alone.
local function isCovered(item: Item, rect: geometry.Rect, covers: { Sighting }): boolean
	local left, right = rect.min.x + 1, rect.max.x - 1
	for index = #covers, 1, -1 do
		local cover = covers[index]
		if cover.item.depth <= item.depth then
			break
		end
		local encloses = cover.rect.min.x <= left and cover.rect.max.x >= right and geometry.encloses(cover.rect, rect)
		if encloses and not Element.isWithin(cover.item.element, item.element) then
			return true
		end
	end
	return false
end

-- Every object that is neither clipped away nor wholly covered, from back to front.
function sightings.all(layer: Layer.Layer): { Sighting }
	local view = scene.of(layer) :: any
	if view.sightings then
		return view.sightings
	end
	local covers: { Sighting }, seen = {}, {}
	for _, item in view.items do
		local rect = scene.isOpaque(item) and item.rotation == 0 and scene.unclipped(item)
		if rect then
			table.insert(covers, { item = item, rect = rect })
		end
	end
	for _, item in view.items do
		local text = if item.bar then nil else sightings.textOf(item.element)
		local ink = text and item.clip and scene.unclipped(item, (select(2, placeLines(item))))
		local rect = ink or scene.unclipped(item)
		if rect and not item.bar and not isCovered(item, rect, covers) then
			table.insert(seen, { item = item, rect = rect, text = if ink then text else nil })
		end
	end
	view.sightings = seen
	return seen
end

-- Rows from top to bottom, each from left to right. A row holds those whose middle is level with its first.
function sightings.inRows(seen: { Sighting }): { { Sighting } }
	local sorted, rows: { { Sighting } } = table.clone(seen), {}
	Element.sortBy(sorted, function(sighting: Sighting): number
		return geometry.centre(sighting.rect).y
	end)
	local bottom = -math.huge
	for _, sighting in sorted do
		if geometry.centre(sighting.rect).y >= bottom then
			table.insert(rows, {} :: { Sighting })
			bottom = sighting.rect.max.y
		end
		bottom = math.min(bottom, sighting.rect.max.y)
		table.insert(rows[#rows], sighting)
	end
	for _, row in rows do
		Element.sortBy(row, function(sighting: Sighting): number
			return sighting.rect.min.x
		end)
	end
	return rows
end

function sightings.textRows(layer: Layer.Layer, within: Element.Element?): { { string } }
	local seen: { Sighting }, rows: { { string } } = {}, {}
	for _, sighting in sightings.all(layer) do
		if sighting.text and Element.isWithin(sighting.item.element, within or layer.root) then
			table.insert(seen, sighting)
		end
	end
	for index, row in sightings.inRows(seen) do
		rows[index] = {}
		for column, sighting in row do
			rows[index][column] = sighting.text :: string
		end
	end
	return rows
end

function sightings.transcript(layer: Layer.Layer, within: Element.Element?): string
	local lines = {}
	for index, row in sightings.textRows(layer, within) do
		lines[index] = table.concat(row, " | ")
	end
	return table.concat(lines, "\n")
end

function sightings.fail(layer: Layer.Layer, problem: string): never
	local shown = if layer.root.props.Enabled then sightings.transcript(layer) else "(the widget is closed)"
	error(`{problem}\nOn screen:\n{shown}`, 0)
end

return sightings
