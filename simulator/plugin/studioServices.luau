--!strict
-- Selection, StudioService and what StudioTestService says about a playtest.
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local Node = require("../instance/Node")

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
		GetUserId = function(): number
			return 1
		end,
	},
})

Classes.define("StudioTestService", {
	getters = {
		EditModeActive = function(service: Node): boolean
			local studio = service.dataModel.studio
			return studio ~= nil and studio.server == nil and service.dataModel.options.editModeActive ~= "neverTrue"
		end,
	},
})

return {}
