--!strict
-- Queues. An item's key is its place in the order of adding, and its `info` has its priority and who last read it.
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local Cloud = require("./Cloud")
local Json = require("../services/Json")
local MemoryItems = require("./MemoryItems")
local Node = require("../instance/Node")
local Scheduler = require("../core/Scheduler")

type Node = Node.Node
type Item = Cloud.Item
type Info = { priority: number, readId: string?, hiddenUntil: number }

local MAX_READ = 100
local POLL_SECONDS = 2

local function infoOf(queue: Node, key: string): Info
	return (MemoryItems.find(queue, key) :: Item).info :: Info
end

local function isHidden(queue: Node, key: string): boolean
	return infoOf(queue, key).hiddenUntil > queue.dataModel.universe.now
end

-- In the order in which they are read.
local function visibleKeys(queue: Node): { string }
	local keys = {}
	for _, key in MemoryItems.keys(queue) do
		if not isHidden(queue, key) then
			table.insert(keys, key)
		end
	end
	table.sort(keys, function(left: string, right: string): boolean
		local lead = infoOf(queue, left).priority - infoOf(queue, right).priority
		return lead > 0 or (lead == 0 and left < right)
	end)
	return keys
end

-- Runs at the service: hides the items that it gives.
local function take(queue: Node, count: number, least: number, readId: string): { any }
	local keys, values = visibleKeys(queue), {}
	for index = 1, if #keys >= least then math.min(count, #keys) else 0 do
		local info = infoOf(queue, keys[index])
		info.readId, info.hiddenUntil = readId, queue.dataModel.universe.now + queue.state.invisibilityTimeout
		values[index] = Json.decode((MemoryItems.find(queue, keys[index]) :: Item).json)
	end
	return values
end

local methods = {}

function methods.AddAsync(queue: Node, value: any, expiration: any, priority: any)
	local info: Info = { priority = Arguments.number(priority or 0, 3), hiddenUntil = -math.huge }
	local item: Item = { json = MemoryItems.encode(value), info = info }
	local seconds = MemoryItems.checkExpiration(expiration, 2)
	MemoryItems.write(queue, function()
		MemoryItems.put(queue, string.format("%08d", Cloud.nextSerial(queue.dataModel)), item, seconds)
	end)
end

function methods.ReadAsync(queue: Node, countArgument: any, allOrNothing: any, waitTimeout: any): (any, string)
	local count, seconds = MemoryItems.checkCount(countArgument, 1, MAX_READ), Arguments.number(waitTimeout or -1, 3)
	local universe, readId = queue.dataModel.universe, `read-{Cloud.nextSerial(queue.dataModel)}`
	local deadline = if seconds < 0 then math.huge else universe.now + seconds
	while true do
		local values = MemoryItems.write(queue, function(): { any }
			return take(queue, count, if allOrNothing then count else 1, readId)
		end)
		if #values > 0 or universe.now >= deadline then
			MemoryItems.spend(queue, math.max(#values - 1, 0))
			return values, readId
		end
		Scheduler.sleep(math.min(POLL_SECONDS, deadline - universe.now))
	end
end

function methods.RemoveAsync(queue: Node, id: any)
	local readId = Arguments.string(id, 1)
	MemoryItems.write(queue, function()
		for _, key in MemoryItems.keys(queue) do
			if infoOf(queue, key).readId == readId and isHidden(queue, key) then
				MemoryItems.remove(queue, key)
			end
		end
	end)
end

function methods.GetSizeAsync(queue: Node, excludeInvisible: any): number
	return MemoryItems.read(queue, function(): number
		return if excludeInvisible then #visibleKeys(queue) else #MemoryItems.keys(queue)
	end)
end

Classes.define("MemoryStoreQueue", { methods = methods :: any })

return {}
