--!strict
-- Starts and stops a Studio's playtest: a copy of the place, and a fresh copy of the plugin in each new DataModel.
local DataModel = require("../core/DataModel")
local Node = require("../instance/Node")
local PluginConnectionService = require("./PluginConnectionService")
local PluginHost = require("./PluginHost")
local PluginTypes = require("./Types")
local Scheduler = require("../core/Scheduler")
local ScriptRunner = require("../scripts/ScriptRunner")
local Tree = require("../instance/Tree")
local Types = require("../core/Types")
local copyServices = require("../instance/copyServices")
local shutDown = require("../players/shutDown")

type Studio = PluginTypes.Studio

local STUDIO_ONLY: { [string]: boolean } = { PluginGuiService = true, ScriptEditorService = true, CoreGui = true }

local Playtest = {}

local function savedServices(edit: Types.DataModel): { string }
	local classNames = {}
	for _, service in edit.root.children do
		if service.class.isService and not STUDIO_ONLY[service.className] then
			table.insert(classNames, service.className)
		end
	end
	return classNames
end

local function announceMode(studio: Studio)
	Node.changed(DataModel.service(studio.edit, "StudioTestService"), "EditModeActive")
end

-- Gives a new playtest DataModel its plugin and its connection to Edit, each when the options say.
function Playtest.equip(dataModel: Types.DataModel)
	local studio, options = dataModel.studio :: Studio, dataModel.options
	local start = options.pluginStart or "after"
	if start == "never" then
		return
	end
	local function link()
		PluginConnectionService.link(studio.edit, dataModel)
	end
	if options.connectionDelay then
		Scheduler.after(dataModel, options.connectionDelay, link)
	else
		link()
	end
	if start == "before" then
		PluginHost.load(dataModel)
	else
		Scheduler.after(dataModel, if start == "after" then 0 else start, function()
			PluginHost.load(dataModel)
		end)
	end
end

function Playtest.start(studio: Studio, isRunMode: boolean): Types.DataModel
	assert(not studio.server, "A playtest is already running")
	local server = DataModel.open(studio.edit.universe, "Server", studio.edit.options, studio)
	studio.server, server.state.isRunMode = server, isRunMode
	copyServices(studio.edit, server, savedServices(studio.edit), Tree.isArchivable)
	announceMode(studio)
	Playtest.equip(server)
	ScriptRunner.enable(server)
	return server
end

function Playtest.stop(studio: Studio)
	shutDown(studio.server or error("No playtest is running", 0))
	studio.server = nil
	announceMode(studio)
end

return Playtest
