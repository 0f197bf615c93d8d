--!strict
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local Node = require("../instance/Node")
local budgets = require("./dataStoreBudgets")
require("./dataStoreBehaviour")

type Node = Node.Node

local MAX_NAME_BYTES = 50
local LEGACY_REQUEST_TYPES: { [string]: string } = {
	GetAsync = "StandardRead",
	SetIncrementAsync = "StandardWrite",
	UpdateAsync = "StandardWrite",
	GetSortedAsync = "OrderedList",
	SetIncrementSortedAsync = "OrderedWrite",
	ListAsync = "StandardList",
}

local function checkName(value: any, position: number): string
	local name = Arguments.string(value, position)
	if name == "" then
		error("DataStore name and scope can't be empty strings", 0)
	end
	return if #name <= MAX_NAME_BYTES then name else error("DataStore name or scope is too long", 0)
end

local function getStore(service: Node, family: string, name: any, scope: any): any
	if service.dataModel.role == "Client" then
		error("DataStore can't be accessed from client", 0)
	end
	local id = `{family}/{checkName(name, 1)}/{checkName(scope or "global", 2)}`
	if not service.state[id] then
		local store = Node.new(service.dataModel, if family == "Ordered" then "OrderedDataStore" else "DataStore", name)
		store.state = { id = id, family = family, copies = {} }
		service.state[id] = store
	end
	return Node.handle(service.state[id])
end

Classes.define("DataStoreService", {
	methods = {
		GetDataStore = function(service: Node, name: any, scope: any): any
			return getStore(service, "Standard", name, scope)
		end,
		GetOrderedDataStore = function(service: Node, name: any, scope: any): any
			return getStore(service, "Ordered", name, scope)
		end,
		GetGlobalDataStore = function(service: Node): any
			return getStore(service, "Standard", "GlobalDataStore", "u")
		end,
		GetRequestBudgetForRequestType = function(service: Node, requestType: any): number
			local name = Arguments.enum(requestType, 1, "DataStoreRequestType").Name
			local family, kind = (LEGACY_REQUEST_TYPES[name] or name):match("^(%u%l+)(%u%l+)$")
			if family ~= "Standard" and family ~= "Ordered" then
				error(`The budget for {name} is not modelled by the simulator`, 0)
			end
			return budgets.remaining(service.dataModel, family, kind :: any)
		end,
	},
})

return {}
