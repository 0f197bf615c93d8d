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
-- A fire first closes the gaps if they are more of the list than this.
local MAX_GAP_SHARE = 0.2

type Callback = (...any) -> ...any
type Listener = { callback: Callback }
type Emitter = { only: Listener | false, state: any }
type Packed = { n: number, [number]: any }

local resume, yield = coroutine.resume, coroutine.yield
local disconnect = Listener.disconnect

-- These are variables, and not fields of a runner's table, because that is quicker.
-- The runner for the next fire, the same again while that fire is under way, and its place in the list.
local idle: thread
local running: thread | false = false
local position = 0
local spares: { thread } = {}
local spareCount = 0
local nesting = 0
-- What a runner threw before its fire had left it, and, while inspecting, whose error it would be afterwards.
local failures = setmetatable({} :: { [thread]: any }, { __mode = "k" })
local leftBy = setmetatable({} :: { [thread]: any }, { __mode = "kv" })

local function serve(runner: thread)
	-- A call of its own, so that the arguments leave the stack before the thread goes idle.
	-- The job is a callback, or else a list to call from `position` to `last`.
	local function work(job: any, last: number?, ...: any)
		local own = runner
		-- A listener may have kept this thread, and anyone may resume it.
		if running == own then
			if not last then
				job(...)
			else
				for index = position, last do
					position = index
					job[index].callback(...)
					if running ~= own then
						break
					end
				end
			end
			if running == own then
				running = false
				return
			end
			local top = spareCount + 1
			if top <= MAX_SPARES then
				spares[top], spareCount = own, top
			end
		end
	end

	local yield = yield
	while true do
		work(yield())
	end
end

local function serveAndReport()
	local runner = coroutine.running()
	local _, failure = xpcall(serve, errors.captureFailure, runner)
	if running == runner then
		failures[runner] = failure
	elseif leftBy[runner] then
		errors.countFailure(leftBy[runner], failure)
	end
	errors.reportFailure(failure)
end

local function takeRunner(): thread
	local top = spareCount
	local runner = spares[top]
	if runner then
		spares[top], spareCount = nil, top - 1
		return runner
	end
	runner = runtimeThread(serveAndReport)
	if not resume(runner) then
		coroutine.close(runner)
	end
	return runner
end

-- Gives up on the running runner, and says whether it began its job. One that was cancelled while idle did not.
local function leave(emitter: Emitter, wasResumed: boolean): boolean
	local failure = failures[idle]
	if INSPECTING then
		leftBy[idle] = emitter.state
		if failure then
			errors.countFailure(emitter.state, failure)
		end
	end
	idle, running = takeRunner(), false
	return wasResumed or failure ~= nil
end

local function callFrom(emitter: Emitter, listeners: { Listener }, first: number, last: number, ...: any)
	local refusals = 0
	while first <= last do
		running, position = idle, first
		local wasResumed, problem = resume(idle, listeners, last, ...)
		if not running then
			return
		elseif leave(emitter, wasResumed) then
			first = position + 1
		elseif refusals > MAX_SPARES + MAX_NESTED_FIRES then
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
	local outer, outerPosition = idle, position
	nesting += 1
	idle, running = takeRunner(), false
	start(...)
	spareCount += 1
	spares[spareCount] = idle
	idle, running, position = outer, outer, outerPosition
	nesting -= 1
end

local function fire(emitter: Emitter, ...: any)
	local only = emitter.only
	if only then
		if running then
			return nest(fire, emitter, ...)
		end
		local runner = idle
		running = runner
		local wasResumed = resume(runner, only.callback, nil, ...)
		if running then
			-- What `leave` most often comes to. Its two calls would make a yielding listener's fire a fifth slower.
			local top, stack = spareCount, spares
			if wasResumed and top > 0 then
				idle = stack[top]
				stack[top], spareCount, running = nil, top - 1, false
			elseif not leave(emitter, wasResumed) then
				callFrom(emitter, { only }, 1, 1, ...)
			end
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
	end
	local listeners = state.listeners
	local last = #listeners
	if state.gaps > last * MAX_GAP_SHARE then
		listeners = Listener.closeGaps(state, last)
		last = #listeners
	end
	if last < 2 then
		if last == 0 then
			return
		end
		emitter.only = listeners[1]
	end
	local runner = idle
	running, position = runner, 1
	local wasResumed = resume(runner, listeners, last, ...)
	if running then
		callFrom(emitter, listeners, if leave(emitter, wasResumed) then position + 1 else 1, last, ...)
	end
end

-- Studio's Fire. It is apart so that a live game does not pay even for asking which of the two it wants.
local function fireAndCount(emitter: Emitter, ...: any)
	local only, state = emitter.only, emitter.state
	if only and not running then
		state.fires += 1
		local runner = idle
		running = runner
		local wasResumed = resume(runner, only.callback, nil, ...)
		if running and not leave(emitter, wasResumed) then
			callFrom(emitter, { only }, 1, 1, ...)
		end
	elseif not (state and state.isOpen) then
		fire(emitter, ...)
	elseif running then
		nest(fireAndCount, emitter, ...)
	else
		state.fires += 1
		fire(emitter, ...)
	end
end

local chosenFire = if INSPECTING then fireAndCount else fire

local function firePacked(emitter: Emitter, args: Packed)
	chosenFire(emitter, table.unpack(args, 1, args.n))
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

idle = takeRunner()

return { fire = chosenFire, firePacked = firePacked, deliver = deliver, limitToOnce = limitToOnce }
