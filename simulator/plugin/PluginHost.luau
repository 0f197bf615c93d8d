--!strict
-- Loads and unloads the copy of the plugin in a DataModel, and asks for script-injection permission on its behalf.
local Context = require("../core/Context")
local Hooks = require("../core/Hooks")
local ModelFile = require("../instance/ModelFile")
local Node = require("../instance/Node")
local PluginTypes = require("./Types")
local Scheduler = require("../core/Scheduler")
local ScriptRunner = require("../scripts/ScriptRunner")
local Tree = require("../instance/Tree")
local Types = require("../core/Types")
local Vm = require("../scripts/Vm")

type Node = Types.Node

local PluginHost = {}

function PluginHost.load(dataModel: Types.DataModel)
	local studio = dataModel.studio :: PluginTypes.Studio
	if not studio.pluginFile or dataModel.isClosed or dataModel.state.plugin then
		return
	end
	local name = if studio.permission == "local" then `user_{studio.pluginFile:match("[^/\\]*$")}` else "cloud_1"
	local plugin, root = Node.new(dataModel, "Plugin", name), ModelFile.load(dataModel, studio.pluginFile)
	Tree.setParent(root, plugin)
	local copy: PluginTypes.PluginCopy =
		{ plugin = plugin, root = root, buttons = {}, widgets = {}, isUnloading = false }
	dataModel.state.plugin, plugin.state.copy = copy, copy
	local vm = Vm.get(dataModel, "plugin")
	vm.globals.plugin = Node.handle(plugin)
	for _, node in Tree.withDescendants(root) do
		if Node.isA(node, "BaseScript") and not node.properties.Disabled then
			ScriptRunner.start(vm, node)
		end
	end
end

-- Ends the plugin with no warning. What it put in the DataModel stays.
function PluginHost.kill(dataModel: Types.DataModel)
	local copy: PluginTypes.PluginCopy? = dataModel.state.plugin
	if not copy then
		return
	end
	Vm.stop(dataModel, "plugin")
	dataModel.state.plugin = nil
	for _, owned in { copy.widgets, copy.buttons } do
		for _, node in owned do
			Tree.destroy(node)
		end
	end
end

-- `Unloading` handlers run only until they yield.
function PluginHost.unload(dataModel: Types.DataModel)
	local copy: PluginTypes.PluginCopy? = dataModel.state.plugin
	if copy then
		copy.isUnloading = true
		Node.fire(copy.plugin, "Unloading")
		Scheduler.drain(dataModel.universe)
		PluginHost.kill(dataModel)
	end
end

table.insert(Hooks.closing, PluginHost.unload)

local function requireInjectionPermission(node: Node)
	local studio: PluginTypes.Studio?, context = node.dataModel.studio, Context.current()
	if
		not studio
		or not context
		or not context.vm.isPlugin
		or studio.permission == "local"
		or studio.permission == "granted"
	then
		return
	end
	for _, descendant in Tree.withDescendants(node) do
		if Node.isA(descendant, "LuaSourceContainer") then
			studio.permissionPrompts += if studio.permission == "pending" then 1 else 0
			error(`Plugin "Cache Inspector" was denied script injection permission.`, 0)
		end
	end
end

table.insert(Hooks.parentChanging, requireInjectionPermission)
table.insert(Hooks.sourceChanging, requireInjectionPermission)

-- The hook runs after the write, so a refusal takes it back first.
table.insert(Hooks.propertyChanged, 1, function(node: Node, name: string, old: any)
	if name == "Disabled" and node.dataModel.options.permissionCovers == "disabling" then
		local isAllowed, refusal = pcall(requireInjectionPermission, node)
		if not isAllowed then
			node.properties.Disabled = old
			error(refusal, 0)
		end
	end
end)

return PluginHost
