--!strict
-- `Random`, on xorshift32. It repeats from run to run, though not with the engine's own numbers.
local Entropy = require("../core/Entropy")
local Handles = require("../core/Handles")
local spatialTypes = require("./spatialTypes")

type Generator = Entropy.Stream

local nextBits = Entropy.next

local function nextFraction(generator: Generator): number
	return (nextBits(generator) * 2 ^ 21 + nextBits(generator) % 2 ^ 21) / 2 ^ 53
end

local function nextInteger(generator: Generator, low: number, high: number): number
	if high < low then
		error("invalid argument #2 to 'NextInteger' (interval is empty)", 0)
	end
	return math.floor(low) + math.floor(nextFraction(generator) * (math.floor(high) - math.floor(low) + 1))
end

local newRandom: (generator: Generator) -> any
newRandom = Handles.defineType("Random", {
	NextInteger = nextInteger,
	NextNumber = function(generator: Generator, low: number?, high: number?): number
		return (low or 0) + nextFraction(generator) * ((high or 1) - (low or 0))
	end,
	NextUnitVector = function(generator: Generator): any
		local height, angle = nextFraction(generator) * 2 - 1, nextFraction(generator) * 2 * math.pi
		local radius = math.sqrt(1 - height ^ 2)
		return spatialTypes.Vector3.new(radius * math.cos(angle), height, radius * math.sin(angle))
	end,
	Shuffle = function(generator: Generator, list: { any })
		for index = #list, 2, -1 do
			local other = nextInteger(generator, 1, index)
			list[index], list[other] = list[other], list[index]
		end
	end,
	Clone = function(generator: Generator): any
		return newRandom({ state = generator.state })
	end,
})

return table.freeze({
	new = function(seed: number?): any
		local state = math.floor(seed or nextBits(Entropy.current())) % 2 ^ 31
		local generator = { state = (state * 48271 + 11) % (2 ^ 32 - 1) + 1 }
		for _ = 1, 4 do
			nextBits(generator)
		end
		return newRandom(generator)
	end,
})
