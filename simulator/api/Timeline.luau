--!strict
-- Passing time for a test: by running frames when called from outside, and by yielding from inside a simulated script.
local Context = require("../core/Context")
local Scheduler = require("../core/Scheduler")
local Types = require("../core/Types")
local Universe = require("../core/Universe")

type Universe = Types.Universe

local DEFAULT_PATIENCE = 30
-- How long a test's script may be suspended on something other than a timer.
local STALL_SECONDS = 600

local Timeline = {}

function Timeline.frame(universe: Universe)
	if Context.current() then
		Scheduler.sleep(0)
	else
		Universe.step(universe)
	end
end

function Timeline.wait(universe: Universe, seconds: number?)
	if Context.current() then
		Scheduler.sleep(seconds or 0)
		return
	end
	local deadline = universe.now + (seconds or 0)
	repeat
		Universe.step(universe)
	until universe.now >= deadline
end

-- Gives the check's value, or nil once `seconds` have passed.
function Timeline.poll(universe: Universe, check: () -> any, seconds: number): any
	local deadline = universe.now + seconds
	local value = check()
	while not value and universe.now < deadline do
		Timeline.frame(universe)
		value = check()
	end
	return value or nil
end

local function withTrace(problem: any): any
	return if type(problem) == "table" then problem else debug.traceback(tostring(problem), 2)
end

-- Runs `body` as a script until it returns, and returns or throws what it did.
function Timeline.run(context: Types.Context, body: () -> ...any): ...any
	local dataModel = context.vm.dataModel
	assert(not dataModel.isClosed, `This {dataModel.role} DataModel has closed`)
	local universe = dataModel.universe
	local outcome: any
	local thread = Context.newThread(context, function()
		outcome = table.pack(xpcall(body, withTrace))
	end)
	Scheduler.resume(thread)
	if not Context.current() then
		Scheduler.drain(universe)
	end
	local lastBusy = universe.now
	while not outcome do
		if Scheduler.jobs[thread] then
			lastBusy = universe.now
		end
		assert(coroutine.status(thread) ~= "dead", "The test's script was stopped before it returned")
		if universe.now - lastBusy > STALL_SECONDS then
			error(
				debug.traceback(thread, `The test's script has not been resumed for {STALL_SECONDS} simulated seconds`),
				0
			)
		end
		Timeline.frame(universe)
	end
	if not outcome[1] then
		error(outcome[2], 0)
	end
	return table.unpack(outcome, 2, outcome.n)
end

-- A new table with the Timeline members of studioTypes.d.ts.
function Timeline.members(universe: Universe): { [string]: any }
	local members = {}

	function members.wait(seconds: number?)
		Timeline.wait(universe, seconds)
	end

	function members.frames(count: number)
		for _ = 1, count do
			Timeline.frame(universe)
		end
	end

	function members.waitUntil(check: () -> any, seconds: number?): any
		local patience = seconds or DEFAULT_PATIENCE
		return Timeline.poll(universe, check, patience) or error(`Still waiting after {patience} simulated seconds`, 2)
	end

	function members.jumpClock(seconds: number)
		universe.now += seconds
	end

	function members.now(): number
		return universe.now
	end

	function members.frameTimes(work: () -> ()): { number }
		local times = {}
		universe.frameTimes = times
		work()
		universe.frameTimes = nil
		return times
	end

	return members
end

return Timeline
