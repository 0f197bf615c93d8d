--!strict
-- The simulator's side of a playtest: reads a request as JSON on standard input, prints the watchdog's lines, and then
-- the result as JSON with no line break. cli/playtest/runSimulator.ts has the types of both.
local Census = require("./Census")
local Explorer = require("./Explorer")
local Json = require("../services/Json")
local Node = require("../instance/Node")
local Types = require("../core/Types")
local Widget = require("./Widget")
local chooseRig = require("./chooseRig")
local playSession = require("./playSession")
local process = require("@lune/process")
local simulator = require("../api/simulator")
local stdio = require("@lune/stdio")
local watchdog = require("./watchdog")

-- Play begins at one moment however long the set-up took, so that a game reads the same clocks traced and untraced.
local START_SECONDS = 60

-- Mends every string in place, since JSON takes only UTF-8.
local function toValidUtf8(value: any): any
	if type(value) == "table" then
		for key, field in value do
			value[key] = toValidUtf8(field)
		end
	elseif type(value) == "string" and not utf8.len(value) then
		local parts, start = {}, 1
		local _, badByte = utf8.len(value)
		while badByte do
			table.insert(parts, value:sub(start, badByte - 1) .. "\u{FFFD}")
			start = badByte + 1
			_, badByte = utf8.len(value, start)
		end
		return table.concat(parts) .. value:sub(start)
	end
	return value
end

local function dataModelOf(world: any): Types.DataModel
	return (Node.of(world.game) :: Node.Node).dataModel
end

local function openGame(universe: any, request: any): any
	watchdog.progress("opening the place")
	local studio = universe.openStudio({ place = request.place })
	if request.installsRuntime then
		Widget.installRuntime(studio.edit)
	end
	for _, file in request.scripts do
		studio.edit.addScript(file)
	end
	local edit = dataModelOf(studio.edit)
	edit.options.rig = request.rig or chooseRig(edit)
	Census.begin(edit)
	studio.jumpClock(math.max(START_SECONDS - studio.now(), 0))
	edit.universe.state.load = nil
	math.randomseed(request.seed)
	return studio
end

local function play(universe: any, request: any): any
	local studio = openGame(universe, request)
	local result, shown
	-- Before the widget is read, which must add nothing to what the game printed.
	local function takeStock(playtest: any)
		result = Census.take(dataModelOf(playtest.server).universe)
		result.output, result.errors, result.playersLeft = studio.output(), studio.takeErrors(), #playtest.players
	end
	if request.findLeaks then
		local unseen = (require :: any)("./findLeaks")(studio, takeStock)
		result.unseen, shown = unseen, studio.edit
	else
		local explorer = request.explore and Explorer.new(studio, request.seed)
		local playtest, kicked = playSession(studio, function(running: any)
			if explorer then
				watchdog.progress("exploring")
				explorer.explore(dataModelOf(running.server))
			end
		end)
		takeStock(playtest)
		result.explored, result.kicked = explorer and explorer.counts or nil, kicked
		shown = playtest.client or playtest.server
	end
	watchdog.progress("reading the report")
	result.leaks = Widget.readLeaks(shown)
	if request.png then
		local screen = Widget.showLeaks(shown)
		watchdog.progress("drawing the widget")
		screen.savePicture(request.png)
	end
	studio.takeErrors()
	return toValidUtf8(result)
end

local request = Json.decode(stdio.readToEnd())
local options = {
	lenient = true,
	-- Unconfirmed either way, and with "dead" a promise that outlives a GUI script throws.
	stoppedThreads = "suspended",
	seed = request.seed,
	signals = request.signals,
	destroy = if request.destroy == "enabled" then "late" else "never",
}
local ok, problem = pcall(simulator.inUniverse, function(universe: any)
	stdio.write(Json.encode(play(universe, request)))
	-- Closing a large game takes seconds, and tells nothing.
	process.exit(0)
end, options)
stdio.ewrite(`{problem}\n`)
process.exit(if ok then 0 else 1)
