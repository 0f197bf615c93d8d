--!strict
-- Like the engine, the simulator gives a game that does much on every frame fewer frames. It goes by a count of work
-- and not by the real clock, so a run repeats on any machine.
local Types = require("./Types")

local FULL_RATE, LOWEST_RATE = 64, 8
-- A unit is a microsecond or a few.
local WORK_PER_SECOND = 150000

-- Whatever costs time adds to `work`.
local Load = { work = 0 }

-- Call after each frame. A burst does not count: the rate follows the lightest frame of the last second.
function Load.adapt(universe: Types.Universe)
	local state = universe.state.load or { lightest = math.huge, frames = 0, rate = FULL_RATE, lowestRate = FULL_RATE }
	universe.state.load, state.lightest, Load.work = state, math.min(state.lightest, Load.work), 0
	state.frames += 1
	if state.frames < state.rate then
		return
	end
	local rate = FULL_RATE
	while rate > LOWEST_RATE and state.lightest * rate > WORK_PER_SECOND do
		rate /= 2
	end
	state.rate, state.lowestRate, state.lightest, state.frames = rate, math.min(state.lowestRate, rate), math.huge, 0
end

function Load.frameRate(universe: Types.Universe): number
	return universe.options.frameRate or (universe.state.load and universe.state.load.rate) or FULL_RATE
end

-- The lowest frame rate of the run, if it was ever lowered.
function Load.slowedTo(universe: Types.Universe): number?
	local state = universe.state.load
	return if state and state.lowestRate < FULL_RATE then state.lowestRate else nil
end

return Load
