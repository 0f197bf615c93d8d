--!strict
-- The globals that are the same in every VM. Those that need a DataModel find it through the running thread.
local Context = require("../core/Context")
local DateTime = require("../datatypes/DateTime")
local Enums = require("../datatypes/Enums")
local Font = require("../datatypes/Font")
local Handles = require("../core/Handles")
local Log = require("../core/Log")
local Random = require("../datatypes/Random")
local StudioTheme = require("../plugin/StudioTheme")
local colorTypes = require("../datatypes/colorTypes")
local globalNames = require("./globalNames")
local instanceLibrary = require("../instance/instanceBehaviour")
local parameterTypes = require("../datatypes/parameterTypes")
local roblox = require("@lune/roblox") :: any
local spatialTypes = require("../datatypes/spatialTypes")
local threadLibraries = require("../core/threadLibraries")

local function checkLabel(label: any)
	if type(label) ~= "string" then
		error(`invalid argument #1 (string expected, got {Handles.typeOf(label)})`, 2)
	end
end

-- Profiler labels and memory categories have no effect that a script can see.
local debugLibrary: any = table.clone(debug)
debugLibrary.profilebegin, debugLibrary.setmemorycategory = checkLabel, checkLabel
function debugLibrary.profileend() end
function debugLibrary.resetmemorycategory() end

local globals: { [string]: any } = {
	Instance = instanceLibrary,
	Enum = Enums.Enum,
	Font = Font.library,
	Random = Random,
	DateTime = DateTime,
	typeof = Handles.typeOf,
	print = Log.print,
	warn = Log.warn,
	debug = table.freeze(debugLibrary),
}

function globals.settings(): any
	local context = Context.require("settings")
	if not context.vm.isPlugin then
		error("The current thread cannot call 'settings' (lacking capability Plugin)", 2)
	end
	return StudioTheme.settings(context.vm.dataModel)
end

function globals.collectgarbage(option: any): number
	return if option == "count"
		then gcinfo()
		else error("collectgarbage must be called with 'count'; use gcinfo() instead", 2)
end

function globals.loadstring()
	error("loadstring() is not available", 2)
end

function globals.UserSettings()
	error("UserSettings is not modelled by the simulator", 2)
end

for _, source in { threadLibraries :: any, parameterTypes, spatialTypes, colorTypes, roblox } do
	for _, name in globalNames.all do
		globals[name] = globals[name] or source[name]
	end
end

return globals
