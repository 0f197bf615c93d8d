--!strict
-- Data store limits: each server's budgets and their queues, the experience's quotas, and each key's throughput.
local Cloud = require("./Cloud")
local DataModel = require("../core/DataModel")
local Scheduler = require("../core/Scheduler")
local Types = require("../core/Types")

type DataModel = Types.DataModel
export type Kind = "Read" | "Write" | "Remove" | "List"
type Budget = { tokens: number, refilledAt: number, queued: number }

local QUEUE_SIZE = 30
local MEGABYTE = 1024 * 1024
-- Per minute: a server's base and its share per player, then the experience's share per user.
local RATES: { [string]: { number } } = {
	Read = { 60, 40, 40 },
	Write = { 60, 40, 20 },
	Remove = { 60, 40, 40 },
	List = { 5, 2, 2 },
}
local DROPPED: { [string]: number } = { Read = 301, Write = 302, List = 305, Remove = 306 }

local budgets = {}

local function refilled(server: DataModel, family: string, kind: Kind): Budget
	local all, now = DataModel.state(server, "dataStoreBudgets"), server.universe.now
	local perMinute = RATES[kind][1] + RATES[kind][2] * Cloud.players(server)
	local budget = all[family .. kind] or { tokens = perMinute, refilledAt = now, queued = 0 }
	all[family .. kind] = budget
	budget.tokens = math.min(budget.tokens + (now - budget.refilledAt) * perMinute / 60, perMinute)
	budget.refilledAt = now
	return budget
end

-- `family` is "Standard" or "Ordered".
function budgets.remaining(server: DataModel, family: string, kind: Kind): number
	local budget = refilled(server, family, kind)
	return math.max(math.floor(budget.tokens) - budget.queued, 0)
end

-- Waits in the queue if the budget is used up, and throws if the queue is full or the experience is over its quota.
function budgets.spend(server: DataModel, family: string, kind: Kind)
	local budget = refilled(server, family, kind)
	if budget.tokens < budget.queued + 1 then
		Cloud.count(server, "throttled")
		if budget.queued >= QUEUE_SIZE then
			error(`{DROPPED[kind]}: {kind} request dropped. Request was throttled but queue was full.`, 0)
		end
		budget.queued += 1
		repeat
			Scheduler.sleep(0)
		until refilled(server, family, kind).tokens >= 1
		budget.queued -= 1
	end
	budget.tokens -= 1
	Cloud.count(server, `data{kind}s`)
	local _, users = Cloud.population(server.universe)
	if not Cloud.withinLimit(server, family .. kind, 1, 300 + RATES[kind][3] * users) then
		Cloud.count(server, "throttled")
		error(`{family}{kind}ExperienceThrottled: Request was throttled by experience limits.`, 0)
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
