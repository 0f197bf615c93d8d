--!strict
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local Node = require("../instance/Node")
local Scheduler = require("../core/Scheduler")
local Tree = require("../instance/Tree")

local DEFAULT_LIFETIME = 10

Classes.define("Debris", {
	aliases = { addItem = "AddItem" },
	methods = {
		AddItem = function(service: Node.Node, item: any, lifetime: any)
			local node = Arguments.node(item, 1)
			Scheduler.after(service.dataModel, Arguments.number(lifetime or DEFAULT_LIFETIME, 2), function()
				Tree.destroy(node)
			end)
		end,
	},
})

return {}
