--!strict
-- Finds the objects that a spec's target means (see tests/support/screen.ts).
local Element = require("../Element")
local Layer = require("../Layer")
local Node = require("../../instance/Node")
local sightings = require("./sightings")

type Layer = Layer.Layer
type Sighting = sightings.Sighting

local query = {}

function query.describe(target: any): string
	if Node.of(target) then
		return Element.path(Element.of(Node.of(target) :: Node.Node))
	elseif type(target) ~= "table" then
		return string.format("%q", tostring(target))
	end
	local fields = {}
	for name, value in target do
		table.insert(fields, `{name}: {if name == "nth" then value else query.describe(value)}`)
	end
	table.sort(fields)
	return `\{ {table.concat(fields, ", ")} }`
end

local function filter(seen: { Sighting }, keep: (Sighting) -> boolean): { Sighting }
	local kept = {}
	for _, sighting in seen do
		if keep(sighting) then
			table.insert(kept, sighting)
		end
	end
	return kept
end

local function inside(seen: { Sighting }, containers: { Sighting }): { Sighting }
	return filter(seen, function(sighting: Sighting): boolean
		for _, container in containers do
			if Element.isWithin(sighting.item.element, container.item.element) then
				return true
			end
		end
		return false
	end)
end

-- The matches that share the lowest ancestor with one of the anchors. A row never reaches beyond its list.
local function nearest(matches: { Sighting }, anchors: { Sighting }): { Sighting }
	local rows = anchors
	while #rows > 0 do
		local found, outer: { Sighting } = inside(matches, rows), {}
		if #found > 0 then
			return found
		end
		for _, row in rows do
			local parent = row.item.parent
			if parent and not parent.element.canvas then
				table.insert(outer, { item = parent, rect = parent.rect })
			end
		end
		rows = outer
	end
	return {}
end

local function meets(sighting: Sighting, wanted: any): boolean
	local node, text = sighting.item.element.node, sighting.text
	return (wanted.text == nil or text == wanted.text)
		and (wanted.containing == nil or (text ~= nil and text:find(wanted.containing, 1, true) ~= nil))
		and (wanted.name == nil or node.name == wanted.name)
		and (wanted.className == nil or Node.isA(node, wanted.className))
		and (wanted.node == nil or node == wanted.node)
end

-- The matches among `seen`, in reading order.
function query.among(seen: { Sighting }, target: any): { Sighting }
	if type(target) == "string" then
		local byText = query.among(seen, { text = target })
		return if #byText > 0 then byText else query.among(seen, { name = target })
	elseif Node.of(target) then
		return query.among(seen, { node = Node.of(target) })
	end
	local matches = filter(seen, function(sighting: Sighting): boolean
		return meets(sighting, target)
	end)
	if target.within ~= nil then
		matches = inside(matches, query.among(seen, target.within))
	end
	if target.inRowWith ~= nil then
		matches = nearest(matches, query.among(seen, target.inRowWith))
	end
	local ordered = {}
	for _, row in sightings.inRows(matches) do
		table.move(row, 1, #row, #ordered + 1, ordered)
	end
	return if target.nth then { ordered[target.nth] } else ordered
end

function query.all(layer: Layer, target: any): { Sighting }
	return query.among(sightings.all(layer), target)
end

function query.one(layer: Layer, target: any): Sighting
	local matches = query.all(layer, target)
	if #matches == 0 then
		sightings.fail(layer, `Nothing on screen matches {query.describe(target)}.`)
	elseif #matches > 1 then
		local paths = {}
		for index, match in matches do
			paths[index] = Element.path(match.item.element)
		end
		sightings.fail(layer, `{#matches} objects match {query.describe(target)}: {table.concat(paths, ", ")}.`)
	end
	return matches[1]
end

return query
