--!strict
-- A fire calls all its listeners on one runner thread, which costs one resume however many there are. When a listener
-- yields or fails, that runner is left to it for good and the fire carries on with another. Runners are resumed with
-- `coroutine.resume`, which is cheaper than `task.spawn` and cannot throw, so they report errors themselves.
-- It is in Luau because roblox-ts copies `...` into a table at each call, which allocates and loses nils.
local runtime = script.Parent.Parent
local INSPECTING = require(runtime.studioLink).inspector ~= nil
local closeGaps = require(script.Parent.Listener).closeGaps
local failures = require(runtime.util.errors)
local raise = failures.raise
local runtimeThread = require(runtime.threads.runtimeThreads).runtimeThread

-- Luau gives out at 200 nested resumes, where not even the error could be reported.
local MAX_NESTED_FIRES = 100
-- A fire that steps over more disconnected listeners than this has them removed.
local MAX_GAPS = 8

type Listeners = { { callback: ((...any) -> ()) | false } }
type Emitter = { isOpen: boolean, fires: number, listeners: Listeners, divert: (Emitter, { any }) -> () }
type Runner = {
	thread: thread,
	-- Where in the list to start, and the listener being called.
	first: number,
	position: number,
	-- Set once the fire has gone on without this runner.
	leftBy: Emitter | false,
	failure: { message: string, traceback: string } | false,
}

local resume, yield = coroutine.resume, coroutine.yield

-- False exactly while a fire is under way.
local idle: Runner | false = false
local spares: { Runner } = {}
local nesting = 0

-- The job for the runner about to be resumed. Passing these through `resume` would add half again to a fire's cost.
local pending: Listeners | false = false
local pendingLength = 0
-- A runner's word back that this list has too many gaps.
local sparse: Listeners | false = false

local function serve(runner: Runner)
	-- A call of its own, so that the arguments leave the stack before the thread goes idle. Returns true to retire.
	local function callListeners(...: any): boolean
		local listeners = pending
		-- A listener may have kept this thread, and anyone may resume it.
		if not listeners then
			return false
		end
		pending = false
		local gaps = 0
		for position = runner.first, pendingLength do
			local callback = listeners[position].callback
			if callback then
				runner.position = position
				callback(...)
				if runner.leftBy then
					return true
				end
			elseif gaps < MAX_GAPS then
				gaps += 1
			else
				sparse = listeners
			end
		end
		idle = runner
		return false
	end

	repeat
	until callListeners(yield())
end

local function serveAndReport(runner: Runner)
	local succeeded, failure = xpcall(serve, failures.captureFailure, runner)
	if not succeeded then
		runner.failure = failure
		if runner.leftBy then
			failures.countFailure(runner.leftBy, failure)
		end
		failures.reportFailure(failure)
	end
end

local function createRunner(): Runner
	local thread = runtimeThread(serveAndReport)
	local runner: Runner = { thread = thread, first = 1, position = 0, leftBy = false, failure = false }
	resume(thread, runner)
	return runner
end

-- Returns the position to go on from. A runner that never took its job had been cancelled while idle.
local function leave(runner: Runner, emitter: Emitter): number
	local neverStarted = pending
	pending = false
	runner.leftBy = emitter
	if runner.failure then
		failures.countFailure(emitter, runner.failure)
	end
	return if neverStarted then runner.first else runner.position + 1
end

local function finishFire(emitter: Emitter, listeners: Listeners, length: number, lost: Runner, ...: any)
	local first = leave(lost, emitter)
	while first <= length do
		local runner = createRunner()
		runner.first = first
		pending, pendingLength = listeners, length
		local _, problem = resume(runner.thread, ...)
		if idle then
			runner.first = 1
			return
		end
		first = leave(runner, emitter)
		if first == runner.first then
			-- Only a full C stack stops a new runner from starting, and throwing would leave no runner idle.
			warn(debug.traceback(`Signal:Fire: the listeners could not be started: {problem}`))
			break
		end
	end
	idle = createRunner()
end

local function divert(emitter: Emitter, ...: any)
	if emitter.isOpen == nil then
		raise("Signal:Fire: call it with a colon, as in signal:Fire(...)")
	end
	emitter:divert(table.pack(...))
end

local fireNested

local function fire(emitter: Emitter, ...: any)
	local runner = idle
	if not emitter.isOpen then
		return divert(emitter, ...)
	elseif not runner then
		return fireNested(emitter, ...)
	end
	if INSPECTING then
		emitter.fires += 1
	end
	local listeners = emitter.listeners
	local length = #listeners
	if length == 0 then
		return
	end
	idle = false
	pending = listeners
	pendingLength = length
	resume(runner.thread, ...)
	if not idle then
		finishFire(emitter, listeners, length, runner, ...)
	end
	if sparse == listeners then
		sparse = false
		closeGaps(emitter)
	end
end

function fireNested(emitter: Emitter, ...: any)
	if nesting >= MAX_NESTED_FIRES then
		raise(`Signal:Fire: fires are nested {MAX_NESTED_FIRES} deep; does a listener fire its own signal for ever?`)
	end
	nesting += 1
	idle = table.remove(spares) or createRunner()
	fire(emitter, ...)
	if idle then
		table.insert(spares, idle)
	end
	idle = false
	nesting -= 1
end

local function firePacked(emitter: Emitter, args: { n: number, [number]: any })
	fire(emitter, table.unpack(args, 1, args.n))
end

idle = createRunner()

return { fire = fire, firePacked = firePacked }
