--!strict
-- Invokes callback members such as OnInvoke. A call waits, perhaps for ever, until one is set.
local Log = require("../core/Log")
local Scheduler = require("../core/Scheduler")
local Types = require("../core/Types")
local Waits = require("../core/Waits")

type Node = Types.Node
export type Reply = (ok: boolean, ...any) -> ()
type Call = { valuesFor: (vm: Types.Vm) -> ...any, reply: Reply }

local Callbacks = {}

local function run(handler: any, call: Call)
	local context: Types.Context = handler.context
	local trace: string?
	local function keepTrace(problem: any): any
		trace = debug.traceback(nil, 2)
		return problem
	end
	local function finish(ok: boolean, ...: any)
		if ok then
			call.reply(true, ...)
		else
			Log.write(context.vm.dataModel, "error", Log.errorText((...)), trace, context)
			call.reply(false, Log.errorText((...)))
		end
	end
	Scheduler.spawn(context, function()
		finish(xpcall(handler.callback, keepTrace, call.valuesFor(context.vm)))
	end)
end

function Callbacks.invoke(node: Node, name: string, valuesFor: (vm: Types.Vm) -> ...any, reply: Reply)
	local call, handler = { valuesFor = valuesFor, reply = reply }, node.properties[name]
	if handler and not handler.context.isStopped then
		run(handler, call)
	else
		node.state[name] = node.state[name] or {}
		table.insert(node.state[name], call)
	end
end

-- The setter for a callback member.
function Callbacks.setter(name: string): (node: Node, handler: any) -> ()
	return function(node: Node, handler: any)
		node.properties[name] = handler
		if handler then
			local waiting = node.state[name] or {}
			node.state[name] = nil
			for _, call in waiting do
				run(handler, call)
			end
		end
	end
end

-- Yields until `begin` has replied, unless it does so at once, and returns or throws the reply.
function Callbacks.await(node: Node, begin: (reply: Reply) -> ()): ...any
	local thread, isWaiting = coroutine.running(), false
	local outcome: any
	begin(function(...: any)
		outcome = outcome or table.pack(...)
		if isWaiting then
			isWaiting = false
			Scheduler.wake(thread)
		end
	end)
	if not outcome then
		isWaiting = true
		Waits.yield({ kind = "reply", name = node.name, node = node })
	end
	if not outcome[1] then
		error(outcome[2], 0)
	end
	return table.unpack(outcome, 2, outcome.n)
end

return Callbacks
