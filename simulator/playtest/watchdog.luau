--!strict
-- Tells cli/playtest/runSimulator.ts whose turn it is and how far the session has come, one line at a time.
local Context = require("../core/Context")
local Hooks = require("../core/Hooks")
local Scheduler = require("../core/Scheduler")
local Types = require("../core/Types")

local REMINDER_SECONDS = 0.25

local lastName, lastTold = "", 0

-- Not `stdio`, which yields: this can run inside a game's thread or a metamethod.
local function tell(mark: string, text: string)
	print(mark .. text:gsub("[%c\128-\255]", "?"))
end

local function running(name: string)
	if name ~= lastName or os.clock() - lastTold > REMINDER_SECONDS then
		lastName, lastTold = name, os.clock()
		tell(">", name)
	end
end

-- The plugin is not the game's to answer for.
function Scheduler.beforeResume(context: Types.Context)
	running(if context.vm.isPlugin then "" else context.name or "A thread that a module started")
end

-- Each module loaded is progress, and so is each frame.
table.insert(Hooks.scriptStarting, function()
	running(if Context.current() then lastName else "")
end)
table.insert(Hooks.frameEnded, function()
	running("")
end)

return {
	progress = function(text: string)
		running("")
		tell("#", text)
	end,
}
