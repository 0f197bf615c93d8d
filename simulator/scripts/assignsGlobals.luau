--!strict
-- Whether compiled code assigns to a global. Code that does not can share the host's table of globals, and so keeps
-- the VM's fast paths. Bytecode that is not understood counts as assigning.
local BYTECODE_VERSION, TYPES_VERSION = 6, 3
local SET_GLOBAL, LAST_OPCODE = 8, 82
local HAS_SECOND_WORD = {}
for _, opcode in { 7, 8, 12, 15, 16, 20, 27, 28, 29, 30, 31, 32, 53, 55, 58, 60, 66, 74, 75, 77, 78, 79, 80 } do
	HAS_SECOND_WORD[opcode] = true
end
-- Nil, boolean, number, import and vector constants have a fixed size.
local CONSTANT_BYTES = { [0] = 0, [1] = 1, [2] = 8, [4] = 4, [7] = 16 }
local STRING_CONSTANT, TABLE_CONSTANT, CLOSURE_CONSTANT = 3, 5, 6

local function scan(bytes: buffer): boolean
	local at = 0
	local function byte(): number
		at += 1
		return buffer.readu8(bytes, at - 1)
	end
	local function integer(): number
		local value, scale = 0, 1
		repeat
			local part = byte()
			value, scale = value + part % 128 * scale, scale * 128
		until part < 128
		return value
	end
	local function skipIntegers(count: number)
		for _ = 1, count do
			integer()
		end
	end
	local function skipText()
		local length = integer()
		at += length
	end

	if byte() ~= BYTECODE_VERSION or byte() ~= TYPES_VERSION then
		return true
	end
	for _ = 1, integer() do
		skipText()
	end
	while byte() ~= 0 do
		integer()
	end
	for _ = 1, integer() do
		-- Stack size, parameters, upvalues, varargs and flags, then type information.
		at += 5
		skipText()
		local words = integer()
		local codeEnd = at + words * 4
		while at < codeEnd do
			local opcode = buffer.readu8(bytes, at)
			if opcode == SET_GLOBAL or opcode > LAST_OPCODE then
				return true
			end
			at += if HAS_SECOND_WORD[opcode] then 8 else 4
		end
		for _ = 1, integer() do
			local kind = byte()
			if kind == STRING_CONSTANT or kind == CLOSURE_CONSTANT then
				integer()
			elseif kind == TABLE_CONSTANT then
				skipIntegers(integer())
			else
				at += CONSTANT_BYTES[kind]
			end
		end
		-- Inner functions, then the first line and the name.
		skipIntegers(integer() + 2)
		if byte() ~= 0 then
			local linesPerInterval = 2 ^ byte()
			at += words + ((words - 1) // linesPerInterval + 1) * 4
		end
		if byte() ~= 0 then
			return true
		end
	end
	integer()
	return at ~= buffer.len(bytes)
end

return function(bytecode: string): boolean
	local ok, assigns = pcall(scan, buffer.fromstring(bytecode))
	return not ok or assigns
end
