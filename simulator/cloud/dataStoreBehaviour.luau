--!strict
-- Reading and writing standard and ordered data stores. Old versions, metadata options and listing are not modelled.
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local Clocks = require("../core/Clocks")
local Cloud = require("./Cloud")
local Handles = require("../core/Handles")
local Json = require("../services/Json")
local Log = require("../core/Log")
local Node = require("../instance/Node")
local budgets = require("./dataStoreBudgets")
local callWithoutYielding = require("../core/callWithoutYielding")
local encodeValue = require("./encodeValue")

type Node = Node.Node
type Item = Cloud.Item

local MAX_KEY_BYTES = 50
local MAX_VALUE_BYTES = 4194304
local LOCAL_COPY_SECONDS = 4
local FAILURE = "502: API Services rejected request with error. HTTP 500 (Internal Server Error)"

local function begin(store: Node, kind: budgets.Kind)
	if not Cloud.hasAccess(store.dataModel) then
		error("403: Studio access to APIs is not allowed. StudioAccessToApisNotAllowed", 0)
	end
	budgets.spend(store.dataModel, store.state.family, kind)
end

local function checkKey(value: any): string
	local key = Arguments.string(value, 1)
	if key == "" then
		error("101: Key name can't be empty.", 0)
	elseif #key > MAX_KEY_BYTES then
		error("102: Key name exceeds the 50 character limit.", 0)
	end
	return key
end

local function encode(store: Node, value: any): string
	if store.state.family == "Ordered" and (type(value) ~= "number" or value % 1 ~= 0) then
		error(`103: {Handles.typeOf(value)} is not allowed in data stores.`, 0)
	end
	local json = encodeValue(value)
		or error(`104: Cannot store {Handles.typeOf(value)} in data store. It accepts only valid UTF-8 characters.`, 0)
	return if #json <= MAX_VALUE_BYTES then json else error("105: Serialized value exceeds 4MB limit.", 0)
end

-- The value, and for a standard store its DataStoreKeyInfo.
local function describe(store: Node, item: Item?): (any, any)
	if not item or store.state.family == "Ordered" then
		return item and Json.decode(item.json), nil
	end
	local info = Node.new(store.dataModel, "DataStoreKeyInfo")
	info.state, info.properties = item.info, table.clone(item.info.properties)
	return Json.decode(item.json), Node.handle(info)
end

local function remember(store: Node, key: string, item: Item?): Item?
	store.state.copies[key] = { item = item, expiresAt = store.dataModel.universe.now + LOCAL_COPY_SECONDS }
	return item
end

