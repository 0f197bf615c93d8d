--!strict
-- Counts the unparented Instances that game scripts still hold, by really collecting garbage. Luau cannot say who
-- holds a value, so each is put down to the game script that last read one of its members.
local Classes = require("../instance/Classes")
local Node = require("../instance/Node")
local Scheduler = require("../core/Scheduler")
local Tree = require("../instance/Tree")
local Types = require("../core/Types")

type Node = Node.Node
type Entry = { Name: string, Size: number, Children: { Entry }? }

local function collectGarbage()
	local weak: any = setmetatable({}, { __mode = "v" })
	for _ = 1, 3 do
		weak.sentinel = {}
		while next(weak) do
			buffer.create(65536)
		end
	end
end

local function count(parent: Entry, name: string, hasChildren: boolean): Entry
	local siblings = parent.Children :: { Entry }
	parent.Size += 1
	for _, entry in siblings do
		if entry.Name == name then
			return entry
		end
	end
	local entry: Entry = { Name = name, Size = 0, Children = if hasChildren then {} else nil }
	table.insert(siblings, entry)
	return entry
end

local function isUnparented(node: Node): boolean
	local root = node
	while root.parent do
		root = root.parent
	end
	return Node.isA(root, "Instance") and root.className ~= "DataModel" and root.className ~= "Plugin"
end

-- Collects garbage, and gives each unparented Instance that is left, with the script that it is put down to.
local function heldInstances(dataModel: Types.DataModel): { [Node]: string }
	collectGarbage()
	local holders: { [Node]: string } = {}
	for _, node in dataModel.pins do
		if node.state.usedBy and isUnparented(node) then
			for _, held in Tree.withDescendants(node) do
				holders[held] = if held == node then node.state.usedBy else holders[held] or node.state.usedBy
			end
		end
	end
	return holders
end

local function getUnparentedInstances(service: Node): Entry
	if service.dataModel.options.sceneAnalysis == "notEnabled" then
		error("SceneAnalysisService is not enabled", 0)
	end
	Scheduler.sleep(0)
	local root: Entry = { Name = "UnparentedInstances", Size = 0, Children = {} }
	for node, holder in heldInstances(service.dataModel) do
		count(count(root, holder, true), node.className, false).Size += 1
	end
	return root
end

Classes.define("SceneAnalysisService", { methods = { GetUnparentedInstancesAsync = getUnparentedInstances } })

return { heldInstances = heldInstances }
