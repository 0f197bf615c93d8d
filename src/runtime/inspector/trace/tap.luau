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

function tap.detailed(look: Hook): Hook
	return function(line, written, first, second, detail, ...)
		look(line, written, first, second, detail, (...))
		return ...
	end
end

function tap.argument(look: Hook): Hook
	return function(detail, ...)
		look(detail, (...))
		return ...
	end
end

function tap.threadBody(replace: Hook): Hook
	return function(written, body, ...)
		return (replace(written, body)), ...
	end
end

function tap.tableWrite(ownerOf: Hook, look: Hook): Hook
	return function(line, value, name, root, ...)
		local owner = ownerOf(value)
		if owner then
			look(line, value, owner, name, root, { ... })
		end
		return value
	end
end

return { tap = tap }
