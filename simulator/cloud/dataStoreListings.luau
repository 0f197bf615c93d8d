--!strict
-- Listing stores, keys, versions and an ordered store's ranks, and reading old versions.
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local Cloud = require("./Cloud")
local DataKeys = require("./DataKeys")
local Node = require("../instance/Node")
local Pages = require("./Pages")

type Node = Node.Node
type Item = Cloud.Item
type Info = DataKeys.Info

local MAX_SORTED_PAGE = 100
local TEN_MINUTES = 600 * 1000

-- The engine sends 0 for a number that was left out.
local function numberOr(value: any, position: number, default: number): number
	local number = if value == nil then 0 else Arguments.number(value, position) // 1
	return if number > 0 then number else default
end

local function textOr(value: any, position: number): string
	return if value == nil then "" else Arguments.string(value, position)
end

-- `listing` lacks its rows, which `gather` finds at the service, and its request.
local function list(node: Node, className: string, gather: () -> { any }, listing: any): any
	local function request(look: (() -> any)?): any
		DataKeys.begin(node, "List")
		return Cloud.read(node.dataModel, DataKeys.FAILURE, look or function() end)
	end
	listing.rows = request(gather)
	listing.request = function()
		request()
	end
	return Pages.new(node.dataModel, className, listing)
end

