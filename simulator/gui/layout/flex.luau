--!strict
-- Shares out the room left over along one line of a UIListLayout.
local Element = require("../Element")
local Space = require("./Space")
local geometry = require("../geometry")

local flex = {}

local RATIOS: { [string]: { number } } = { Grow = { 1, 0 }, Shrink = { 0, 1 }, Fill = { 1, 1 } }

local function ratios(element: Element.Element, layoutFills: boolean): (number, number)
	local item = Element.modifier(element, "UIFlexItem")
	local mode = if item then item.props.FlexMode else "None"
	if item and mode == "Custom" then
		return item.props.GrowRatio, item.props.ShrinkRatio
	end
	local pair = RATIOS[if mode == "None" and layoutFills then "Fill" else mode]
	return if pair then pair[1] else 0, if pair then pair[2] else 0
end

-- The new length of each item that flexes. What a size constraint refuses goes to the other items.
function flex.lengths(
	line: { Space.Placement },
	axis: geometry.Axis,
	spare: number,
	fills: boolean
): { [number]: number }
	local weights: { [number]: number }, lengths: { [number]: number } = {}, {}
	for index, item in line do
		local grow, shrink = ratios(item.element, fills)
		local weight = if spare > 0 then grow else shrink * geometry.along(item.size, axis)
		if weight > 0 then
			weights[index] = weight
		end
	end
	repeat
		local total, toShare, constrained = 0, spare, false
		for _, weight in weights do
			total += weight
		end
		for index, weight in weights do
			local item = line[index]
			local basis = geometry.along(item.size, axis)
			local wanted = basis + toShare * weight / total
			local allowed = Space.constrain(item.element, geometry.with(item.size, axis, math.max(wanted, 0)))
			lengths[index] = geometry.along(allowed, axis)
			if math.abs(lengths[index] - wanted) > geometry.EPSILON then
				weights[index], constrained = nil, true
				spare -= lengths[index] - basis
			end
		end
	until not constrained
	return lengths
end

-- Where the first of `count` things starts, and the extra gap between them.
function flex.spread(mode: string, alignment: string, spare: number, count: number): (number, number)
	if spare > 0 and mode == "SpaceBetween" then
		return 0, spare / math.max(count - 1, 1)
	elseif spare > 0 and mode == "SpaceAround" then
		return spare / count / 2, spare / count
	elseif spare > 0 and mode == "SpaceEvenly" then
		return spare / (count + 1), spare / (count + 1)
	end
	return geometry.align(alignment, spare), 0
end

return flex
