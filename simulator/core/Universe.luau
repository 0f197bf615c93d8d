--!strict
-- The virtual clock, and the frames of every DataModel on it.
local Hooks = require("./Hooks")
local Load = require("./Load")
local Scheduler = require("./Scheduler")
local Types = require("./Types")
local guarded = require("./guarded")

type Universe = Types.Universe

local Universe = {}

function Universe.new(options: Types.Options): Universe
	math.randomseed(options.seed or 1)
	return {
		options = options,
		now = 0,
		frame = 0,
		frameStarted = os.clock(),
		dataModels = {},
		deferred = {},
		depth = 0,
		isStepping = false,
		errors = {},
		nextSerial = 0,
		dataModelsOpened = 0,
		state = {},
	}
end

local function runHooks(hooks: { (Types.DataModel, number) -> () }, dataModel: Types.DataModel, seconds: number)
	local universe = dataModel.universe
	for _, hook in hooks do
		if not dataModel.isClosed then
			guarded(dataModel, hook, dataModel, seconds)
		end
		if universe.deferred[1] then
			Scheduler.drain(universe)
		end
	end
end

-- Passes one frame in every DataModel.
function Universe.step(universe: Universe)
	assert(not universe.isStepping, "A frame cannot begin inside another")
	Scheduler.drain(universe)
	local started = os.clock()
	local seconds = 1 / Load.frameRate(universe)
	if universe.options.clock == "cpu" then
		seconds = math.max(seconds, started - universe.frameStarted)
	end
	universe.isStepping, universe.frameStarted = true, started
	universe.now += seconds
	universe.frame += 1
	-- The list is replaced, never changed, so DataModels may open and close meanwhile.
	for _, dataModel in universe.dataModels do
		runHooks(Hooks.frameStarted, dataModel, seconds)
		Scheduler.runDueTimers(dataModel)
		runHooks(Hooks.heartbeat, dataModel, seconds)
		runHooks(Hooks.frameEnded, dataModel, seconds)
	end
	universe.isStepping = false
	if universe.options.lenient then
		Load.adapt(universe)
	end
	if universe.frameTimes then
		table.insert(universe.frameTimes, os.clock() - started)
	end
end

return Universe
