--!strict
-- What every data store method shares: naming a key, asking the service, storing a version and describing it.
local Arguments = require("../instance/Arguments")
local Clocks = require("../core/Clocks")
local Cloud = require("./Cloud")
local Json = require("../services/Json")
local KeyTags = require("./KeyTags")
local Node = require("../instance/Node")
local budgets = require("./dataStoreBudgets")

type Node = Node.Node
type Item = Cloud.Item

-- An item's `info`. Times are Unix milliseconds.
export type Info = {
	createdTime: number,
	updatedTime: number,
	version: string,
	isDeleted: boolean,
	tags: KeyTags.KeyTags,
}

local MAX_KEY_BYTES = 50
local HOUR = 3600 * 1000

local DataKeys = {}

DataKeys.FAILURE = "502: API Services rejected request with error. HTTP 500 (Internal Server Error)"

function DataKeys.now(node: Node): number
	return math.floor(Clocks.unix(node.dataModel) * 1000)
end

-- Gives "scope/key". A store with no scope is one opened with AllScopes, whose callers write both.
function DataKeys.check(store: Node, value: any): string
	local scope, key = store.state.scope, Arguments.string(value, 1)
	if not scope then
		scope, key = key:match("^([^/]+)/(.*)$")
	end
	if not key then
		error("With AllScopes, a key name must have the format scope/key.", 0)
	elseif key == "" then
		error("101: Key name can't be empty.", 0)
	elseif #key > MAX_KEY_BYTES then
		error("102: Key name exceeds the 50 character limit.", 0)
	end
	return `{scope}/{key}`
end

-- `node` is a store, or the service.
function DataKeys.begin(node: Node, kind: budgets.Kind)
	if not Cloud.hasAccess(node.dataModel) then
		error("403: Studio access to APIs is not allowed. StudioAccessToApisNotAllowed", 0)
	end
	budgets.spend(node.dataModel, node.state.family or "Standard", kind)
end

-- Reads one item of a key, which `choose` picks at the service.
function DataKeys.read(store: Node, key: string, choose: () -> Item?): Item?
	DataKeys.begin(store, "Read")
	local item = Cloud.read(store.dataModel, DataKeys.FAILURE, choose)
	budgets.transfer(store.dataModel, "Read", `{store.state.id}/{key}`, if item then #item.json else 1)
	return item
end

function DataKeys.versions(store: Node, key: string): { Item }
	local keys = Cloud.of(store.dataModel.universe).versions[store.state.id]
	return keys and keys[key] or {}
end

-- A key keeps one version for each UTC hour in which it was written, and the version that a removal hid.
local function keepVersion(store: Node, key: string, item: Item)
	local all, versions = Cloud.of(store.dataModel.universe).versions, DataKeys.versions(store, key)
	local latest: Info?, info: Info = versions[1] and versions[#versions].info, item.info :: Info
	if
		latest
		and not (latest.isDeleted or info.isDeleted)
		and latest.updatedTime // HOUR == info.updatedTime // HOUR
	then
		table.remove(versions)
	end
	table.insert(versions, item)
	all[store.state.id] = all[store.state.id] or {}
	all[store.state.id][key] = versions
end

-- Runs at the service. With no JSON it removes the key.
function DataKeys.commit(store: Node, key: string, json: string?, tags: KeyTags.KeyTags): Item
	budgets.transfer(store.dataModel, "Write", `{store.state.id}/{key}`, if json then #json else 1)
	local items, now = Cloud.store(store.dataModel, store.state.id), DataKeys.now(store)
	local info: Info = {
		createdTime = if items[key] then (items[key].info :: Info).createdTime else now,
		updatedTime = now,
		version = string.format("%016X.%010d", now, Cloud.nextSerial(store.dataModel)),
		isDeleted = json == nil,
		tags = tags,
	}
	local item: Item = { json = json or "null", info = info }
	items[key] = if json then item else nil :: any
	if store.state.family == "Standard" then
		keepVersion(store, key, item)
	end
	return item
end

-- A script's own copy of the value, and for a standard store its DataStoreKeyInfo.
function DataKeys.describe(store: Node, item: Item?): (any, any)
	if not item or (item.info :: Info).isDeleted then
		return nil, nil
	elseif store.state.family == "Ordered" then
		return Json.decode(item.json), nil
	end
	local info, keyInfo = item.info :: Info, Node.new(store.dataModel, "DataStoreKeyInfo")
	keyInfo.state = info.tags
	keyInfo.properties = { CreatedTime = info.createdTime, UpdatedTime = info.updatedTime, Version = info.version }
	return Json.decode(item.json, true), Node.handle(keyInfo)
end

return DataKeys