-- Lists in order the names that `all` gives after `skipped`, if they start with `prefix` and follow `cursor`.
local function namesIn(all: { [string]: any }, skipped: string, prefix: string, cursor: string): { string }
	local names = {}
	for fullName in all do
		local name = fullName:sub(#skipped + 1)
		if fullName:sub(1, #skipped + #prefix) == skipped .. prefix and name > cursor then
			table.insert(names, name)
		end
	end
	table.sort(names)
	return names
end

local function itself(name: string): string
	return name
end

local function listDataStoresAsync(service: Node, prefix: any, pageSize: any, cursor: any): any
	local stores = Cloud.of(service.dataModel.universe).versions
	return list(service, "DataStoreListingPages", function(): { string }
		return namesIn(stores, "Standard/", textOr(prefix, 1), textOr(cursor, 3))
	end, {
		pageSize = numberOr(pageSize, 2, 32),
		cursorOf = itself,
		present = function(name: string): any
			local properties = { DataStoreName = name :: any, CreatedTime = math.huge, UpdatedTime = 0 }
			for _, versions in stores[`Standard/{name}`] do
				for _, item in versions do
					properties.CreatedTime = math.min(properties.CreatedTime, (item.info :: Info).createdTime)
					properties.UpdatedTime = math.max(properties.UpdatedTime, (item.info :: Info).updatedTime)
				end
			end
			return Pages.record(service.dataModel, "DataStoreInfo", properties)
		end,
	})
end

local methods = {}

function methods.ListKeysAsync(store: Node, prefix: any, pageSize: any, cursor: any, excludeDeleted: any): any
	local cloud, state = Cloud.of(store.dataModel.universe), store.state
	return list(store, "DataStoreKeyPages", function(): { string }
		local keys: any = if excludeDeleted then cloud.items[state.id] else cloud.versions[state.id]
		return namesIn(keys or {}, if state.scope then `{state.scope}/` else "", textOr(prefix, 1), textOr(cursor, 3))
	end, {
		pageSize = numberOr(pageSize, 2, 50),
		cursorOf = itself,
		present = function(name: string): any
			return Pages.record(store.dataModel, "DataStoreKey", { KeyName = name })
		end,
	})
end

function methods.ListVersionsAsync(store: Node, name: any, direction: any, from: any, to: any, pageSize: any): any
	local key, earliest, latest = DataKeys.check(store, name), numberOr(from, 3, 0), numberOr(to, 4, math.huge)
	local isDescending = direction ~= nil and Arguments.enum(direction, 2, "SortDirection").Name == "Descending"
	return list(store, "DataStoreVersionPages", function(): { Info }
		local rows = {}
		for _, item in DataKeys.versions(store, key) do
			local info = item.info :: Info
			if info.updatedTime >= earliest and info.updatedTime <= latest then
				table.insert(rows, if isDescending then 1 else #rows + 1, info)
			end
		end
		return rows
	end, {
		pageSize = numberOr(pageSize, 5, 1024),
		present = function(info: Info): any
			local properties = { CreatedTime = info.updatedTime, IsDeleted = info.isDeleted, Version = info.version }
			return Pages.record(store.dataModel, "DataStoreObjectVersionInfo", properties :: any)
		end,
	})
end

local function checkVersion(value: any): string
	local version = Arguments.string(value, 2)
	return version:match("^%x+%.%d+$") or error("502: API Services rejected request. The version is not valid.", 0)
end

local function findVersion(store: Node, key: string, version: string): Item?
	for _, item in DataKeys.versions(store, key) do
		if (item.info :: Info).version == version then
			return item
		end
	end
	return nil
end

function methods.GetVersionAsync(store: Node, name: any, versionArgument: any): (any, any)
	local key, version = DataKeys.check(store, name), checkVersion(versionArgument)
	local item = DataKeys.read(store, key, function(): Item?
		return findVersion(store, key, version)
	end)
	return DataKeys.describe(store, item)
end

function methods.GetVersionAtTimeAsync(store: Node, name: any, timestamp: any): (any, any)
	local key, time = DataKeys.check(store, name), Arguments.number(timestamp, 2)
	if time <= 0 or time > DataKeys.now(store) + TEN_MINUTES then
		error("InvalidTimestamp: Timestamp must be positive and not more than ten minutes in the future.", 0)
	end
	local found = DataKeys.read(store, key, function(): Item?
		local current = nil
		for _, item in DataKeys.versions(store, key) do
			current = if (item.info :: Info).updatedTime <= time then item else current
		end
		return current
	end)
	return DataKeys.describe(store, found)
end

function methods.RemoveVersionAsync(store: Node, name: any, versionArgument: any)
	local key, version = DataKeys.check(store, name), checkVersion(versionArgument)
	DataKeys.begin(store, "RemoveVersion")
	Cloud.write(store.dataModel, DataKeys.FAILURE, function()
		local item, items = findVersion(store, key, version), Cloud.store(store.dataModel, store.state.id)
		if item then
			local versions = DataKeys.versions(store, key)
			table.remove(versions, table.find(versions, item))
			items[key] = if items[key] == item then nil :: any else items[key]
		end
	end)
end

local function checkBound(value: any, name: string, default: number): number
	if value ~= nil and (type(value) ~= "number" or value % 1 ~= 0) then
		error(`106: {name} must be an integer.`, 0)
	end
	return value or default
end

local function getSortedAsync(store: Node, ascending: any, pageSize: any, minValue: any, maxValue: any): any
	local size = Arguments.number(pageSize, 2) // 1
	local least, most = checkBound(minValue, "MinValue", -math.huge), checkBound(maxValue, "MaxValue", math.huge)
	if size < 1 or size > MAX_SORTED_PAGE then
		error("106: PageSize must be within a predefined range.", 0)
	elseif most < least then
		error("107: MaxValue must be greater than or equal to MinValue.", 0)
	end
	return list(store, "DataStorePages", function(): { any }
		local rows, items, scope = {}, Cloud.store(store.dataModel, store.state.id), `{store.state.scope}/`
		for _, key in namesIn(items, scope, "", "") do
			local value = tonumber(items[scope .. key].json) :: number
			if value >= least and value <= most then
				table.insert(rows, { key = key, value = value })
			end
		end
		table.sort(rows, function(left: any, right: any): boolean
			if left.value == right.value then
				return left.key < right.key
			end
			return if ascending then left.value < right.value else left.value > right.value
		end)
		return rows
	end, { pageSize = size, present = table.clone })
end

Classes.define("DataStoreService", { methods = { ListDataStoresAsync = listDataStoresAsync } })
Classes.define("DataStore", { methods = methods :: any })
Classes.define("OrderedDataStore", { methods = { GetSortedAsync = getSortedAsync } })

return {}
