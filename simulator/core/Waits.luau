--!strict
-- What each thread that is suspended in an engine call is waiting for, so that a stalled script can be explained.
local Context = require("./Context")
local Types = require("./Types")

export type Wait = {
	kind: "child" | "module" | "event" | "reply",
	-- The name of the child, event or callback.
	name: string,
	-- Whose child or callback it is, or the module.
	node: Types.Node?,
	-- The thread that is loading the module.
	loader: thread?,
	since: number?,
}

local Waits = {}

local byThread: { [thread]: Wait } = setmetatable({}, { __mode = "ks" }) :: any
Waits.byThread = byThread

local function finish(thread: thread, ...: any): ...any
	byThread[thread] = nil
	return ...
end

-- `coroutine.yield`, with the reason on record. Only a user's game is asked about, and a record holds its Instance.
function Waits.yield(wait: Wait): ...any
	local thread = coroutine.running()
	local context = Context.byThread[thread]
	if context and context.vm.isLenient then
		wait.since, byThread[thread] = context.vm.dataModel.universe.now, wait
	end
	return finish(thread, coroutine.yield())
end

return Waits
