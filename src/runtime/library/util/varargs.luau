--!strict
-- In Luau because roblox-ts turns `...args` into a table with no count, which loses nils and the values after them.
-- varargs.d.ts documents each function.

type Packed = { n: number, [number]: any }

local NOTHING: Packed = table.freeze({ n = 0 })

-- Most calls pass nothing more, and then allocate nothing.
local function packRest(...: any): Packed
	return if select("#", ...) == 0 then NOTHING else table.pack(...)
end

local function variadic(fixedCount: number, body: (...any) -> ...any): (...any) -> ...any
	if fixedCount == 0 then
		return function(...)
			return body(packRest(...))
		end
	elseif fixedCount == 1 then
		return function(first, ...)
			return body(first, packRest(...))
		end
	elseif fixedCount == 2 then
		return function(first, second, ...)
			return body(first, second, packRest(...))
		end
	elseif fixedCount == 3 then
		return function(first, second, third, ...)
			return body(first, second, third, packRest(...))
		end
	end
	return function(first, second, third, fourth, ...)
		return body(first, second, third, fourth, packRest(...))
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

local function addMethods(target: any, methods: { [string]: (...any) -> ...any })
	for name, method in methods do
		rawset(target, name, method)
	end
end

return {
	addMethods = addMethods,
	variadic = variadic,
	pack = table.pack,
	unpackAll = unpackAll,
	repack = repack,
	prepend = prepend,
	callWith = callWith,
}
