--!strict
-- Reading and writing the latest value of a key, in standard and ordered data stores.
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local Cloud = require("./Cloud")
local DataKeys = require("./DataKeys")
local Handles = require("../core/Handles")
local KeyTags = require("./KeyTags")
local Log = require("../core/Log")
local Node = require("../instance/Node")
local callWithoutYielding = require("../core/callWithoutYielding")
local encodeValue = require("./encodeValue")

type Node = Node.Node
type Item = Cloud.Item

local MAX_VALUE_BYTES = 4194304
local MAX_BATCH_KEYS = 100
local LOCAL_COPY_SECONDS = 4

local describe = DataKeys.describe

local function encode(store: Node, value: any): string
	if store.state.family == "Ordered" and (type(value) ~= "number" or value % 1 ~= 0) then
		error(`103: {Handles.typeOf(value)} is not allowed in data stores.`, 0)
	end
	local json = encodeValue(value)
		or error(`104: Cannot store {Handles.typeOf(value)} in data store. It accepts only valid UTF-8 characters.`, 0)
	return if #json <= MAX_VALUE_BYTES then json else error("105: Serialized value exceeds 4MB limit.", 0)
end

local function remember(store: Node, key: string, item: Item?): Item?
	store.state.copies[key] = { item = item, expiresAt = store.dataModel.universe.now + LOCAL_COPY_SECONDS }
	return item
end

local function latest(store: Node, key: string): Item?
	return Cloud.item(store.dataModel, store.state.id, key)
end

local function fetch(store: Node, key: string): Item?
	return DataKeys.read(store, key, function(): Item?
		return latest(store, key)
	end)
end

-- `change` gets the key's item at the moment of writing and gives the new JSON, or nil to write nothing.
local function write(store: Node, key: string, tags: KeyTags.KeyTags, change: (Item?) -> string?): Item?
	DataKeys.begin(store, "Write")
	local written = Cloud.write(store.dataModel, DataKeys.FAILURE, function(): Item?
		local json = change(latest(store, key))
		return if json then DataKeys.commit(store, key, json, tags) else nil
	end)
	return written and remember(store, key, written)
end

local methods = {}

function methods.GetAsync(store: Node, keyArgument: any, options: any): (any, any)
	local key = DataKeys.check(store, keyArgument)
	if options ~= nil and not Node.get(Arguments.node(options, 2, "DataStoreGetOptions"), "UseCache") then
		return describe(store, fetch(store, key))
	end
	local copy = store.state.copies[key]
	local isCached = copy and copy.expiresAt > store.dataModel.universe.now
	return describe(store, if isCached then copy.item else remember(store, key, fetch(store, key)))
end

function methods.BatchGetAsync(store: Node, names: any): any
	if store.state.family ~= "Ordered" then
		error("BatchGetAsync is supported only on an OrderedDataStore.", 0)
	elseif #Arguments.typed(names, 1, "table") < 1 or #names > MAX_BATCH_KEYS then
		error(`BatchGetAsync takes from 1 to {MAX_BATCH_KEYS} keys.`, 0)
	end
	local keys = {}
	for _, name in ipairs(names) do
		keys[Arguments.string(name, 1)] = DataKeys.check(store, name)
	end
	for _ in keys do
		DataKeys.begin(store, "Read")
	end
	return Cloud.read(store.dataModel, DataKeys.FAILURE, function(): any
		local found = {}
		for name, key in keys do
			local value = describe(store, latest(store, key))
			found[name] = value and { value = value }
		end
		return found
	end)
end

function methods.SetAsync(store: Node, key: any, value: any, userIds: any, options: any): string?
	local json = if value == nil then error("Argument 2 missing or nil", 0) else encode(store, value)
	local tags = KeyTags.fromArguments(userIds, options, "DataStoreSetOptions")
	local item = write(store, DataKeys.check(store, key), tags, function(): string
		return json
	end) :: Item
	return if store.state.family == "Standard" then (item.info :: DataKeys.Info).version else nil
end

function methods.IncrementAsync(store: Node, key: any, delta: any, userIds: any, options: any): (any, any)
	local amount = if delta == nil then 1 else Arguments.number(delta, 2) // 1
	local tags = KeyTags.fromArguments(userIds, options, "DataStoreIncrementOptions")
	return describe(
		store,
		write(store, DataKeys.check(store, key), tags, function(old: Item?): string
			local number = if old then tonumber(old.json) else 0
			return if number and number % 1 == 0 then encode(store, number + amount) else error(DataKeys.FAILURE, 0)
		end)
	)
end

-- Gives no JSON if the transform cancels or fails. What it returned is let go here, before the request yields.
local function propose(store: Node, transform: any, seen: Item?): (string?, KeyTags.KeyTags)
	local ok, value, userIds, metadata = pcall(callWithoutYielding, transform, describe(store, seen))
	if not ok then
		Log.write(store.dataModel, "error", `Transform function error {Log.errorText(value)}`, debug.traceback())
	end
	if not ok or value == nil then
		return nil, KeyTags.NONE
	end
	return encode(store, value), KeyTags.new(userIds, metadata)
end

function methods.UpdateAsync(store: Node, keyArgument: any, transform: any): (any, any)
	local key = DataKeys.check(store, keyArgument)
	Arguments.typed(transform, 2, "function")
	while true do
		local seen = fetch(store, key)
		local json, tags = propose(store, transform, seen)
		if not json then
			return nil, nil
		end
		local written = write(store, key, tags, function(old: Item?): string?
			return if old == seen then json else nil
		end)
		if written then
			return describe(store, written)
		end
		Cloud.count(store.dataModel, "conflicts")
	end
end

function methods.RemoveAsync(store: Node, keyArgument: any): (any, any)
	local key = DataKeys.check(store, keyArgument)
	DataKeys.begin(store, "Remove")
	local removed = Cloud.write(store.dataModel, DataKeys.FAILURE, function(): Item?
		local old = latest(store, key)
		if old then
			DataKeys.commit(store, key, nil, KeyTags.NONE)
		end
		return old
	end)
	remember(store, key, nil)
	return describe(store, removed)
end

Classes.define("GlobalDataStore", { methods = methods :: any })
Classes.define("DataStoreGetOptions", { defaults = { UseCache = true } })

return {}
