--!strict
-- Opens a Studio and gives it as tests see it: the Studio of studioTypes.d.ts.
local Arguments = require("../instance/Arguments")
local ChangeHistoryService = require("../plugin/ChangeHistoryService")
local Json = require("../services/Json")
local Playtest = require("../plugin/Playtest")
local PluginHost = require("../plugin/PluginHost")
local PluginTypes = require("../plugin/Types")
local ScriptAnalysis = require("../plugin/ScriptAnalysis")
local ScriptEditorService = require("../plugin/ScriptEditorService")
local StudioTheme = require("../plugin/StudioTheme")
local Timeline = require("./Timeline")
local Types = require("../core/Types")
local World = require("./World")
local addLogMembers = require("./addLogMembers")
local addPlaceMembers = require("./addPlaceMembers")
local describePlaytest = require("./describePlaytest")

type Studio = PluginTypes.Studio
type Members = { [string]: any }

local PLUGIN_MODEL = "dist/CacheInspector.rbxm"
-- Enough for a plugin to have made its widget and handled what that set off.
local SETTLE_FRAMES = 3

local function namesOf(items: { any }): { string }
	local names = {}
	for index, item in items do
		names[index] = item.name
	end
	return names
end

local function inEachDataModel(studio: Studio, action: (Types.DataModel) -> ())
	for _, dataModel in studio.edit.universe.dataModels do
		if dataModel.studio == studio then
			action(dataModel)
		end
	end
end

local function addPluginMembers(members: Members, studio: Studio)
	function members.unloadPlugin()
		inEachDataModel(studio, PluginHost.unload)
		members.frames(1)
	end

	function members.reloadPlugin(file: string?)
		inEachDataModel(studio, PluginHost.unload)
		studio.pluginFile = file or studio.pluginFile or PLUGIN_MODEL
		inEachDataModel(studio, PluginHost.load)
		members.frames(SETTLE_FRAMES)
	end

	function members.setPermission(permission: any)
		studio.permission = permission
	end

	function members.permissionPrompts(): number
		return studio.permissionPrompts
	end

	function members.settings(): { [string]: any }
		local settings = {}
		for key, text in studio.settings do
			settings[key] = Json.decode(text)
		end
		return settings
	end
end

local function addEditorMembers(members: Members, studio: Studio)
	function members.undo()
		ChangeHistoryService.undo(studio.edit)
		members.frames(1)
	end

	function members.redo()
		ChangeHistoryService.redo(studio.edit)
		members.frames(1)
	end

	function members.history(): { string }
		return namesOf(ChangeHistoryService.history(studio.edit).done)
	end

	function members.openedScripts(): { any }
		return table.clone(studio.openedScripts)
	end

	function members.typeInEditor(script: any, text: string)
		ScriptEditorService.type(Arguments.node(script, 1, "LuaSourceContainer"), text)
		members.frames(1)
	end

	function members.analyze(script: any): { any }
		return ScriptAnalysis.run(studio.edit, script)
	end

	function members.analysisCallbacks(): { string }
		return namesOf(ScriptAnalysis.registrations(studio.edit))
	end
end

local function addWindowMembers(members: Members, studio: Studio)
	function members.play(clients: number?): Members
		Playtest.start(studio, false)
		return describePlaytest(studio, clients or 1)
	end

	function members.run(): Members
		Playtest.start(studio, true)
		return describePlaytest(studio, 0)
	end

	function members.playtest(): Members?
		return studio.server and describePlaytest(studio)
	end

	function members.beforeTestEnds(callback: (Members) -> ())
		function studio.beforeTestEnds()
			callback(describePlaytest(studio))
		end
	end

	function members.crash()
		Playtest.crash(studio)
		PluginHost.kill(studio.edit)
	end

	function members.configure(options: Types.Options)
		for name, value in options do
			studio.edit.options[name] = value
		end
	end

	function members.stop()
		Playtest.stop(studio)
		members.frames(SETTLE_FRAMES)
	end

	function members.setTheme(theme: string)
		studio.theme = theme
		inEachDataModel(studio, StudioTheme.announceChange)
		members.frames(1)
	end

	function members.setViewportHidden(isHidden: boolean)
		studio.isViewportHidden = isHidden
	end

	function members.setMinimized(isMinimized: boolean)
		studio.isMinimized = isMinimized
	end
end

local function openStudio(openEdit: (studio: Studio) -> Types.DataModel): Members
	local studio: Studio =
		{ log = {}, permissionPrompts = 0, settings = {}, widgetStates = {}, openedScripts = {} } :: any
	studio.edit = openEdit(studio)
	local options = studio.edit.options
	local pluginFile: (string | false)? = options.plugin
	studio.pluginFile = if pluginFile == nil then PLUGIN_MODEL else pluginFile or nil
	studio.permission, studio.theme = options.permission or "local", options.theme or "Dark"
	for key, value in options.settings or {} do
		studio.settings[key] = Json.encode(value)
	end

	local members = Timeline.members(studio.edit.universe)
	members.edit = World.of(studio.edit)
	addLogMembers(members, studio.edit, function(source: Types.DataModel): boolean
		return source.studio == studio
	end)
	addPluginMembers(members, studio)
	addEditorMembers(members, studio)
	addWindowMembers(members, studio)
	addPlaceMembers(members, studio, openStudio)
	PluginHost.load(studio.edit)
	members.frames(SETTLE_FRAMES)
	return members
end

return openStudio
