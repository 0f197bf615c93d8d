--!strict
-- The `plugin` object: toolbars, dock widgets and settings.
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local Context = require("../core/Context")
local DataModel = require("../core/DataModel")
local Hooks = require("../core/Hooks")
local Json = require("../services/Json")
local Node = require("../instance/Node")
local PluginTypes = require("./Types")
local Scheduler = require("../core/Scheduler")
local ScriptEditorService = require("./ScriptEditorService")
local Tree = require("../instance/Tree")
local spatialTypes = require("../datatypes/spatialTypes")

type Node = Node.Node

local DEFAULT_WIDGET_SIZE = 300

local function studioOf(node: Node): PluginTypes.Studio
	return node.dataModel.studio :: any
end

local function createWidget(plugin: Node, widgetId: any, info: any): any
	local id, dataModel = Arguments.string(widgetId, 1), plugin.dataModel
	Arguments.typed(info, 2, "DockWidgetPluginGuiInfo")
	for _, existing in plugin.state.copy.widgets do
		if existing.state.id == id and not existing.isDestroyed then
			error(`A PluginGui with the id {id} already exists`, 0)
		end
	end
	local saved = studioOf(plugin).widgetStates[id]
	local usesSaved = saved ~= nil
		and not info.InitialEnabledShouldOverrideRestore
		and (dataModel.role == "Edit" or dataModel.options.widgetStateCarries ~= false)
	local widget = Node.new(dataModel, "DockWidgetPluginGui")
	widget.properties.Enabled = if usesSaved then saved else info.InitialEnabled
	widget.properties.HostWidgetWasRestored = usesSaved
	local size = spatialTypes.Vector2.new(
		if info.FloatingXSize > 0 then info.FloatingXSize else DEFAULT_WIDGET_SIZE,
		if info.FloatingYSize > 0 then info.FloatingYSize else DEFAULT_WIDGET_SIZE
	)
	local sizeDelay: number? = dataModel.options.widgetSizeDelay
	widget.state.sizeAfterFlicker = dataModel.options.widgetNeedsFlicker and size
	local isBlank = sizeDelay or widget.state.sizeAfterFlicker
	widget.properties.AbsoluteSize = if isBlank then spatialTypes.Vector2.zero else size
	if sizeDelay then
		Scheduler.after(dataModel, sizeDelay, function()
			Node.set(widget, "AbsoluteSize", size)
		end)
	end
	widget.state.id, widget.state.info = id, info
	table.insert(plugin.state.copy.widgets, widget)
	Tree.setParent(widget, DataModel.service(dataModel, "PluginGuiService"))
	Scheduler.sleep(0)
	return Node.handle(widget)
end

-- The settings file stores lists as maps with string keys.
local function toStored(value: any): any
	if type(value) ~= "table" then
		return value
	end
	local stored = {}
	for key, field in value do
		stored[tostring(key)] = toStored(field)
	end
	return stored
end

local function setSetting(plugin: Node, setting: any, value: any)
	local key = Arguments.string(setting, 1)
	local text = Json.encode(toStored(Json.decode(Json.encode(value))))
	if key:find('[.\\"\n]') or text:find("\\\\", 1, true) then
		error(`The setting "{key}" would corrupt Studio's settings file`, 0)
	elseif not plugin.dataModel.options.settingsBroken then
		studioOf(plugin).settings[key] = if value == nil then nil else text
	end
end

local function getSetting(plugin: Node, key: any): any
	local text = studioOf(plugin).settings[Arguments.string(key, 1)]
	return if text and not plugin.dataModel.options.settingsBroken then Json.decode(text) else nil
end

Classes.define("Plugin", {
	methods = {
		CreateDockWidgetPluginGui = createWidget,
		CreateDockWidgetPluginGuiAsync = createWidget,
		SetSetting = setSetting,
		GetSetting = getSetting,
		CreateToolbar = function(plugin: Node, name: any): any
			local toolbar = Node.new(plugin.dataModel, "PluginToolbar", Arguments.string(name, 1))
			toolbar.state.copy = plugin.state.copy
			return Node.handle(toolbar)
		end,
		OpenScript = function(_: Node, script: any, line: any)
			ScriptEditorService.open(Arguments.node(script, 1, "LuaSourceContainer"), Arguments.number(line or 1, 2))
		end,
	},
})

local function createButton(toolbar: Node, buttonId: any, tooltip: any, iconName: any, text: any): any
	local id, icon = Arguments.string(buttonId, 1), Arguments.string(iconName, 3)
	if Tree.child(toolbar, id) then
		error(`Cannot create more than one button with id "{id}" in the toolbar {toolbar.name}`, 0)
	elseif icon ~= "" and not icon:match("^rbxassetid://%d+$") then
		error(`The toolbar icon "{icon}" is not an asset id`, 0)
	end
	local button = Tree.add(toolbar, "PluginToolbarButton", id, { Icon = icon })
	button.state.id, button.state.tooltip = id, Arguments.string(tooltip, 2)
	button.state.text = if text and text ~= "" then Arguments.string(text, 4) else id
	table.insert(toolbar.state.copy.buttons, button)
	return Node.handle(button)
end

Classes.define("PluginToolbar", { methods = { CreateButton = createButton } })

Classes.define("PluginToolbarButton", {
	defaults = { Enabled = true },
	methods = {
		SetActive = function(button: Node, isActive: any)
			button.state.isActive = Arguments.typed(isActive, 1, "boolean")
		end,
	},
})

Classes.define("PluginGui", {
	defaults = { AbsolutePosition = spatialTypes.Vector2.zero },
	methods = {
		BindToClose = function(widget: Node, callback: any)
			widget.state.onClose = callback
				and { callback = Arguments.typed(callback, 1, "function"), context = Context.require("BindToClose") }
		end,
	},
})

table.insert(Hooks.propertyChanged, function(node: Node, name: string)
	local id: string? = node.state.id
	if name == "Enabled" and node.className == "DockWidgetPluginGui" and id then
		local dataModel = node.dataModel
		if dataModel.role == "Edit" or dataModel.options.widgetStateCarries ~= false then
			studioOf(node).widgetStates[id] = node.properties.Enabled
		end
		if node.state.sizeAfterFlicker and not node.properties.Enabled then
			Node.set(node, "AbsoluteSize", node.state.sizeAfterFlicker)
			node.state.sizeAfterFlicker = nil
		end
	end
end)

return {}
