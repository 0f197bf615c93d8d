--!strict
-- The clocks that scripts read.
local ScriptFrames = require("./ScriptFrames")
local Types = require("./Types")
local Unmodelled = require("./Unmodelled")

type DataModel = Types.DataModel

local UNIX_START = 1800000000
-- A script that reads a still clock this often in one frame is waiting for it to move.
local SPIN_READS = 2000000
local SPIN_STEP = 2 ^ -20
-- A user's game may use up a time budget on every frame, so its own reads soon move the clock.
local GAME_SPIN_READS = 1000
local GAME_SPIN_STEP = 2 ^ -16

local Clocks = {}

local reads, gameReads, readFrame = 0, 0, 0

local function now(universe: Types.Universe): number
	if universe.options.clock == "cpu" then
		return universe.now + (os.clock() - universe.frameStarted)
	elseif readFrame ~= universe.frame then
		reads, gameReads, readFrame = 0, 0, universe.frame
	elseif reads > SPIN_READS then
		universe.now += SPIN_STEP
	end
	reads += 1
	if Unmodelled.isLenient() and not ScriptFrames.isRuntime(ScriptFrames.caller() or "CacheInspector") then
		gameReads += 1
		universe.now += if gameReads > GAME_SPIN_READS then GAME_SPIN_STEP else 0
	end
	return universe.now
end

function Clocks.unix(dataModel: DataModel): number
	return UNIX_START + (dataModel.options.clockSkew or 0) + now(dataModel.universe)
end

function Clocks.gameTime(dataModel: DataModel): number
	return if dataModel.role == "Edit" then 0 else now(dataModel.universe) - dataModel.startedAt
end

function Clocks.osLibrary(dataModel: DataModel): any
	if dataModel.options.clock == "real" then
		return os
	end
	-- Each DataModel's origin differs, so that a raw clock value sent to another is plainly wrong.
	local origin, universe = 1000 * (dataModel.serial % 997), dataModel.universe
	return table.freeze({
		clock = function(): number
			return origin + now(universe)
		end,
		time = function(date: any): number
			return if date then os.time(date) else math.floor(Clocks.unix(dataModel))
		end,
		date = function(format: string?, time: number?): any
			return os.date(format or "%c", time or math.floor(Clocks.unix(dataModel)))
		end,
		difftime = os.difftime,
	})
end

return Clocks
