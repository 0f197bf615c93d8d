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

return {
	IDLE_HOOKS = {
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
