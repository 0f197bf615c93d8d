--!strict
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local Node = require("../instance/Node")
local budgets = require("./dataStoreBudgets")
require("./GlobalDataStore")
require("./dataStoreListings")

type Node = Node.Node

local MAX_NAME_BYTES = 50
local MAX_BASE_RATE, MAX_RATE_PER_PLAYER = 10000, 200
-- The budget that each older request type draws on.
local LEGACY_REQUEST_TYPES: { [string]: string } = {
	GetAsync = "StandardRead",
	SetIncrementAsync = "StandardWrite",
	GetSortedAsync = "OrderedList",
	SetIncrementSortedAsync = "OrderedWrite",
	OnUpdate = "StandardRead",
	ListAsync = "StandardList",
	GetVersionAsync = "StandardRead",
	RemoveVersionAsync = "StandardRemoveVersion",
}

local function checkName(value: any, position: number): string
	local name = Arguments.string(value, position)
	if name == "" then
		error("DataStore name and scope can't be empty strings", 0)
	end
	return if #name <= MAX_NAME_BYTES then name else error("DataStore name or scope is too long", 0)
end

local function getStore(service: Node, family: string, nameArgument: any, scopeArgument: any, allScopes: boolean?): any
	if service.dataModel.role == "Client" then
		error("DataStore can't be accessed from client", 0)
	elseif allScopes and scopeArgument ~= "" then
		error("DataStore scope should be an empty string when AllScopes is true", 0)
	end
	local name = checkName(nameArgument, 1)
	local scope = if allScopes then nil else checkName(scopeArgument or "global", 2)
	local id = `{family}/{name}`
	local slot = `{id}/{scope or ""}`
	if not service.state[slot] then
		local store = Node.new(service.dataModel, if family == "Ordered" then "OrderedDataStore" else "DataStore", name)
		store.state = { id = id, family = family, scope = scope, copies = {} }
		service.state[slot] = store
	end
	return Node.handle(service.state[slot])
end

local methods = {}

function methods.GetDataStore(service: Node, name: any, scope: any, options: any): any
	local allScopes = options ~= nil and Node.get(Arguments.node(options, 3, "DataStoreOptions"), "AllScopes")
	return getStore(service, "Standard", name, scope, allScopes)
end

function methods.GetOrderedDataStore(service: Node, name: any, scope: any): any
	return getStore(service, "Ordered", name, scope)
end

function methods.GetGlobalDataStore(service: Node): any
	return getStore(service, "Standard", "GlobalDataStore", "u")
end

function methods.GetRequestBudgetForRequestType(service: Node, requestType: any): number
	local name, server = Arguments.enum(requestType, 1, "DataStoreRequestType").Name, service.dataModel
	if name == "UpdateAsync" then
		return math.min(budgets.remaining(server, "StandardRead"), budgets.remaining(server, "StandardWrite"))
	end
	return budgets.remaining(server, LEGACY_REQUEST_TYPES[name] or name)
end

function methods.SetRateLimitForRequestType(service: Node, requestType: any, baseLimit: any, perPlayerLimit: any)
	local name = Arguments.enum(requestType, 1, "DataStoreRequestType").Name
	local base, perPlayer = Arguments.number(baseLimit, 2) // 1, Arguments.number(perPlayerLimit, 3) // 1
	if name == "UpdateAsync" or name == "OnUpdate" then
		error(`The rate limit of {name} cannot be configured.`, 0)
	end
	local mostBase, mostPerPlayer = MAX_BASE_RATE, MAX_RATE_PER_PLAYER
	if LEGACY_REQUEST_TYPES[name] then
		-- An older type can only be lowered, and GetVersionAsync has the range of a listing.
		local range = if name == "GetVersionAsync" then "StandardList" else LEGACY_REQUEST_TYPES[name]
		mostBase, mostPerPlayer = budgets.defaultRate(range)
	end
	if base < 0 or base > mostBase or perPlayer < 0 or perPlayer > mostPerPlayer then
		error(`The limits of {name} must be within [0, {mostBase}] and [0, {mostPerPlayer}].`, 0)
	end
	budgets.setRate(service.dataModel, LEGACY_REQUEST_TYPES[name] or name, base, perPlayer)
end

Classes.define("DataStoreService", { methods = methods :: any })

Classes.define("DataStoreOptions", {
	defaults = { AllScopes = false },
	methods = {
		-- The reference says that the features have no effect.
		SetExperimentalFeatures = function(_options: Node, features: any)
			Arguments.typed(features, 1, "table")
		end,
	},
})

return {}
