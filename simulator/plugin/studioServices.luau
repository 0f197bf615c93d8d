--!strict
-- Selection and StudioService, and the services of Studio that have files of their own.
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local Node = require("../instance/Node")
require("./HeapProfilerService")
require("./StudioTestService")

type Node = Node.Node

Classes.define("Selection", {
	methods = {
		Get = function(selection: Node): { any }
			return Node.handles(selection.state.nodes or {})
		end,
		Set = function(selection: Node, instances: any)
			local nodes = {}
			for index, instance in Arguments.typed(instances, 1, "table") do
				nodes[index] = Arguments.node(instance, 1)
			end
			selection.state.nodes = nodes
			Node.fire(selection, "SelectionChanged")
		end,
	},
})

Classes.define("StudioService", {
	defaults = { StudioLocaleId = "en_US" },
	getters = {
		ActiveScript = function(service: Node): Node?
			local opened = (service.dataModel.studio :: any).openedScripts
			return opened[1] and Node.of(opened[#opened].script)
		end,
	},
	methods = {
		GetUserId = function(service: Node): number
			return service.dataModel.options.userId or 1
		end,
	},
})

return {}
