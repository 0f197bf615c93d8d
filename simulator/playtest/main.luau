--!strict
-- The simulator's side of `npm run playtest`: reads a game as JSON on standard input and prints a line for each script
-- that it resumes, then the result as JSON with no line break.
local Json = require("../services/Json")
local Scheduler = require("../core/Scheduler")
local Types = require("../core/Types")
local Widget = require("./Widget")
local playSession = require("./playSession")
local process = require("@lune/process")
local simulator = require("../api/simulator")
local stdio = require("@lune/stdio")

local PROGRESS_SECONDS = 1

-- Tells the watchdog in scripts/playtest/playGame.ts whose turn it is. The plugin is not the game's to answer for.
local lastName, lastTold = "", 0
local function tellWatchdog(name: string)
	if name ~= lastName or os.clock() - lastTold > PROGRESS_SECONDS then
		lastName, lastTold = name, os.clock()
		-- Not `stdio`, which yields: this can run inside a game's thread or a metamethod.
		print(name)
	end
end

function Scheduler.beforeResume(context: Types.Context)
	tellWatchdog(if context.vm.isPlugin then "" else context.name or "A thread that a module started")
end

local function toValidUtf8(lines: { string }): { string }
	for index, line in lines do
		local parts, start = {}, 1
		local _, badByte = utf8.len(line)
		while badByte do
			table.insert(parts, line:sub(start, badByte - 1) .. "\u{FFFD}")
			start = badByte + 1
			_, badByte = utf8.len(line, start)
		end
		lines[index] = table.concat(parts) .. line:sub(start)
	end
	return lines
end

local function play(universe: any, request: any): any
	local isOpen, studio = pcall(universe.openStudio, { place = request.place })
	if not isOpen and request.place then
		local hint = "Places saved with Studio's newer Tags encoding need Lune 0.10.5 or later; set LUNE to one."
		error(`Cannot open {request.place}: {tostring(studio):match("[^\n]*")}\n{hint}`, 0)
	elseif not isOpen then
		error(studio, 0)
	end
	Widget.installRuntime(studio.edit)
	for _, file in request.scripts do
		studio.edit.addScript(file)
	end

	local playtest = playSession(studio)
	local shown = playtest.client or playtest.server
	-- Taken first, so that reading the widget adds nothing to what the game printed.
	local output, errors = studio.output(), studio.takeErrors()
	local leaks = Widget.readLeaks(shown)
	if request.png then
		local screen = Widget.showLeaks(shown)
		tellWatchdog("")
		screen.savePicture(request.png)
	end
	studio.takeErrors()
	return { leaks = leaks, output = toValidUtf8(output), errors = toValidUtf8(errors) }
end

local request = Json.decode(stdio.readToEnd())
local options = { signals = request.signals, destroy = if request.destroy == "enabled" then "late" else "never" }
local ok, result = pcall(simulator.inUniverse, function(universe: any): any
	return play(universe, request)
end, options)
if ok then
	stdio.write(Json.encode(result))
else
	stdio.ewrite(`{result}\n`)
end
process.exit(if ok then 0 else 1)
