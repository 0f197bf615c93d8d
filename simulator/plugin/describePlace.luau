--!strict
-- Everything that a save would keep of a place, a line for each Instance, for comparing before and after.
local Classes = require("../instance/Classes")
local Node = require("../instance/Node")
local Tree = require("../instance/Tree")
local Types = require("../core/Types")

type Node = Types.Node

local function describeNode(node: Node): string
	local parts = {}
	for name, value in node.properties do
		local member = Classes.member(node.class, name)
		if not member or value ~= member.default then
			table.insert(
				parts,
				`{name}={if type(value) == "table" and value.class then Node.fullName(value) else value}`
			)
		end
	end
	for name, value in node.attributes or {} do
		table.insert(parts, `@{name}={value}`)
	end
	for _, tag in node.tags or {} do
		table.insert(parts, `#{tag}`)
	end
	table.sort(parts)
	return `{node.className} {Node.fullName(node)} {table.concat(parts, " ")}`
end

return function(services: { Node }): { string }
	local lines = {}
	local function visit(node: Node)
		if not node.class.isService or node.attributes and next(node.attributes) then
			table.insert(lines, describeNode(node))
		end
		for _, child in node.children do
			if Tree.isArchivable(child) then
				visit(child)
			end
		end
	end
	for _, service in services do
		visit(service)
	end
	return lines
end