local function fetch(store: Node, key: string): Item?
	begin(store, "Read")
	local item = Cloud.read(store.dataModel, store.state.id, key, FAILURE)
	budgets.transfer(store.dataModel, "Read", `{store.state.id}/{key}`, if item then #item.json else 1)
	return item
end

-- `change` gets the key's item at the moment of writing and gives the new JSON, or nil to write nothing.
local function write(store: Node, key: string, userIds: any, metadata: any, change: (Item?) -> string?): Item?
	local dataModel, items = store.dataModel, Cloud.store(store.dataModel, store.state.id)
	begin(store, "Write")
	local written = Cloud.write(dataModel, FAILURE, function(): Item?
		local old = items[key]
		local json = change(old)
		if not json then
			return nil
		end
		budgets.transfer(dataModel, "Write", `{store.state.id}/{key}`, #json)
		local now, revision = math.floor(Clocks.unix(dataModel) * 1000), if old then old.info.revision + 1 else 1
		local properties = {
			CreatedTime = if old then old.info.properties.CreatedTime else now,
			UpdatedTime = now,
			Version = string.format("%010d", revision),
		}
		local info = { revision = revision, properties = properties, userIds = userIds, metadata = metadata }
		items[key] = { json = json, info = info }
		return items[key]
	end)
	return written and remember(store, key, written)
end

local methods = {}

function methods.GetAsync(store: Node, keyArgument: any, options: any): (any, any)
	local key = checkKey(keyArgument)
	if options ~= nil and not Node.get(Arguments.node(options, 2, "DataStoreGetOptions"), "UseCache") then
		return describe(store, fetch(store, key))
	end
	local copy = store.state.copies[key]
	local isCached = copy and copy.expiresAt > store.dataModel.universe.now
	return describe(store, if isCached then copy.item else remember(store, key, fetch(store, key)))
end

function methods.SetAsync(store: Node, key: any, value: any, userIds: any): string?
	local json = if value == nil then error("Argument 2 missing or nil", 0) else encode(store, value)
	local item = write(store, checkKey(key), userIds, nil, function(): string
		return json
	end) :: Item
	return if store.state.family == "Standard" then item.info.properties.Version else nil
end

function methods.IncrementAsync(store: Node, key: any, delta: any, userIds: any): (any, any)
	local amount = if delta == nil then 1 else Arguments.number(delta, 2) // 1
	return describe(
		store,
		write(store, checkKey(key), userIds, nil, function(old: Item?): string
			local number = if old then tonumber(old.json) else 0
			return if number and number % 1 == 0 then encode(store, number + amount) else error(FAILURE, 0)
		end)
	)
end

function methods.UpdateAsync(store: Node, keyArgument: any, transform: any): (any, any)
	local key = checkKey(keyArgument)
	Arguments.typed(transform, 2, "function")
	while true do
		local seen = fetch(store, key)
		local ok, value, userIds, metadata = pcall(callWithoutYielding, transform, describe(store, seen))
		if not ok then
			Log.write(store.dataModel, "error", `Transform function error {Log.errorText(value)}`, debug.traceback())
		end
		if not ok or value == nil then
			return nil, nil
		end
		local json = encode(store, value)
		local written = write(store, key, userIds, metadata, function(old: Item?): string?
			return if old == seen then json else nil
		end)
		if written then
			return describe(store, written)
		end
		Cloud.count(store.dataModel, "conflicts")
	end
end

function methods.RemoveAsync(store: Node, keyArgument: any): (any, any)
	local key, items = checkKey(keyArgument), Cloud.store(store.dataModel, store.state.id)
	begin(store, "Remove")
	local removed = Cloud.write(store.dataModel, FAILURE, function(): Item?
		local old = items[key]
		items[key] = nil
		return old
	end)
	remember(store, key, nil)
	return describe(store, removed)
end

local function getSortedAsync(store: Node, ascending: any, pageSize: any, least: number?, most: number?): any
	local size = Arguments.number(pageSize, 2)
	if size < 1 or size > 100 then
		error("106: PageSize must be within a predefined range.", 0)
	end
	begin(store, "List")
	Cloud.reach(store.dataModel, FAILURE)
	local rows = {}
	for key, item in Cloud.store(store.dataModel, store.state.id) do
		local value = tonumber(item.json) :: number
		if value >= (least or value) and value <= (most or value) then
			table.insert(rows, { key = key, value = value })
		end
	end
	table.sort(rows, function(left: any, right: any): boolean
		return if left.value == right.value then left.key < right.key else (left.value < right.value) == ascending
	end)
	local pages = Node.new(store.dataModel, "DataStorePages")
	pages.state = { store = store, rows = rows, size = size, first = 1 }
	return Node.handle(pages)
end

local function isFinished(pages: Node): boolean
	return pages.state.first + pages.state.size > #pages.state.rows
end

Classes.define("GlobalDataStore", { methods = methods :: any })
Classes.define("OrderedDataStore", { methods = { GetSortedAsync = getSortedAsync } })
Classes.define("DataStoreGetOptions", { defaults = { UseCache = true } })

Classes.define("DataStoreKeyInfo", {
	methods = {
		GetUserIds = function(info: Node): any
			return table.clone(info.state.userIds or {})
		end,
		GetMetadata = function(info: Node): any
			return table.clone(info.state.metadata or {})
		end,
	},
})

Classes.define("DataStorePages", {
	getters = { IsFinished = isFinished },
	methods = {
		GetCurrentPage = function(pages: Node): any
			local state = pages.state
			return table.move(state.rows, state.first, state.first + state.size - 1, 1, {})
		end,
		AdvanceToNextPageAsync = function(pages: Node)
			if isFinished(pages) then
				error("No pages to advance to", 0)
			end
			begin(pages.state.store, "List")
			Cloud.reach(pages.dataModel, FAILURE)
			pages.state.first += pages.state.size
		end,
	},
})

return {}
