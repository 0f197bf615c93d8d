--!strict
-- A fire calls all its listeners on one runner thread, which costs one resume however many there are. When a listener
-- yields or fails, the runner is left to it and the fire carries on with a spare one. Runners are resumed with
-- `coroutine.resume`, which is cheaper than `task.spawn` and cannot throw, so they report errors themselves.
-- It is in Luau because roblox-ts copies `...` into a table at each call, which allocates and loses nils.
local library = script.Parent.Parent
local INSPECTING = require(library:WaitForChild("studioLink")).inspector ~= nil
local Listener = require(script.Parent:WaitForChild("Listener"))
local errors = require(library:WaitForChild("util"):WaitForChild("errors"))
local runtimeThread = require(library:WaitForChild("threads"):WaitForChild("runtimeThreads")).runtimeThread

-- Luau gives out at 200 nested resumes, where not even the error could be reported.
local MAX_NESTED_FIRES = 100
local MAX_SPARES = 128
-- A fire first closes the gaps of a list that is this many times as long as it need be.
local MAX_SPARSENESS = 1.25

type Callback = (...any) -> ...any
type Listener = { callback: Callback }
type Emitter = { only: Listener | false, state: any }
type Packed = { n: number, [number]: any }

local resume, yield = coroutine.resume, coroutine.yield
local disconnect = Listener.disconnect

-- The runner for the next fire.
local idle: thread
local spares: { thread } = {}
-- The runner of the innermost fire under way, the place in its list, and what it threw.
local running: thread | false = false
local position = 0
local failure: { message: string, traceback: string } | false = false
local nesting = 0
-- While inspecting, whose error it would be if a runner that was left behind failed.
local leftBy = setmetatable({} :: { [thread]: any }, { __mode = "kv" })

local function callEach(listeners: { Listener }, first: number, last: number, ...: any)
	local runner = running
	for index = first, last do
		position = index
		listeners[index].callback(...)
		if running ~= runner then
			return
		end
	end
end

-- A call of its own, so that the arguments leave the stack before the thread goes idle. Returns true to retire.
local function work(runner: thread, job: Callback, ...: any): boolean?
	-- A listener may have kept this thread, and anyone may resume it.
	if running == runner then
		job(...)
		if running == runner then
			running = false
		elseif #spares < MAX_SPARES then
			table.insert(spares, runner)
		else
			return true
		end
	end
	return nil
end

local function serve(runner: thread)
	local work, yield = work, yield
	while not work(runner, yield()) do
	end
end

local function serveAndReport()
	local runner = coroutine.running()
	local succeeded, problem = xpcall(serve, errors.captureFailure, runner)
	if succeeded then
		return
	elseif running == runner then
		failure = problem
	elseif leftBy[runner] then
		errors.countFailure(leftBy[runner], problem)
	end
	errors.reportFailure(problem)
end

local function createRunner(): thread
	local runner = runtimeThread(serveAndReport)
	if not resume(runner) then
		coroutine.close(runner)
	end
	return runner
end

-- Gives up on the running runner, and says whether it began its job. One that was cancelled while idle did not.
local function leave(emitter: Emitter, wasResumed: boolean): boolean
	local problem = failure
	if INSPECTING then
		leftBy[idle] = emitter.state
		if problem then
			errors.countFailure(emitter.state, problem)
		end
	end
	failure, running = false, false
	idle = table.remove(spares) or createRunner()
	return wasResumed or problem ~= false
end

local function callFrom(emitter: Emitter, listeners: { Listener }, first: number, last: number, ...: any)
	local refusals = 0
	while first <= last do
		running = idle
		local wasResumed, problem = resume(idle, callEach, listeners, first, last, ...)
		if not running then
			return
		elseif leave(emitter, wasResumed) then
			first = position + 1
		elseif refusals > MAX_SPARES then
			-- Only a full C stack stops a new runner from starting.
			return warn(debug.traceback(`Signal:Fire: the listeners could not be started: {problem}`))
		else
			refusals += 1
		end
	end
end

-- Calls `start` with a runner of its own, from inside another fire.
local function nest(start: Callback, ...: any)
	if nesting >= MAX_NESTED_FIRES then
		errors.raise(
			`Signal:Fire: fires are nested {MAX_NESTED_FIRES} deep; does a listener fire its own signal for ever?`
		)
	end
	local outer, outerPosition, outerFailure = idle, position, failure
	nesting += 1
	idle, running, failure = table.remove(spares) or createRunner(), false, false
	start(...)
	table.insert(spares, idle)
	idle, running, position, failure = outer, outer, outerPosition, outerFailure
	nesting -= 1
end

local function fire(emitter: Emitter, ...: any)
	local only = emitter.only
	if only then
		if running then
			return nest(fire, emitter, ...)
		elseif INSPECTING then
			emitter.state.fires += 1
		end
		local runner = idle
		running = runner
		local wasResumed = resume(runner, only.callback, ...)
		if running and not leave(emitter, wasResumed) then
			callFrom(emitter, { only }, 1, 1, ...)
		end
		return
	end

	local state = emitter.state
	if not state then
		if state == nil then
			errors.raise("Signal:Fire: call it with a colon, as in signal:Fire(...)")
		end
		return
	elseif not state.isOpen then
		return state:divert(table.pack(...), false)
	elseif running then
		return nest(fire, emitter, ...)
	elseif INSPECTING then
		state.fires += 1
	end
	local listeners = state.listeners
	if #listeners > state.count * MAX_SPARSENESS then
		listeners = Listener.closeGaps(state)
	end
	local last = #listeners
	if last <= 1 then
		if last == 0 then
			return
		end
		emitter.only = listeners[1]
	end
	local runner = idle
	running = runner
	local wasResumed = resume(runner, callEach, listeners, 1, last, ...)
	if running then
		callFrom(emitter, listeners, if leave(emitter, wasResumed) then position + 1 else 1, last, ...)
	end
end

local function firePacked(emitter: Emitter, args: Packed)
	fire(emitter, table.unpack(args, 1, args.n))
end

local function deliver(emitter: Emitter, listeners: { Listener }, args: Packed)
	if running then
		return nest(deliver, emitter, listeners, args)
	end
	callFrom(emitter, listeners, 1, #listeners, table.unpack(args, 1, args.n))
end

local function limitToOnce(listener: Listener): Listener
	local callback = listener.callback
	listener.callback = function(...)
		disconnect(listener)
		callback(...)
	end
	return listener
end

idle = createRunner()

return { fire = fire, firePacked = firePacked, deliver = deliver, limitToOnce = limitToOnce }
