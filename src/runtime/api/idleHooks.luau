--!strict
-- In Luau because roblox-ts puts `...` in a table, which allocates on each call and loses how many values there were.

type Hook = (...any) -> ...any

local function nothing(): nil
	return nil
end

local function only(position: number): Hook
	return function(...)
		return (select(position, ...))
	end
end

local function allAfter(count: number): Hook
	return function(...)
		return select(count + 1, ...)
	end
end

local HOOKS: { [string]: any } = {
	probe = { on = false },
	offer = nothing,
	exports = allAfter(1),
	enter = nothing,
	arrivals = only(1),
	inherit = allAfter(2),
	serve = nothing,
	save = allAfter(1),
	connected = allAfter(6),
	bound = allAfter(6),
	unbind = allAfter(1),
	made = allAfter(6),
	expires = allAfter(0),
}

-- Every gate is shut, so the hooks behind them are never called.
local function idleHooks(slots: number): any
	local hooks: any = table.create(slots, true)
	for name, hook in HOOKS do
		hooks[name] = hook
	end
	return hooks
end

return {
	idleHooks = idleHooks,
	FIRST_IDLE_HOOKS = {
		enter = nothing,
		arrivals = only(1),
		inherit = allAfter(1),
		connected = allAfter(4),
		connectedTo = allAfter(5),
		handler = allAfter(1),
		peek = nothing,
		bind = allAfter(5),
		unbind = allAfter(1),
		loop = nothing,
		turn = nothing,
		key = only(2),
		keyOf = only(3),
		item = only(2),
	},
}
