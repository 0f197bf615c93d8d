--!strict
-- The parts of Luau's own libraries that the engine has and Lune lacks.
local Handles = require("../core/Handles")
local Unmodelled = require("../core/Unmodelled")
local Vectors = require("../datatypes/Vectors")

local function extend(library: any, additions: { [string]: any }): any
	local extended = table.clone(library)
	for name, value in additions do
		extended[name] = value
	end
	return table.freeze(extended)
end

local function checkLabel(label: any)
	if type(label) ~= "string" then
		error(`invalid argument #1 (string expected, got {Handles.typeOf(label)})`, 2)
	end
end

local function doNothing() end

-- Each code point counts as one grapheme.
local function graphemes(text: string, from: number?, to: number?): () -> (number?, number?)
	local at, last = from or 1, if to and to >= 0 then math.min(to, #text) else #text + (to or -1) + 1
	return function(): (number?, number?)
		local first, final = text:find(utf8.charpattern, at)
		if not first or first > last then
			return nil, nil
		end
		at = final :: number + 1
		return first, final
	end
end

local function unnormalized(name: string): (string) -> string
	return function(text: string): string
		if text:find("[\128-\255]") then
			Unmodelled.report(`utf8.{name}`)
		end
		return text
	end
end

return {
	-- Profiler labels and memory categories have no effect that a script can see.
	debug = extend(debug, {
		profilebegin = checkLabel,
		profileend = doNothing,
		setmemorycategory = checkLabel,
		resetmemorycategory = doNothing,
		dumpcodesize = doNothing,
		getmemorycategory = function(): string
			return "Script"
		end,
	}),
	math = extend(math, {
		e = math.exp(1),
		nan = 0 / 0,
		phi = (1 + math.sqrt(5)) / 2,
		sqrt2 = math.sqrt(2),
		tau = 2 * math.pi,
		isnan = function(number: number): boolean
			return number ~= number
		end,
		isinf = function(number: number): boolean
			return math.abs(number) == math.huge
		end,
		isfinite = function(number: number): boolean
			return math.abs(number) < math.huge
		end,
	}),
	utf8 = extend(utf8, {
		graphemes = graphemes,
		nfcnormalize = unnormalized("nfcnormalize"),
		nfdnormalize = unnormalized("nfdnormalize"),
	}),
	vector = Vectors.vectorLibrary,
	type = function(value: any): string
		return if Handles.typeOf(value) == "Vector3" then "vector" else type(value)
	end,
}
