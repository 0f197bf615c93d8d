--!strict
-- The globals that are the same in every VM. Those that need a DataModel find it through the running thread.
local Chunks = require("./Chunks")
local Context = require("../core/Context")
local DataModel = require("../core/DataModel")
local Handles = require("../core/Handles")
local Log = require("../core/Log")
local Node = require("../instance/Node")
local Sandbox = require("./Sandbox")
local StudioTheme = require("../plugin/StudioTheme")
local Unmodelled = require("../core/Unmodelled")
local datatypes = require("../datatypes/libraries")
local instanceLibrary = require("../instance/instanceBehaviour")
local luauLibraries = require("./luauLibraries")
local threadLibraries = require("../core/threadLibraries")

local globals: { [string]: any } = {
	_VERSION = "Luau",
	Instance = instanceLibrary,
	typeof = Handles.typeOf,
	print = Log.print,
	warn = Log.warn,
	ypcall = pcall,
	getfenv = Sandbox.getfenv,
	setfenv = Sandbox.setfenv,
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

-- Scripts cannot read `LoadStringEnabled`, and neither can Lune. A user's server that calls this is taken to have it on.
function globals.loadstring(text: any, label: any): (any, string?)
	if not Unmodelled.isLenient() or Context.require("loadstring").vm.dataModel.role ~= "Server" then
		error("loadstring() is not available", 2)
	end
	return Chunks.loadText(tostring(text), `[string "{label or "loadstring"}"]`, Sandbox.getfenv(2))
end

function globals.UserSettings(): any
	local dataModel = Context.require("UserSettings").vm.dataModel
	dataModel.state.userSettings = dataModel.state.userSettings or Node.new(dataModel, "UserSettings")
	return Node.handle(dataModel.state.userSettings)
end

function globals.stats(): any
	return Node.handle(DataModel.service(Context.require("stats").vm.dataModel, "Stats"))
end

function globals.version(): string
	return "0.700.0.7000000"
end

function globals.printidentity(prefix: string?)
	Log.print(prefix or "Current identity is", 2)
end

globals.Stats, globals.Version = globals.stats, globals.version
for _, source in { threadLibraries :: any, datatypes, luauLibraries } do
	for name, value in source do
		globals[name] = value
	end
end

return globals
