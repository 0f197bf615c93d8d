--!strict
local Element = require("../Element")
local Layer = require("../Layer")
local computed = require("../computed")
local geometry = require("../geometry")
local query = require("./query")
local scene = require("../scene")
local settle = require("./settle")
local sightings = require("./sightings")

type Layer = Layer.Layer

local MOST_PAGES = 500

-- The first match among the mounted objects, in view or not.
local function findMounted(layer: Layer, target: any): scene.Item?
	local mounted = {}
	for _, item in scene.of(layer).items do
		if not item.bar then
			table.insert(mounted, { item = item, rect = item.rect, text = sightings.textOf(item.element) })
		end
	end
	local match = query.among(mounted, target)[1]
	return match and match.item
end

-- Moves only on the axes on which a user could.
local function scrollBy(layer: Layer, frame: Element.Element, by: vector): boolean
	local bars, before = (frame.canvas :: Element.Canvas).bars, frame.scroll
	computed.scrollTo(frame, before + by * geometry.xy(if bars.x then 1 else 0, if bars.y then 1 else 0))
	settle(layer)
	return frame.scroll ~= before
end

local function pageThrough(layer: Layer, frame: Element.Element, target: any): boolean
	local start = frame.scroll
	scrollBy(layer, frame, -start)
	for _ = 1, MOST_PAGES do
		if findMounted(layer, target) then
			return true
		elseif not scrollBy(layer, frame, geometry.xy(0, (frame.canvas :: Element.Canvas).window.y)) then
			break
		end
	end
	scrollBy(layer, frame, start - frame.scroll)
	return false
end

-- A list may reuse its rows as it scrolls, so the target is looked up again for each frame around it.
local function reveal(layer: Layer, target: any)
	local found = findMounted(layer, target)
	local ancestor = found and found.parent
	while ancestor do
		local frame, item = ancestor.element, findMounted(layer, target)
		local shown = scene.of(layer).itemOf[frame]
		if frame.canvas and item and shown then
			local beyond = vector.max(item.rect.max - shown.rect.min - frame.canvas.window, vector.zero)
			scrollBy(layer, frame, vector.min(beyond, item.rect.min - shown.rect.min))
		end
		ancestor = ancestor.parent
	end
end

local function scrollIntoView(layer: Layer, target: any)
	if not findMounted(layer, target) then
		for _, item in scene.of(layer).items do
			if item.element.canvas and not item.bar and pageThrough(layer, item.element, target) then
				break
			end
		end
	end
	reveal(layer, target)
end

return scrollIntoView
