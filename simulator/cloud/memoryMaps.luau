--!strict
-- Hash maps and sorted maps. A sorted map is a hash map whose items may have a sort key.
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local Cloud = require("./Cloud")
local Json = require("../services/Json")
local MemoryItems = require("./MemoryItems")
local Node = require("../instance/Node")
local Pages = require("./Pages")
local callWithoutYielding = require("../core/callWithoutYielding")

type Node = Node.Node
type Item = Cloud.Item
-- An item with its key, or a bound of a range, which may lack either key.
type Row = { key: string?, sortKey: any, json: string? }

local MAX_KEY_LENGTH = 128
local MAX_UPDATE_ATTEMPTS = 10
local MAX_ROWS = 200
local SORT_KEY_RANKS: { [string]: number } = { number = 1, string = 2, ["nil"] = 3 }

local function isSorted(map: Node): boolean
	return map.className == "MemoryStoreSortedMap"
end

local function checkKey(value: any): string
	local key = Arguments.string(value, 1)
	return if key ~= "" and #key <= MAX_KEY_LENGTH then key else error("InvalidRequest: The key is invalid.", 0)
end

local function checkSortKey(sortKey: any): any
	if not SORT_KEY_RANKS[type(sortKey)] or sortKey ~= sortKey or #tostring(sortKey) > MAX_KEY_LENGTH then
		error("InvalidRequest: Unable to convert sortKey to a valid number or string.", 0)
	end
	return sortKey
end

local function newItem(map: Node, value: any, sortKey: any): Item
	return { json = MemoryItems.encode(value), sortKey = if isSorted(map) then checkSortKey(sortKey) else nil }
end

local function describe(map: Node, item: Item?): ...any
	local value = item and Json.decode(item.json)
	if isSorted(map) then
		return value, item and item.sortKey
	end
	return value
end

-- The reference says that a single key is limited, and not to what, so a test chooses.
local function limitKey(map: Node, key: string)
	local limit = Cloud.of(map.dataModel.universe).faults.requestsPerKey
	if limit and not Cloud.withinLimit(map.dataModel, `{map.state.id}/{key}`, 1, limit) then
		Cloud.count(map.dataModel, "throttled")
		MemoryItems.read(map, function() end)
		error("PartitionRequestsOverLimit: Exceeded the partition's request unit limit.", 0)
	end
end

local function fetch(map: Node, key: string): Item?
	limitKey(map, key)
	return MemoryItems.read(map, function(): Item?
		return MemoryItems.find(map, key)
	end)
end

local methods = {}

function methods.GetAsync(map: Node, key: any): ...any
	return describe(map, fetch(map, checkKey(key)))
end

function methods.SetAsync(map: Node, keyArgument: any, value: any, expiration: any, sortKey: any): boolean
	local key, item = checkKey(keyArgument), newItem(map, value, sortKey)
	local seconds = MemoryItems.checkExpiration(expiration, 3)
	limitKey(map, key)
	return MemoryItems.write(map, function(): boolean
		local hadValue = MemoryItems.find(map, key) ~= nil
		MemoryItems.put(map, key, item, seconds)
		return hadValue
	end)
end

function methods.UpdateAsync(map: Node, keyArgument: any, transform: any, expiration: any): ...any
	local key, seconds = checkKey(keyArgument), MemoryItems.checkExpiration(expiration, 3)
	Arguments.typed(transform, 2, "function")
	for _ = 1, MAX_UPDATE_ATTEMPTS do
		local seen = fetch(map, key)
		local ok, value, sortKey = pcall(callWithoutYielding, transform, describe(map, seen))
		if not ok then
			error(`TransformCallbackFailed: {value}`, 0)
		elseif value == nil then
			return nil
		end
		local item = newItem(map, value, sortKey)
		local isWritten = MemoryItems.write(map, function(): boolean
			local isUnchanged = MemoryItems.find(map, key) == seen
			if isUnchanged then
				MemoryItems.put(map, key, item, seconds)
			end
			return isUnchanged
		end)
		if isWritten then
			return describe(map, item)
		end
		Cloud.count(map.dataModel, "conflicts")
	end
	error("UpdateConflict: Exceeded the most retries.", 0)
end

function methods.RemoveAsync(map: Node, keyArgument: any)
	local key = checkKey(keyArgument)
	limitKey(map, key)
	MemoryItems.write(map, function()
		MemoryItems.remove(map, key)
	end)
end

local function readRows(map: Node): { Row }
	return MemoryItems.read(map, function(): { Row }
		local rows: { Row } = {}
		for index, key in MemoryItems.keys(map) do
			local item = MemoryItems.find(map, key) :: Item
			rows[index] = { key = key, sortKey = item.sortKey, json = item.json }
		end
		return rows
	end)
end

local function present(row: Row): any
	return { key = row.key, sortKey = row.sortKey, value = Json.decode(row.json :: string) }
end

local function listItemsAsync(map: Node, count: any): any
	local pageSize = MemoryItems.checkCount(count, 1, MAX_ROWS)
	local rows = readRows(map)
	MemoryItems.spend(map, math.min(pageSize, #rows))
	return Pages.new(map.dataModel, "MemoryStoreHashMapPages", {
		rows = rows,
		pageSize = pageSize,
		present = present,
		request = function(units: number)
			MemoryItems.read(map, function() end)
			MemoryItems.spend(map, units)
		end,
	})
end

-- A bound with only a sort key neither precedes nor follows the items that have it, so they are left out.
local function precedes(left: Row, right: Row): boolean
	if type(left.sortKey) ~= type(right.sortKey) then
		return SORT_KEY_RANKS[type(left.sortKey)] < SORT_KEY_RANKS[type(right.sortKey)]
	elseif left.sortKey ~= right.sortKey then
		return left.sortKey < right.sortKey
	end
	return left.key ~= nil and right.key ~= nil and left.key < right.key
end

local function checkBound(bound: any, position: number): Row?
	if type(bound) ~= "table" then
		-- Before there were sort keys, a bound was a key.
		return if bound == nil or bound == "" then nil else { key = Arguments.string(bound, position) }
	elseif bound.key == nil and bound.sortKey == nil then
		return nil
	end
	return { key = bound.key and Arguments.string(bound.key, position), sortKey = checkSortKey(bound.sortKey) }
end

local function getRangeAsync(map: Node, direction: any, countArgument: any, lowerBound: any, upperBound: any): any
	local isAscending = Arguments.enum(direction, 1, "SortDirection").Name == "Ascending"
	local count = MemoryItems.checkCount(countArgument, 2, MAX_ROWS)
	local lower, upper = checkBound(lowerBound, 3), checkBound(upperBound, 4)
	local rows, range = readRows(map), {}
	table.sort(rows, precedes)
	for place = 1, #rows do
		local row = rows[if isAscending then place else #rows + 1 - place]
		if #range < count and (not lower or precedes(lower, row)) and (not upper or precedes(row, upper)) then
			table.insert(range, present(row))
		end
	end
	MemoryItems.spend(map, math.max(#range - 1, 0))
	return range
end

local function getSizeAsync(map: Node): number
	return #readRows(map)
end

Classes.define("MemoryStoreHashMap", { methods = methods :: any })
Classes.define("MemoryStoreHashMap", { methods = { ListItemsAsync = listItemsAsync } })
Classes.define("MemoryStoreSortedMap", { methods = methods :: any })
Classes.define("MemoryStoreSortedMap", { methods = { GetRangeAsync = getRangeAsync, GetSizeAsync = getSizeAsync } })

return {}
