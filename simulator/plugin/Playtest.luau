--!strict
-- Starts and stops a Studio's playtest: a copy of the place, and a fresh copy of the plugin in each new DataModel.
local DataModel = require("../core/DataModel")
local Node = require("../instance/Node")
local PluginConnectionService = require("./PluginConnectionService")
local PluginHost = require("./PluginHost")
local PluginTypes = require("./Types")
local Roster = require("../players/Roster")
local Scheduler = require("../core/Scheduler")
local ScriptRunner = require("../scripts/ScriptRunner")
local Tree = require("../instance/Tree")
local Types = require("../core/Types")
local copyServices = require("../instance/copyServices")
local shutDown = require("../players/shutDown")
local testSources = require("./testSources")

type Studio = PluginTypes.Studio

local STUDIO_ONLY: { [string]: boolean } = { PluginGuiService = true, ScriptEditorService = true, CoreGui = true }

local Playtest = {}

function Playtest.savedServices(edit: Types.DataModel): { string }
	local classNames = {}
	for _, service in edit.root.children do
		if service.class.isService and not STUDIO_ONLY[service.className] then
			table.insert(classNames, service.className)
		end
	end
	return classNames
end

-- Gives the copy of each node.
function Playtest.copyPlace(from: Types.DataModel, into: Types.DataModel): { [Types.Node]: Types.Node }
	return copyServices(from, into, Playtest.savedServices(from), Tree.isArchivable)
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
	testSources.begin(server, Playtest.copyPlace(studio.edit, server))
	announceMode(studio)
	Playtest.equip(server)
	ScriptRunner.enable(server)
	return server
end

function Playtest.addClient(studio: Studio, name: string?): Types.DataModel
	local server = studio.server :: Types.DataModel
	local client = testSources.sendToClient(server, function(): Types.DataModel
		return Roster.joinWithClient(server, name).client
	end)
	Playtest.equip(client)
	return client
end

local function closeWindows(studio: Studio, beforeEach: ((Types.DataModel) -> ())?)
	for _, dataModel in studio.edit.universe.dataModels do
		if dataModel.studio == studio and dataModel ~= studio.edit then
			if beforeEach then
				beforeEach(dataModel)
			end
			DataModel.close(dataModel)
		end
	end
	studio.server, studio.test = nil, nil
	announceMode(studio)
end

function Playtest.stop(studio: Studio)
	shutDown(studio.server or error("No playtest is running", 0))
	closeWindows(studio)
end

function Playtest.crash(studio: Studio)
	closeWindows(studio, PluginHost.kill)
end

return Playtest
