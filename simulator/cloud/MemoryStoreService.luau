--!strict
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local MemoryItems = require("./MemoryItems")
local Node = require("../instance/Node")
require("./MemoryStoreQueue")
require("./memoryMaps")

type Node = Node.Node

local DEFAULT_INVISIBILITY_SECONDS = 30

Classes.define("MemoryStoreService", {
	methods = {
		GetHashMap = function(service: Node, name: any): any
			return Node.handle(MemoryItems.open(service, "MemoryStoreHashMap", name))
		end,
		GetSortedMap = function(service: Node, name: any): any
			return Node.handle(MemoryItems.open(service, "MemoryStoreSortedMap", name))
		end,
		GetQueue = function(service: Node, name: any, invisibilityTimeout: any): any
			local queue = MemoryItems.open(service, "MemoryStoreQueue", name)
			queue.state.invisibilityTimeout = Arguments.number(invisibilityTimeout or DEFAULT_INVISIBILITY_SECONDS, 2)
			return Node.handle(queue)
		end,
	},
})

return {}
