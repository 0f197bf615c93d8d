--!strict
-- Lune's file functions and `require` yield to Lune's own scheduler, which knows nothing of simulated threads. This
-- gives a version that such a thread hands to the test's own, with no virtual time passing.
local Context = require("./Context")
local Scheduler = require("./Scheduler")

return function(call: (...any) -> ...any): (...any) -> ...any
	return function(...: any): ...any
		local context = Context.current()
		if not context then
			return call(...)
		end
		local thread, arguments = coroutine.running(), table.pack(...)
		table.insert(context.vm.dataModel.universe.deferred, {
			depth = 0,
			action = function()
				Scheduler.wake(thread, table.pack(pcall(call, table.unpack(arguments, 1, arguments.n))))
			end,
		})
		local results = coroutine.yield()
		if not results[1] then
			error(tostring(results[2]), 0)
		end
		return table.unpack(results, 2, results.n)
	end
end
