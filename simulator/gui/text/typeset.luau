--!strict
-- Breaks text into lines and measures them.
local fonts = require("./fonts")
local geometry = require("../geometry")

export type Style = {
	font: fonts.FontName,
	size: number,
	lineHeight: number,
	wrapped: boolean,
	isLenient: boolean?,
	truncate: string,
}
-- `slack` is how much of the width comes from rounding each glyph up.
export type Line = { text: string, width: number, slack: number }
export type Block = { lines: { Line }, bounds: vector, fits: boolean, missing: { number } }

local SPACE, TAB, REPLACEMENT = 0x20, 0x09, 0xFFFD
local ELLIPSIS = { 0x2E, 0x2E, 0x2E }

local function decode(text: string): { number }
	local codepoints, position = {}, 1
	while position <= #text do
		local valid, codepoint = pcall(utf8.codepoint, text, position, position)
		table.insert(codepoints, if not valid then REPLACEMENT elseif codepoint == TAB then SPACE else codepoint)
		position += if valid then #utf8.char(codepoint) else 1
	end
	return codepoints
end

local function slice(codepoints: { number }, first: number, last: number): { number }
	return table.move(codepoints, first, last, 1, {})
end

type Ruler = (codepoint: number) -> (number, number)

-- Whole pixels per glyph, rounded up. The engine's rule is not documented, so this errs on the wide side.
local function createRuler(style: Style, missing: { number }): Ruler
	local face = fonts.get(style.font, style.isLenient)
	local em = fonts.emSize(face, style.size)
	return function(codepoint: number): (number, number)
		local advance = face.advances[codepoint]
		if not advance and not table.find(missing, codepoint) then
			table.insert(missing, codepoint)
		end
		local exact = (advance or 1) * em
		return math.ceil(exact), exact
	end
end

-- The last index from `first` on that fits the width, and the last one before a space that does.
local function reach(codepoints: { number }, first: number, width: number, ruler: Ruler): (number, number?)
	local used, wordEnd = 0, nil
	for index = first, #codepoints do
		if codepoints[index] == SPACE and index > first and codepoints[index - 1] ~= SPACE then
			wordEnd = index - 1
		end
		used += ruler(codepoints[index])
		if used > width + geometry.EPSILON then
			return index - 1, wordEnd
		end
	end
	return #codepoints, #codepoints
end

local function wrap(paragraph: { number }, width: number, ruler: Ruler, rows: { { number } })
	local first = 1
	repeat
		local fitting, wordEnd = reach(paragraph, first, width, ruler)
		local last = wordEnd or math.max(fitting, first)
		table.insert(rows, slice(paragraph, first, last))
		first = last + 1
		while paragraph[first] == SPACE do
			first += 1
		end
	until first > #paragraph
end

local function withEllipsis(row: { number }, width: number, mode: string, ruler: Ruler): { number }
	local fitting, wordEnd = reach(row, 1, width - #ELLIPSIS * ruler(ELLIPSIS[1]), ruler)
	local kept = slice(row, 1, if mode == "AtEnd" then wordEnd or fitting else fitting)
	return table.move(ELLIPSIS, 1, #ELLIPSIS, #kept + 1, kept)
end

local function toLine(row: { number }, ruler: Ruler): Line
	local characters, width, exactWidth = {}, 0, 0
	for index, codepoint in row do
		local rounded, exact = ruler(codepoint)
		characters[index] = utf8.char(codepoint)
		width += rounded
		exactWidth += exact
	end
	return { text = table.concat(characters), width = width, slack = width - exactWidth }
end

local function typeset(text: string, style: Style, room: vector): Block
	if text == "" then
		return { lines = {}, bounds = geometry.xy(0, style.size), fits = true, missing = {} }
	end
	local missing, rows = {}, {}
	local ruler = createRuler(style, missing)
	for _, paragraph in text:gsub("\r\n", "\n"):split("\n") do
		wrap(decode(paragraph), if style.wrapped then room.x else math.huge, ruler, rows)
	end

	local pitch, truncates = style.size * style.lineHeight, style.truncate ~= "None"
	local rowsThatFit = math.floor((room.y + geometry.EPSILON - style.size) / pitch) + 1
	local shown = if style.wrapped or truncates then math.clamp(rowsThatFit, 1, #rows) else #rows
	local lines, widest, fits = {}, 0, #rows <= rowsThatFit
	for index = 1, shown do
		local tooWide = reach(rows[index], 1, room.x, ruler) < #rows[index]
		local cut = truncates and (tooWide or (index == shown and shown < #rows))
		lines[index] =
			toLine(if cut then withEllipsis(rows[index], room.x, style.truncate, ruler) else rows[index], ruler)
		widest = math.max(widest, lines[index].width)
		fits = fits and not tooWide
	end
	local bounds = geometry.xy(widest, math.ceil(style.size + (shown - 1) * pitch - geometry.EPSILON))
	return { lines = lines, bounds = bounds, fits = fits, missing = missing }
end

return typeset
