--!strict
-- Knows which DataModel, VM and script each thread runs for. A thread with none is the test itself.
local Types = require("./Types")

type Context = Types.Context

local Context = {}

local byThread: { [thread]: Context } = setmetatable({}, { __mode = "kvs" }) :: any
Context.byThread = byThread

function Context.new(vm: Types.Vm, script: Types.Node?, name: string?): Context
	local connections: any = setmetatable({}, { __mode = "ks" })
	return { vm = vm, script = script, name = name, isStopped = false, connections = connections }
end

function Context.current(): Context?
	return byThread[coroutine.running()]
end

-- The running thread's context, for something that only a script can do.
function Context.require(what: string): Context
	return byThread[coroutine.running()]
		or error(`{what} needs a simulated script: use it inside inGame, world.run or world.runAsPlugin`, 3)
end

-- The test itself passes every security check.
function Context.hasPluginSecurity(): boolean
	local context = byThread[coroutine.running()]
	return context == nil or context.vm.isPlugin
end

function Context.newThread(context: Context, body: (...any) -> ...any): thread
	local thread = coroutine.create(body)
	byThread[thread] = context
	return thread
end

return Context
