--!strict
-- Resumes threads now, later in this resumption cycle, or when the virtual clock says so.
local Context = require("./Context")
local Coroutines = require("./Coroutines")
local Load = require("./Load")
local Log = require("./Log")
local Phase = require("./Phase")
local TimerHeap = require("./TimerHeap")
local Types = require("./Types")
local guarded = require("./guarded")

type Job = Types.Job
type DataModel = Types.DataModel

local DEFAULT_DEFER_DEPTH = 80
local NO_VALUES = table.freeze(table.pack())

local contexts = Context.byThread

local Scheduler = {}

-- Queues hold the jobs; these only look them up.
local jobs: { [thread]: Job } = setmetatable({}, { __mode = "kvs" }) :: any
Scheduler.jobs = jobs

-- Told how a thread ended, in place of the usual error report. Whoever sets one keeps it alive.
local finishers: { [thread]: (ok: boolean, result: any) -> () } = setmetatable({}, { __mode = "kvs" }) :: any
Scheduler.finishers = finishers

-- Called before the scheduler resumes a thread, so that a watchdog can name one that never yields.
Scheduler.beforeResume = nil :: ((context: Types.Context) -> ())?

function Scheduler.reportError(thread: thread, problem: any)
	local context = contexts[thread] or Context.current() or error(problem, 0)
	Log.write(context.vm.dataModel, "error", Log.errorText(problem), debug.traceback(thread), context)
end

-- Deals with what `coroutine.resume` returned.
function Scheduler.settle(thread: thread, ok: boolean, result: any)
	local finisher = finishers[thread]
	if finisher and coroutine.status(thread) == "dead" then
		finishers[thread] = nil
		finisher(ok, result)
	elseif not ok then
		Scheduler.reportError(thread, result)
	end
end

-- Resumes a thread for the engine, which skips those of stopped scripts.
function Scheduler.resume(thread: thread, ...: any)
	local context = contexts[thread]
	if context and not context.isStopped then
		Load.work += 10
		if Scheduler.beforeResume then
			Scheduler.beforeResume(context)
		end
		local ok, result = Coroutines.resume(thread, ...)
		Scheduler.settle(thread, ok, result)
	end
end

-- Resumes a thread that yielded in an engine call, unless it has been cancelled since.
function Scheduler.wake(thread: thread, ...: any)
	if coroutine.status(thread) == "suspended" then
		Scheduler.resume(thread, ...)
	end
end

function Scheduler.spawn(context: Types.Context, body: (...any) -> ...any, ...: any)
	Scheduler.resume(Context.newThread(context, body), ...)
end

function Scheduler.defer(dataModel: DataModel, job: Job)
	local universe = dataModel.universe
	if universe.depth >= (dataModel.options.deferDepth or DEFAULT_DEFER_DEPTH) then
		Log.write(dataModel, "error", `Maximum re-entrancy depth ({universe.depth}) exceeded`, debug.traceback())
		return
	end
	job.depth = universe.depth + 1
	table.insert(universe.deferred, job)
	if job.thread then
		jobs[job.thread] = job
	end
end

function Scheduler.schedule(dataModel: DataModel, seconds: number, job: Job): Job
	local universe = dataModel.universe
	universe.nextSerial += 1
	job.due = universe.now + (if seconds > 0 then seconds else 0)
	job.serial, job.dataModel = universe.nextSerial, dataModel
	TimerHeap.insert(dataModel.timers, job)
	if job.thread then
		jobs[job.thread] = job
	end
	return job
end

-- Runs an engine action on the first frame after `seconds`.
function Scheduler.after(dataModel: DataModel, seconds: number, action: () -> ()): Job
	return Scheduler.schedule(dataModel, seconds, { action = action })
end

function Scheduler.cancel(job: Job)
	if job.index then
		TimerHeap.remove((job.dataModel :: DataModel).timers, job)
	end
	if job.thread then
		jobs[job.thread] = nil
	end
	job.thread, job.action, job.values = nil, nil, nil
end

-- Yields the running script, as `task.wait` and the engine's Async methods do. Gives the time that passed.
function Scheduler.sleep(seconds: number): number
	local dataModel = Context.require("Waiting").vm.dataModel
	if not coroutine.isyieldable() then
		error("attempt to yield across metamethod/C-call boundary", 0)
	end
	Scheduler.schedule(dataModel, seconds, {
		thread = coroutine.running(),
		state = "waiting",
		since = dataModel.universe.now,
		isParallel = Phase.isParallel,
	})
	return coroutine.yield()
end

local function run(universe: Types.Universe, job: Job)
	local thread = job.thread
	Phase.isParallel = job.isParallel == true
	if job.action then
		guarded(job.dataModel, job.action)
	elseif thread then
		jobs[thread] = nil
		if job.since then
			Scheduler.wake(thread, universe.now - job.since)
		else
			local values = job.values or NO_VALUES
			Scheduler.resume(thread, table.unpack(values, 1, values.n))
		end
	end
	Phase.isParallel = false
end

-- Ends a resumption cycle: runs what was deferred, and what that defers.
function Scheduler.drain(universe: Types.Universe)
	while universe.deferred[1] do
		local batch = universe.deferred
		universe.deferred = {}
		for _, job in batch do
			universe.depth = job.depth :: number
			run(universe, job)
		end
	end
	universe.depth = 0
end

function Scheduler.runDueTimers(dataModel: DataModel)
	local universe, timers = dataModel.universe, dataModel.timers
	local lastSerial = universe.nextSerial
	while timers[1] and timers[1].due :: number <= universe.now and timers[1].serial :: number <= lastSerial do
		local job = timers[1]
		TimerHeap.remove(timers, job)
		run(universe, job)
		Scheduler.drain(universe)
	end
end

return Scheduler
