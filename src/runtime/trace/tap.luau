--!strict
-- In Luau because roblox-ts puts `...` in a table, which allocates on each call and loses how many values there were.
-- tap.d.ts documents each function.

type Hook = (...any) -> ...any

local tap = {}

function tap.connection(look: Hook): Hook
	return function(line, written, first, second, ...)
		look(line, written, first, second, (...))
		return ...
	end
end

function tap.threadBody(replace: Hook): Hook
	return function(written, body, ...)
		return (replace(written, body)), ...
	end
end

function tap.tableWrite(matters: Hook, look: Hook): Hook
	return function(line, value, name, root, ...)
		if matters(value) then
			look(line, value, name, root, { ... })
		end
		return value
	end
end

return { tap = tap }
