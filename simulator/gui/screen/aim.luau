--!strict
-- Picks the point at which a user would click a target, or says why there is none.
local Element = require("../Element")
local Layer = require("../Layer")
local Node = require("../../instance/Node")
local geometry = require("../geometry")
local mouse = require("../input/mouse")
local scene = require("../scene")
local sightings = require("./sightings")

type Item = scene.Item

local SPOTS = { 0.5, 0.1, 0.9 }

local function controlAround(item: Item?): Item?
	return if item and not scene.isControl(item.element) then controlAround(item.parent) else item
end

local function hearsInput(stack: { Item }): boolean
	for _, item in stack do
		local node = item.element.node
		if item.isInteractable and (Node.hasListeners(node, "InputBegan") or Node.hasListeners(node, "InputEnded")) then
			return true
		end
	end
	return false
end

local function coverOf(target: Item, stack: { Item }): Item?
	for _, item in stack do
		if
			item.depth > target.depth
			and scene.isOpaque(item)
			and not Element.isWithin(item.element, target.element)
		then
			return item
		end
	end
	return nil
end

local function obstacle(target: Item, stack: { Item }): string?
	local control, receiver = controlAround(target), mouse.receiver(stack)
	local blocker = coverOf(target, stack) or (if control and receiver ~= control then receiver else nil)
	if blocker then
		return `it is covered by {if blocker.bar then "the scroll bar of " else ""}{Element.path(blocker.element)}`
	elseif not receiver or not scene.isControl(receiver.element) then
		return if hearsInput(stack) then nil else "nothing there takes clicks"
	elseif not receiver.isInteractable then
		return "it is not Interactable"
	elseif receiver.element.isButton and not receiver.element.props.Active then
		return "it is not Active"
	end
	return nil
end

local function aim(layer: Layer.Layer, target: sightings.Sighting): (vector?, string?)
	local rect, firstProblem = scene.unclipped(target.item) or target.rect, nil
	for _, area in { geometry.intersect(rect, target.rect) or rect, rect } do
		for _, y in SPOTS do
			for _, x in SPOTS do
				local point = area.min + (area.max - area.min) * geometry.xy(x, y)
				local problem = obstacle(target.item, scene.under(layer, point))
				if not problem then
					return point, nil
				end
				firstProblem = firstProblem or problem
			end
		end
	end
	return nil, firstProblem
end

return aim
