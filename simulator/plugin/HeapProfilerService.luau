--!strict
-- Reports in the engine's form. Lune cannot walk its heap, so they list only the unparented Instances that scripts
-- hold, each at a nominal size and under a made-up path to its script.
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local Json = require("../services/Json")
local Replication = require("../network/Replication")
local SceneAnalysisService = require("../services/SceneAnalysisService")
local Scheduler = require("../core/Scheduler")
local Tree = require("../instance/Tree")
local Types = require("../core/Types")

type Node = Types.Node

local BASE_BYTES, INSTANCE_BYTES = 65536, 32
local REMOTE_SECONDS = 10

local function entryNamed(list: { any }, name: string, fields: { [string]: any }): any
	for _, entry in list do
		if entry.Name == name then
			return entry
		end
	end
	fields.Name = name
	table.insert(list, fields)
	return fields
end

local function profile(dataModel: Types.DataModel): string
	local categories, roots, total = { { Name = "main", Size = BASE_BYTES, Count = 1 } }, {}, BASE_BYTES
	for node, holder in SceneAnalysisService.heldInstances(dataModel) do
		local category = entryNamed(categories, holder:match("[^.]*$") :: string, { Size = 0, Count = 0 })
		category.Size, category.Count, total =
			category.Size + INSTANCE_BYTES, category.Count + 1, total + INSTANCE_BYTES
		if not node.parent then
			local root, path =
				entryNamed(roots, node.name, { Count = 0, Instances = 0, Paths = {} }), {
					"registry",
					`:1 ={holder}`,
					"upvalue",
				}
			root.Count, root.Instances = root.Count + 1, root.Instances + #Tree.withDescendants(node)
			table.insert(
				root.Paths,
				if dataModel.options.heapProfiler == "textPaths" then table.concat(path, " -> ") else path
			)
		end
	end
	local graph = { Name = "registry", Size = BASE_BYTES, TotalSize = total, Children = {} }
	return Json.encode({
		Report = { Version = 1, Graph = graph, MemcatBreakdown = categories, TagBreakdown = {}, UserdataBreakdown = {} },
		Refs = { Version = 1, Roots = roots, UnparentedReferences = {} },
	})
end

local function request(service: Node, target: Types.DataModel?): string
	local behaviour = service.dataModel.options.heapProfiler
	if behaviour == "throws" then
		error("HeapProfilerService is not enabled", 0)
	end
	Scheduler.sleep(if behaviour == "hangs" or service.dataModel.role == "Edit" then math.huge else 0)
	if not target or target.isClosed then
		Scheduler.sleep(REMOTE_SECONDS)
		error("The heap request timed out", 0)
	end
	return if behaviour == "garbled" then '{"Report": [7' else profile(target)
end

Classes.define("HeapProfilerService", {
	methods = {
		ServerRequestDataAsync = function(service: Node): string
			local link = service.dataModel.state.serverLink
			return request(service, if link then link.server else service.dataModel)
		end,
		ClientRequestDataAsync = function(service: Node, wanted: any): string
			local player, own = Arguments.node(wanted, 1, "Player"), service.dataModel.state.serverLink
			local link = if own and own.origins[player] == own.player then own else Replication.linkOf(player)
			return request(service, link and link.client)
		end,
	},
})

return {}
