--!strict
-- The modelled fonts. fonts.json, which the renderer reads too, gives Source Sans the ascent and descent of
-- Source Sans Pro, the release that Roblox ships.
local fs = require("@lune/fs")
local packageFile = require("../../core/packageFile")
local readTrueType = require("./readTrueType")
local serde = require("@lune/serde")

export type FontName = { family: string, weight: number, style: string }
export type Face = FontName & {
	drawnAs: string,
	ascent: number,
	descent: number,
	file: string,
	-- In ems, filled on demand. False marks a character that the font lacks.
	advances: { [number]: number | false },
}

local faces: { Face } = serde.decode("json", fs.readFile("simulator/gui/text/fonts.json"))

local function lazyAdvances(file: string): any
	local advanceOf = readTrueType(packageFile(file))
	return setmetatable({}, {
		__index = function(advances: any, codepoint: number): number | false
			local advance = advanceOf(codepoint) or false
			advances[codepoint] = advance
			return advance
		end,
	})
end

-- Now, because reading a file yields and a property getter cannot.
for _, face in faces do
	face.advances = lazyAdvances(face.file)
end

local fonts = {}

function fonts.find(name: FontName): Face?
	for _, face in faces do
		if face.family == name.family and face.weight == name.weight and face.style == name.style then
			return face
		end
	end
	return nil
end

function fonts.describeMissing(name: FontName): string
	return `the font {name.family} {name.weight} {name.style}, only SourceSans (also Italic, Semibold and Bold) and Code`
end

-- A user's game has its text measured in the first face, whatever it asked for.
function fonts.get(name: FontName, isLenient: boolean?): Face
	return fonts.find(name)
		or (isLenient and faces[1])
		or error(`The simulator does not model {fonts.describeMissing(name)}`, 0)
end

-- TextSize is the height of a line, not of the em square.
function fonts.emSize(face: Face, textSize: number): number
	return textSize / (face.ascent + face.descent)
end

return fonts
