--!strict
-- In Luau because roblox-ts puts `...` in a table, which allocates on each call and loses how many values there were.
-- tap.d.ts documents each function.

type Hook = (...any) -> ...any

local tap = {}

function tap.first(look: Hook): Hook
	return function(...)
		look((...))
		return ...
	end
end

function tap.argument(look: Hook): Hook
	return function(detail, ...)
		look(detail, (...))
		return ...
	end
end

function tap.saving(slots: { any }): Hook
	return function(slot, ...)
		slots[slot] = ...
		return ...
	end
end

function tap.result(look: Hook): Hook
	return function(slot, line, letters, near, outer, detail, ...)
		look(slot, line, letters, near, outer, detail, (...))
		return ...
	end
end

function tap.threadBody(replace: Hook): Hook
	return function(near, outer, body, ...)
		return if type(body) == "function" then replace(body, near, outer) else body, ...
	end
end

function tap.leadingNil(hook: Hook): Hook
	return function(...)
		return hook(nil, ...)
	end
end

function tap.before(look: Hook, body: Hook): Hook
	return function(...)
		look((...))
		return body(...)
	end
end

function tap.after(leading: number, look: Hook): Hook
	return function(...)
		look(...)
		return select(leading + 1, ...)
	end
end

local function answer(probe: { on: boolean }, succeeded: boolean, first: any, ...: any): (any, { any })
	probe.on = false
	return succeeded and first, { ... }
end

function tap.ask(probe: { on: boolean }, callback: Hook): (any, { any })
	probe.on = true
	return answer(probe, pcall(callback))
end

return { tap = tap }
