--!strict
-- What hash maps, sorted maps and queues share: access, the experience's quotas, and the limits on an item.
local Arguments = require("../instance/Arguments")
local Cloud = require("./Cloud")
local Node = require("../instance/Node")
local encodeValue = require("./encodeValue")

type Node = Node.Node
type Item = Cloud.Item

local MAX_VALUE_BYTES = 32 * 1024
local MAX_EXPIRATION = 3888000
local FAILURE = "InternalError: Internal error."
local ID_PREFIX = "Memory/"

local MemoryItems = {}

function MemoryItems.open(service: Node, className: string, name: any): Node
	local structure = Node.new(service.dataModel, className)
	structure.state.id = `{ID_PREFIX}{className}/{Arguments.string(name, 1)}`
	return structure
end

local function users(structure: Node): number
	return math.max(select(2, Cloud.population(structure.dataModel.universe)), 1)
end

function MemoryItems.spend(structure: Node, units: number)
	local dataModel = structure.dataModel
	if dataModel.role == "Client" then
		error("InvalidClientAccess: MemoryStoreService must be called from server.", 0)
	elseif Cloud.of(dataModel.universe).faults.isUnpublished then
		error("UnpublishedPlace: You must publish this place to use MemoryStoreService.", 0)
	elseif not Cloud.hasAccess(dataModel) then
		error("AccessDenied: Unauthorized to access game data.", 0)
	end
	Cloud.count(dataModel, "memoryUnits", units)
	if not Cloud.withinLimit(dataModel, "memoryUnits", units, 1000 + 120 * users(structure)) then
		Cloud.count(dataModel, "throttled")
		error("TotalRequestsOverLimit: Exceeded the experience's request unit limit.", 0)
	end
end

-- Each spends one request unit.
function MemoryItems.read<T>(structure: Node, look: () -> T): T
	MemoryItems.spend(structure, 1)
	return Cloud.read(structure.dataModel, FAILURE, look)
end

function MemoryItems.write(structure: Node, commit: () -> ...any): any
	MemoryItems.spend(structure, 1)
	return Cloud.write(structure.dataModel, FAILURE, commit)
end

function MemoryItems.find(structure: Node, key: string): Item?
	return Cloud.item(structure.dataModel, structure.state.id, key)
end

-- In alphabetical order.
function MemoryItems.keys(structure: Node): { string }
	return Cloud.keys(structure.dataModel, structure.state.id)
end

function MemoryItems.checkExpiration(value: any, position: number): number
	local seconds = Arguments.number(value, position)
	if not (seconds >= 0 and seconds <= MAX_EXPIRATION) then
		error(`InvalidExpirationTime: The field 'expiration' must be between 0 and {MAX_EXPIRATION}.`, 0)
	end
	return seconds // 1
end

function MemoryItems.checkCount(value: any, position: number, most: number): number
	local count = Arguments.number(value, position) // 1
	if count < 1 or count > most then
		error(`InvalidRequest: The field 'count' must be between 1 and {most}.`, 0)
	end
	return count
end

function MemoryItems.encode(value: any): string
	local json = value ~= nil and encodeValue(value) or error("InvalidRequest: Can't convert value to JSON.", 0)
	return if #json <= MAX_VALUE_BYTES then json else error("ItemValueSizeTooLarge: The value is over 32 KB.", 0)
end

local function bytesOf(key: string, item: Item?): number
	return if item then #key + #item.json + #tostring(item.sortKey or "") else 0
end

local function bytesStored(structure: Node): number
	local bytes, universe = 0, structure.dataModel.universe
	for id, items in Cloud.of(universe).items do
		for key, item in if id:sub(1, #ID_PREFIX) == ID_PREFIX then items else {} do
			bytes += if item.expiresAt :: number > universe.now then bytesOf(key, item) else 0
		end
	end
	return bytes
end

-- Runs at the service. Only what takes more room than before is refused for want of it.
function MemoryItems.put(structure: Node, key: string, item: Item, expiration: number)
	local growth = bytesOf(key, item) - bytesOf(key, MemoryItems.find(structure, key))
	if growth > 0 and bytesStored(structure) + growth > (64 + 1.2 * users(structure)) * 1024 then
		error("TotalMemoryOverLimit: Exceeded the experience's memory quota.", 0)
	end
	item.expiresAt = structure.dataModel.universe.now + expiration
	Cloud.store(structure.dataModel, structure.state.id)[key] = item
end

function MemoryItems.remove(structure: Node, key: string)
	Cloud.store(structure.dataModel, structure.state.id)[key] = nil
end

return MemoryItems
