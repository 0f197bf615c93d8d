--!strict
-- Calls back into a script where the engine forbids yielding.
local Context = require("./Context")
local Coroutines = require("./Coroutines")
local Scheduler = require("./Scheduler")

return function(callback: (...any) -> ...any, ...: any): ...any
	local thread = Context.newThread(Context.require("A callback"), callback)
	local results = table.pack(Coroutines.resume(thread, ...))
	if not results[1] then
		error(results[2], 0)
	elseif coroutine.status(thread) ~= "dead" then
		if Scheduler.jobs[thread] then
			Scheduler.cancel(Scheduler.jobs[thread])
		end
		coroutine.close(thread)
		error("The callback must not yield", 0)
	end
	return table.unpack(results, 2, results.n)
end
