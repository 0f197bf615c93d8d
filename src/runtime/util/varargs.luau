--!strict
-- In Luau because roblox-ts turns `...args` into a table with no count, which loses nils and the values after them.
-- varargs.d.ts documents each function.

type Packed = { n: number, [number]: any }

local function variadic(fixedCount: number, body: (...any) -> ...any): (...any) -> ...any
	if fixedCount == 0 then
		return function(...)
			return body(table.pack(...))
		end
	elseif fixedCount == 1 then
		return function(first, ...)
			return body(first, table.pack(...))
		end
	elseif fixedCount == 2 then
		return function(first, second, ...)
			return body(first, second, table.pack(...))
		end
	end
	return function(first, second, third, ...)
		return body(first, second, third, table.pack(...))
	end
end

local function unpackAll(values: Packed): ...any
	return table.unpack(values, 1, values.n)
end

local function repack(rest: any): Packed
	rest.n = table.maxn(rest)
	return rest
end

local function prepend(first: any, rest: Packed): Packed
	return table.pack(first, unpackAll(rest))
end

local function callWith(callback: (...any) -> ...any, args: Packed): Packed
	return table.pack(callback(table.unpack(args, 1, args.n)))
end

return {
	variadic = variadic,
	pack = table.pack,
	unpackAll = unpackAll,
	repack = repack,
	prepend = prepend,
	callWith = callWith,
}
