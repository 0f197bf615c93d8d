--!strict
-- Copies the contents of services into a new DataModel, and gives the copy of each node. The fixed children that both
-- already have, such as Terrain, are matched up and not duplicated.
local DataModel = require("../core/DataModel")
local Tree = require("./Tree")
local Types = require("../core/Types")

type Node = Types.Node

return function(
	from: Types.DataModel,
	into: Types.DataModel,
	classNames: { string },
	includes: (Node) -> boolean
): { [Node]: Node }
	local roots, matched = {}, {}
	local function match(original: Node, counterpart: Node)
		matched[original] = counterpart
		Tree.copyData(original, counterpart)
		for _, child in original.children do
			local isFixed = not child.class.isCreatable or child == original.properties.CurrentCamera
			local existing = isFixed and Tree.childOfClass(counterpart, child.className)
			if existing then
				match(child, existing)
			elseif includes(child) then
				table.insert(roots, child)
			end
		end
	end
	for _, className in classNames do
		match(DataModel.service(from, className), DataModel.service(into, className))
	end
	local copies = Tree.copy(roots, {
		dataModel = into,
		includes = includes,
		outside = function(target: Node): Node?
			return matched[target]
		end,
	})
	for _, root in roots do
		Tree.setParent(copies[root], matched[root.parent :: Node])
	end
	for original, counterpart in matched do
		copies[original] = counterpart
	end
	return copies
end
