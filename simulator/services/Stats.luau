--!strict
-- Memory figures are those of the whole simulating process.
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local Node = require("../instance/Node")
local Tree = require("../instance/Tree")
local Unmodelled = require("../core/Unmodelled")

local function heapMegabytes(): number
	return gcinfo() / 1024
end

Classes.define("Stats", {
	defaults = { MemoryTrackingEnabled = true },
	getters = {
		InstanceCount = function(service: Node.Node): number
			return #Tree.descendants(service.dataModel.root)
		end,
	},
	methods = {
		GetTotalMemoryUsageMb = heapMegabytes,
		GetMemoryUsageMbForTag = function(_: Node.Node, tag: any): number
			local name = Arguments.enum(tag, 1, "DeveloperMemoryTag").Name
			if name ~= "LuaHeap" then
				Unmodelled.report(`{name} memory`)
			end
			return if name == "LuaHeap" then heapMegabytes() else 0
		end,
	},
})

return {}
