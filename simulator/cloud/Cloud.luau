--!strict
-- What the cloud services share across a universe's servers: stored data, quotas, counts and the faults a test asks for.
local DataModel = require("../core/DataModel")
local MinuteWindow = require("./MinuteWindow")
local Random = require("../datatypes/Random")
local Scheduler = require("../core/Scheduler")
local Types = require("../core/Types")

type DataModel = Types.DataModel

-- tests/support/cloud.ts describes each fault and count.
export type Cloud = {
	faults: { [string]: any },
	counts: { [string]: number },
	-- By store, then by key.
	items: { [string]: { [string]: Item } },
	-- The data stores' keys again, with every version that is kept, oldest first.
	versions: { [string]: { [string]: { Item } } },
	windows: { [string]: MinuteWindow.MinuteWindow },
	-- Its own generator, so that a request does not change what the game draws from `math.random`.
	random: any,
	serial: number,
}

-- Replaced, never changed, so that comparing identities tells whether a key has been written. It holds only text and
-- numbers: a table of the caller's would stay alive here, and look like a leak.
export type Item = { json: string, expiresAt: number?, sortKey: (string | number)?, info: any? }

local Cloud = {}

function Cloud.of(universe: Types.Universe): Cloud
	universe.state.cloud = universe.state.cloud
		or {
			faults = { latency = { 0.05, 0.15 }, messageDelay = { 0.5, 2 }, echoes = true },
			counts = setmetatable({}, {
				__index = function(): number
					return 0
				end,
			}),
			items = {},
			versions = {},
			windows = {},
			random = Random.new(universe.options.seed or 1),
			serial = 0,
		}
	return universe.state.cloud
end

function Cloud.count(dataModel: DataModel, name: string, amount: number?)
	Cloud.of(dataModel.universe).counts[name] += amount or 1
end

-- A number that rises with each call.
function Cloud.nextSerial(dataModel: DataModel): number
	local cloud = Cloud.of(dataModel.universe)
	cloud.serial += 1
	return cloud.serial
end

local function fraction(dataModel: DataModel): number
	return Cloud.of(dataModel.universe).random:NextNumber()
end

function Cloud.happens(dataModel: DataModel, fault: string): boolean
	local chance = Cloud.of(dataModel.universe).faults[fault]
	return chance ~= nil and fraction(dataModel) < chance
end

function Cloud.seconds(dataModel: DataModel, range: string): number
	local least, most = table.unpack(Cloud.of(dataModel.universe).faults[range])
	return least + fraction(dataModel) * (most - least)
end

function Cloud.players(server: DataModel): number
	return #DataModel.service(server, "Players").children
end

-- How many servers and players the experience has.
function Cloud.population(universe: Types.Universe): (number, number)
	local servers, players = 0, 0
	for _, dataModel in universe.dataModels do
		if dataModel.role == "Server" then
			servers += 1
			players += Cloud.players(dataModel)
		end
	end
	return servers, players
end

-- Adds to the named per-minute total, unless that would pass `limit`.
function Cloud.withinLimit(dataModel: DataModel, name: string, amount: number, limit: number): boolean
	local windows = Cloud.of(dataModel.universe).windows
	windows[name] = windows[name] or MinuteWindow.new()
	return MinuteWindow.tryAdd(windows[name], dataModel.universe.now, amount, limit)
end

function Cloud.hasAccess(dataModel: DataModel): boolean
	return dataModel.options.apiAccess ~= false or dataModel.options.isStudio == false
end

function Cloud.store(dataModel: DataModel, name: string): { [string]: Item }
	local items = Cloud.of(dataModel.universe).items
	items[name] = items[name] or {}
	return items[name]
end

function Cloud.item(dataModel: DataModel, storeName: string, key: string): Item?
	local item = Cloud.store(dataModel, storeName)[key]
	return if item and (item.expiresAt or math.huge) > dataModel.universe.now then item else nil
end

-- The keys whose items have not expired, in order. The others are dropped.
function Cloud.keys(dataModel: DataModel, storeName: string): { string }
	local keys, items = {}, Cloud.store(dataModel, storeName)
	for key in items do
		if Cloud.item(dataModel, storeName, key) then
			table.insert(keys, key)
		else
			items[key] = nil
		end
	end
	table.sort(keys)
	return keys
end

local function travel(dataModel: DataModel)
	Scheduler.sleep(Cloud.seconds(dataModel, "latency") / 2)
end

-- The way to the service, on which a request may hang or fail having done nothing.
function Cloud.reach(dataModel: DataModel, failure: string)
	if Cloud.happens(dataModel, "hangs") then
		Scheduler.sleep(Cloud.seconds(dataModel, "latency") + 60)
	end
	travel(dataModel)
	if Cloud.of(dataModel.universe).faults.isDown or Cloud.happens(dataModel, "fails") then
		error(failure, 0)
	end
end

-- Runs `look` at the service. Its answer is already old when it arrives.
function Cloud.read<T>(dataModel: DataModel, failure: string, look: () -> T): T
	Cloud.reach(dataModel, failure)
	local answer = look()
	travel(dataModel)
	return answer
end

-- Runs `commit` at the service and gives its result. The call may throw although that has run, or is yet to.
function Cloud.write(dataModel: DataModel, failure: string, commit: () -> ...any): any
	Cloud.reach(dataModel, failure)
	if Cloud.happens(dataModel, "throwsThenLands") then
		Scheduler.after(dataModel, fraction(dataModel) * 10, function()
			pcall(commit)
		end)
		error(failure, 0)
	end
	local result = commit()
	travel(dataModel)
	if Cloud.happens(dataModel, "landsThenThrows") then
		error(failure, 0)
	end
	return result
end

return Cloud
