--!strict
-- Starts Scripts and LocalScripts that come to be where they run, within a frame, and stops those that leave.
local Arguments = require("../instance/Arguments")
local Chunks = require("./Chunks")
local Classes = require("../instance/Classes")
local Context = require("../core/Context")
local DataModel = require("../core/DataModel")
local Hooks = require("../core/Hooks")
local Log = require("../core/Log")
local Node = require("../instance/Node")
local Scheduler = require("../core/Scheduler")
local Tree = require("../instance/Tree")
local Types = require("../core/Types")
local Vm = require("./Vm")
local furnish = require("../players/furnish")

type Node = Types.Node

local SOURCE_LIMIT = 200000
local SERVER_HOMES = { "Workspace", "ServerScriptService", "Backpack", "PlayerGui" }
local CLIENT_HOMES = { "Backpack", "PlayerGui", "PlayerScripts" }

local function isInAny(script: Node, classNames: { string }): boolean
	for _, className in classNames do
		if Tree.ancestorOfClass(script, className) then
			return true
		end
	end
	return false
end

local function belongsToLocalPlayer(script: Node): boolean
	local player = DataModel.service(script.dataModel, "Players").properties.LocalPlayer
	local character = player and player.properties.Character
	return Tree.ancestorOfClass(script, "ReplicatedFirst") ~= nil
		or (character ~= nil and Tree.isWithin(script, character))
		or (player ~= nil and Tree.isWithin(script, player) and isInAny(script, CLIENT_HOMES))
end

local function shouldRun(script: Node): boolean
	local role = script.dataModel.role
	if script.properties.Disabled or not Tree.isInGame(script) then
		return false
	elseif script.className == "LocalScript" then
		return role == "Client" and belongsToLocalPlayer(script)
	end
	local runContext = Node.get(script, "RunContext").Name
	return runContext == role or (runContext == "Legacy" and role == "Server" and isInAny(script, SERVER_HOMES))
end

-- Admin systems hide by setting their own or an ancestor's Parent to nil. What they had connected is cut, but the
-- thread that did it runs on. Our own code must not count on that.
local function spareRunningThread(script: Node, context: Types.Context, moved: Node)
	local isHiding = not (moved.parent or moved.isDestroyed or script.properties.Disabled)
	if isHiding and context.vm.isLenient and Context.current() == context then
		local successor, thread = Context.new(context.vm, script, context.name), coroutine.running()
		context.vm.scripts[successor], Context.byThread[thread] = true, successor
		for _, hook in Hooks.scriptStarting do
			hook(script, successor, thread)
		end
	end
end

local ScriptRunner = {}

function ScriptRunner.start(vm: Types.Vm, script: Node)
	local main, nameOrProblem = Chunks.load(vm, script)
	local context = Context.new(vm, script, nameOrProblem)
	script.state.context, vm.scripts[context] = context, true
	local thread = main and Context.newThread(context, main)
	for _, hook in Hooks.scriptStarting do
		hook(script, context, thread)
	end
	if thread then
		Scheduler.resume(thread)
	else
		Log.write(vm.dataModel, "error", nameOrProblem, nil, context)
	end
end

local function refresh(root: Node)
	local pending = root.dataModel.state.pendingScripts
	if not pending then
		return
	end
	for _, node in Tree.withDescendants(root) do
		local context = node.state.context
		if not node.class.isA.BaseScript or (context and context.vm.isPlugin) then
			continue
		elseif not context then
			table.insert(pending, node)
		elseif not shouldRun(node) then
			spareRunningThread(node, context, root)
			node.state.context = nil
			Vm.stopContext(context)
		end
	end
end

local function startAll(nodes: { Node })
	for _, script in nodes do
		if script.class.isA.BaseScript and not script.state.context and shouldRun(script) then
			ScriptRunner.start(Vm.get(script.dataModel, Tree.ancestorOfClass(script, "Actor") or "game"), script)
			Scheduler.drain(script.dataModel.universe)
		end
	end
end

local function startPending(dataModel: Types.DataModel)
	local pending = dataModel.state.pendingScripts
	if not pending or not pending[1] then
		return
	end
	dataModel.state.pendingScripts = {}
	if dataModel.state.isLoading then
		startAll(Tree.descendants(DataModel.service(dataModel, "ReplicatedFirst")))
		dataModel.state.isLoading = nil
		Node.fire(dataModel.root, "Loaded")
	end
	startAll(pending)
end

-- Lets the game's scripts start on the next frame. On a client, those in ReplicatedFirst do before it has loaded.
function ScriptRunner.enable(dataModel: Types.DataModel)
	if dataModel.role == "Server" and dataModel.options.lenient then
		furnish.server(dataModel)
	end
	dataModel.state.isLoading = dataModel.role == "Client"
		and Tree.childOfClass(DataModel.service(dataModel, "ReplicatedFirst"), "Instance") ~= nil
	dataModel.state.pendingScripts = {}
	refresh(dataModel.root)
end

table.insert(Hooks.frameStarted, startPending)
table.insert(Hooks.parentChanged, refresh)
table.insert(Hooks.propertyChanged, function(node: Node, name: string)
	if name == "Disabled" then
		refresh(node)
	elseif name == "Character" and node.properties.Character then
		refresh(node.properties.Character :: any)
	end
end)

local function setDisabled(script: Node, isDisabled: boolean)
	if Node.get(script, "Disabled") ~= isDisabled then
		Node.set(script, "Disabled", isDisabled)
		Node.changed(script, "Enabled")
	end
end

Classes.define("BaseScript", {
	getters = {
		Enabled = function(script: Node): boolean
			return not script.properties.Disabled
		end,
	},
	setters = {
		Disabled = setDisabled,
		Enabled = function(script: Node, isEnabled: boolean)
			setDisabled(script, not isEnabled)
		end,
	},
})

Classes.define("LuaSourceContainer", {
	setters = {
		Source = function(script: Node, source: any)
			if #Arguments.string(source, 3) >= SOURCE_LIMIT then
				error(`Provided string length ({#source}) is greater than or equal to max length ({SOURCE_LIMIT})`, 0)
			end
			for _, hook in Hooks.sourceChanging do
				hook(script)
			end
			Node.set(script, "Source", source)
		end,
	},
})

return ScriptRunner
