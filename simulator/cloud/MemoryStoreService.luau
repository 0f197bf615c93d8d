--!strict
-- Hash maps, within the experience's quotas. Sorted maps, queues and listing are not modelled.
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local Cloud = require("./Cloud")
local Json = require("../services/Json")
local Node = require("../instance/Node")
local callWithoutYielding = require("../core/callWithoutYielding")
local encodeValue = require("./encodeValue")

type Node = Node.Node
type Item = Cloud.Item

local MAX_KEY_LENGTH = 128
local MAX_VALUE_BYTES = 32 * 1024
local MAX_EXPIRATION = 3888000
local MAX_UPDATE_ATTEMPTS = 10
local FAILURE = "InternalError: Internal error."

local function users(map: Node): number
	return math.max(select(2, Cloud.population(map.dataModel.universe)), 1)
end

local function spend(map: Node)
	local dataModel = map.dataModel
	if dataModel.role == "Client" then
		error("InvalidClientAccess: MemoryStoreService must be called from server.", 0)
	elseif not Cloud.hasAccess(dataModel) then
		error("AccessDenied: You must publish this place to the web to access MemoryStore.", 0)
	end
	Cloud.count(dataModel, "memoryUnits")
	if not Cloud.withinLimit(dataModel, "memoryUnits", 1, 1000 + 120 * users(map)) then
		Cloud.count(dataModel, "throttled")
		error("TotalRequestsOverLimit: Exceeded the experience's request unit limit.", 0)
	end
end

local function checkKey(value: any): string
	local key = Arguments.string(value, 1)
	return if key ~= "" and #key <= MAX_KEY_LENGTH then key else error("InvalidRequest: The key is invalid.", 0)
end

local function checkExpiration(value: any): number
	local seconds = Arguments.number(value, 3)
	if not (seconds >= 1 and seconds <= MAX_EXPIRATION) then
		error(`InvalidExpirationTime: The field 'expiration' must be between 1 and {MAX_EXPIRATION}.`, 0)
	end
	return seconds // 1
end

local function encode(value: any): string
	local json = encodeValue(value) or error("InvalidRequest: Can't convert value to JSON.", 0)
	return if #json <= MAX_VALUE_BYTES then json else error("ItemValueSizeTooLarge: The value is over 32 KB.", 0)
end

local function bytesStored(map: Node): number
	local bytes, universe = 0, map.dataModel.universe
	for id, items in Cloud.of(universe).items do
		for key, item in if id:match("^HashMap/") then items else {} do
			bytes += if item.expiresAt :: number > universe.now then #key + #item.json else 0
		end
	end
	return bytes
end

local function put(map: Node, key: string, json: string, expiration: number)
	local old = Cloud.item(map.dataModel, map.state.id, key)
	local growth = #json - (if old then #old.json else -#key)
	if growth > 0 and bytesStored(map) + growth > (64 + 1.2 * users(map)) * 1024 then
		error("TotalMemoryOverLimit: Exceeded the experience's memory quota.", 0)
	end
	local expiresAt = map.dataModel.universe.now + expiration
	Cloud.store(map.dataModel, map.state.id)[key] = { json = json, expiresAt = expiresAt }
end

local function fetch(map: Node, key: string): Item?
	spend(map)
	return Cloud.read(map.dataModel, map.state.id, key, FAILURE)
end

local methods = {}

function methods.GetAsync(map: Node, key: any): any
	local item = fetch(map, checkKey(key))
	return item and Json.decode(item.json)
end

function methods.SetAsync(map: Node, keyArgument: any, value: any, expiration: any): boolean
	local key, json, seconds = checkKey(keyArgument), encode(value), checkExpiration(expiration)
	spend(map)
	return Cloud.write(map.dataModel, FAILURE, function(): boolean
		local hadValue = Cloud.item(map.dataModel, map.state.id, key) ~= nil
		put(map, key, json, seconds)
		return hadValue
	end)
end

function methods.UpdateAsync(map: Node, keyArgument: any, transform: any, expiration: any): any
	local key, seconds = checkKey(keyArgument), checkExpiration(expiration)
	Arguments.typed(transform, 2, "function")
	for _ = 1, MAX_UPDATE_ATTEMPTS do
		local seen = fetch(map, key)
		local ok, value = pcall(callWithoutYielding, transform, seen and Json.decode(seen.json))
		if not ok then
			error(`TransformCallbackFailed: {value}`, 0)
		elseif value == nil then
			return nil
		end
		local json = encode(value)
		spend(map)
		local isWritten = Cloud.write(map.dataModel, FAILURE, function(): boolean
			local isUnchanged = Cloud.item(map.dataModel, map.state.id, key) == seen
			if isUnchanged then
				put(map, key, json, seconds)
			end
			return isUnchanged
		end)
		if isWritten then
			return Json.decode(json)
		end
		Cloud.count(map.dataModel, "conflicts")
	end
	error("UpdateConflict: Exceeded the most retries.", 0)
end

function methods.RemoveAsync(map: Node, keyArgument: any)
	local key = checkKey(keyArgument)
	spend(map)
	Cloud.write(map.dataModel, FAILURE, function()
		Cloud.store(map.dataModel, map.state.id)[key] = nil
	end)
end

Classes.define("MemoryStoreHashMap", { methods = methods :: any })

Classes.define("MemoryStoreService", {
	methods = {
		GetHashMap = function(service: Node, name: any): any
			local map = Node.new(service.dataModel, "MemoryStoreHashMap")
			map.state.id = `HashMap/{Arguments.string(name, 1)}`
			return Node.handle(map)
		end,
	},
})

return {}
