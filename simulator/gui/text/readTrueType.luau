--!strict
-- Reads the advance widths of a TrueType file.
local fs = require("@lune/fs")

local WINDOWS_PLATFORM, BASIC_PLANE_ENCODING = 3, 1

-- Returns a function giving a character's advance in ems, or nil if the font lacks it.
local function readTrueType(path: string): (codepoint: number) -> number?
	local data = fs.readFile(path)
	local function u16(offset: number): number
		return string.unpack(">I2", data, offset + 1) :: number
	end
	local function u32(offset: number): number
		return string.unpack(">I4", data, offset + 1) :: number
	end

	local tables: { [string]: number } = {}
	for index = 0, u16(4) - 1 do
		local record = 12 + index * 16
		tables[data:sub(record + 1, record + 4)] = u32(record + 8)
	end

	local characterMap = 0
	for index = 0, u16(tables.cmap + 2) - 1 do
		local record = tables.cmap + 4 + index * 8
		if u16(record) == WINDOWS_PLATFORM and u16(record + 2) == BASIC_PLANE_ENCODING then
			characterMap = tables.cmap + u32(record + 4)
		end
	end
	assert(characterMap > 0 and u16(characterMap) == 4, `{path} has no format 4 character map`)

	local columnBytes = u16(characterMap + 6)
	local ends = characterMap + 14
	local starts = ends + columnBytes + 2
	local deltas = starts + columnBytes
	local ranges = deltas + columnBytes

	local function glyphOf(codepoint: number): number
		for segment = 0, columnBytes - 2, 2 do
			local first = u16(starts + segment)
			if codepoint >= first and codepoint <= u16(ends + segment) then
				local range = u16(ranges + segment)
				local base = if range == 0 then codepoint else u16(ranges + segment + range + (codepoint - first) * 2)
				return if base == 0 then 0 else (base + u16(deltas + segment)) % 65536
			end
		end
		return 0
	end

	local unitsPerEm, lastMetric = u16(tables.head + 18), u16(tables.hhea + 34) - 1
	return function(codepoint: number): number?
		local glyph = glyphOf(codepoint)
		return if glyph == 0 then nil else u16(tables.hmtx + math.min(glyph, lastMetric) * 4) / unitsPerEm
	end
end

return readTrueType
