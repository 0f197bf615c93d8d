--!strict
-- `task`, `coroutine` and the legacy waits. Benchmarks run on these, so the common paths do as little as they can.
local Context = require("./Context")
local Coroutines = require("./Coroutines")
local Handles = require("./Handles")
local Phase = require("./Phase")
local Scheduler = require("./Scheduler")
local Types = require("./Types")

local LEGACY_MINIMUM_WAIT = 0.029

local contexts, jobs, settle = Context.byThread, Scheduler.jobs, Scheduler.settle
local create, resume, running, status = coroutine.create, Coroutines.resume, coroutine.running, coroutine.status

local luneResume = coroutine.resume

local function createThread(body: (...any) -> ...any): thread
	local thread = create(body)
	contexts[thread] = contexts[running()]
	return thread
end

local function threadFor(call: string, work: any): thread
	if type(work) == "function" then
		return createThread(work)
	elseif type(work) ~= "thread" then
		error(`invalid argument to '{call}' (function or thread expected, got {Handles.typeOf(work)})`, 3)
	elseif jobs[work] then
		error(
			`task.{call} should not be called on a thread that is already '{jobs[work].state}' in the task library`,
			3
		)
	end
	return work
end

local function toSeconds(call: string, value: any): number
	return tonumber(value or 0)
		or error(`invalid argument #1 to '{call}' (number expected, got {Handles.typeOf(value)})`, 3)
end

local task = {}

function task.spawn(work: any, ...: any): thread
	local thread = if type(work) == "thread" and not jobs[work] then work else threadFor("spawn", work)
	if status(thread) ~= "suspended" then
		Scheduler.reportError(running(), select(2, resume(thread)))
		return thread
	end
	local ok, result = luneResume(thread, ...)
	if not ok then
		settle(thread, false, Coroutines.originalError(result))
	elseif result ~= nil then
		settle(thread, true, result)
	end
	return thread
end

function task.defer(work: any, ...: any): thread
	local thread = threadFor("defer", work)
	local dataModel = Context.require("task.defer").vm.dataModel
	Scheduler.defer(
		dataModel,
		{ thread = thread, values = table.pack(...), state = "deferred", isParallel = Phase.isParallel }
	)
	return thread
end

function task.delay(seconds: any, work: any, ...: any): thread
	local duration, thread = toSeconds("delay", seconds), threadFor("delay", work)
	local dataModel = Context.require("task.delay").vm.dataModel
	Scheduler.schedule(
		dataModel,
		duration,
		{ thread = thread, values = table.pack(...), state = "waiting", isParallel = Phase.isParallel }
	)
	return thread
end

function task.wait(seconds: any): number
	threadFor("wait", running())
	return Scheduler.sleep(toSeconds("wait", seconds))
end

function task.cancel(thread: any)
	if type(thread) ~= "thread" then
		error(`invalid argument #1 to 'cancel' (thread expected, got {Handles.typeOf(thread)})`, 2)
	elseif status(thread) == "running" or status(thread) == "normal" then
		error("cannot cancel a thread that is currently running", 2)
	elseif jobs[thread] then
		Scheduler.cancel(jobs[thread])
	end
	Coroutines.close(thread)
end

local function actorsDataModel(call: string): Types.DataModel
	local vm = Context.require(call).vm
	if not vm.isActor then
		error(`{call} may only be called from a script that is a descendant of an Actor`, 3)
	end
	return vm.dataModel
end

function task.synchronize()
	local dataModel = actorsDataModel("task.synchronize")
	if Phase.isParallel then
		Scheduler.defer(dataModel, { thread = running(), state = "deferred" })
		coroutine.yield()
	end
end

function task.desynchronize()
	local dataModel = actorsDataModel("task.desynchronize")
	if not Phase.isParallel then
		Scheduler.schedule(dataModel, 0, { thread = running(), state = "waiting", isParallel = true })
		coroutine.yield()
	end
end

local function returnOrThrow(ok: boolean, ...: any): ...any
	if not ok then
		error((...), 0)
	end
	return ...
end

local coroutineLibrary: any = table.clone(coroutine)
coroutineLibrary.create, coroutineLibrary.resume, coroutineLibrary.close = createThread, resume, Coroutines.close

function coroutineLibrary.wrap(body: (...any) -> ...any): (...any) -> ...any
	local thread = createThread(body)
	return function(...: any): ...any
		return returnOrThrow(resume(thread, ...))
	end
end

local function legacyWait(seconds: any): (number, number)
	local elapsed = Scheduler.sleep(math.max(toSeconds("wait", seconds), LEGACY_MINIMUM_WAIT))
	return elapsed, Context.require("wait").vm.dataModel.universe.now
end

local function legacyDelay(seconds: any, body: (...any) -> ())
	local duration = math.max(toSeconds("delay", seconds), LEGACY_MINIMUM_WAIT)
	task.delay(duration, body, duration, Context.require("delay").vm.dataModel.universe.now + duration)
end

local function legacySpawn(body: (...any) -> ())
	legacyDelay(0, body)
end

return {
	task = table.freeze(task),
	coroutine = table.freeze(coroutineLibrary),
	wait = legacyWait,
	Wait = legacyWait,
	delay = legacyDelay,
	Delay = legacyDelay,
	spawn = legacySpawn,
	Spawn = legacySpawn,
}
