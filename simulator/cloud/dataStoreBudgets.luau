--!strict
-- Data store limits: each server's budgets and their queues, the experience's quotas, and each key's throughput.
local Cloud = require("./Cloud")
local DataModel = require("../core/DataModel")
local Scheduler = require("../core/Scheduler")
local Types = require("../core/Types")

type DataModel = Types.DataModel
export type Kind = "Read" | "Write" | "Remove" | "List" | "RemoveVersion"
type Budget = { base: number, perPlayer: number, tokens: number, refilledAt: number, queued: number }

local QUEUE_SIZE = 30
local MEGABYTE = 1024 * 1024
-- Per minute: a server's base and its share per player, then the experience's share per user.
local RATES: { [string]: { number } } = {
	StandardRead = { 60, 40, 40 },
	StandardWrite = { 60, 40, 20 },
	StandardRemove = { 60, 40, 40 },
	StandardRemoveVersion = { 5, 2, 40 },
	StandardList = { 5, 2, 2 },
	OrderedRead = { 60, 40, 40 },
	OrderedWrite = { 30, 5, 20 },
	OrderedRemove = { 30, 5, 40 },
	OrderedList = { 5, 2, 2 },
}
local DROPPED: { [string]: number } = { Read = 301, Write = 302, List = 305, Remove = 306, RemoveVersion = 306 }

local budgets = {}

-- `name` is one of RATES.
function budgets.defaultRate(name: string): (number, number)
	return RATES[name][1], RATES[name][2]
end

local function refilled(server: DataModel, name: string): Budget
	local all, now = DataModel.state(server, "dataStoreBudgets"), server.universe.now
	local budget: Budget = all[name]
		or { base = RATES[name][1], perPlayer = RATES[name][2], tokens = math.huge, refilledAt = now, queued = 0 }
	all[name] = budget
	local perMinute = budget.base + budget.perPlayer * Cloud.players(server)
	budget.tokens = math.min(budget.tokens + (now - budget.refilledAt) * perMinute / 60, perMinute)
	budget.refilledAt = now
	return budget
end

function budgets.setRate(server: DataModel, name: string, base: number, perPlayer: number)
	local budget = refilled(server, name)
	budget.base, budget.perPlayer = base, perPlayer
end

function budgets.remaining(server: DataModel, name: string): number
	local budget = refilled(server, name)
	return math.max(math.floor(budget.tokens) - budget.queued, 0)
end

-- Waits in the queue if the budget is used up, and throws if the queue is full or the experience is over its quota.
-- `family` is "Standard" or "Ordered".
function budgets.spend(server: DataModel, family: string, kind: Kind)
	local name = family .. kind
	local budget = refilled(server, name)
	if budget.tokens < budget.queued + 1 then
		Cloud.count(server, "throttled")
		if budget.queued >= QUEUE_SIZE then
			error(`{DROPPED[kind]}: {kind} request dropped. Request was throttled but queue was full.`, 0)
		end
		budget.queued += 1
		repeat
			Scheduler.sleep(0)
		until refilled(server, name).tokens >= 1
		budget.queued -= 1
	end
	budget.tokens -= 1
	Cloud.count(server, `data{kind}s`)
	local _, users = Cloud.population(server.universe)
	if not Cloud.withinLimit(server, name, 1, 300 + RATES[name][3] * users) then
		Cloud.count(server, "throttled")
		error(`{name}ExperienceThrottled: Request was throttled by experience limits.`, 0)
	end
end

function budgets.transfer(server: DataModel, kind: Kind, fullKey: string, bytes: number)
	local limit = if kind == "Read" then 25 * MEGABYTE else 4 * MEGABYTE
	if not Cloud.withinLimit(server, `{kind} {fullKey}`, math.ceil(bytes / 1024) * 1024, limit) then
		Cloud.count(server, "throttled")
		error("KeyThrottled: Request was throttled because the key's throughput limit was exceeded.", 0)
	end
end

return budgets
