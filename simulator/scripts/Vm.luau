--!strict
-- A Luau state: its globals, its modules and the scripts that run in it. A DataModel has one for the game, one for
-- each Actor and one for the plugin.
local Clocks = require("../core/Clocks")
local Context = require("../core/Context")
local DataModel = require("../core/DataModel")
local Hooks = require("../core/Hooks")
local Node = require("../instance/Node")
local Sandbox = require("./Sandbox")
local Scheduler = require("../core/Scheduler")
local Signal = require("../core/Signal")
local Types = require("../core/Types")
local requireModule = require("./requireModule")
local sharedGlobals = require("./sharedGlobals")

type Vm = Types.Vm

local Vm = {}

local sandboxedDebug = table.clone(sharedGlobals.debug)
sandboxedDebug.info = Sandbox.debugInfo
table.freeze(sandboxedDebug)

local function requireFrom(script: Types.Node): (target: any) -> any
	return function(target: any): any
		return requireModule(target, script)
	end
end

local function newGlobals(dataModel: Types.DataModel, isLenient: boolean): { [string]: any }
	local globals = table.clone(sharedGlobals)
	globals.game = Node.handle(dataModel.root)
	globals.workspace = Node.handle(DataModel.service(dataModel, "Workspace"))
	globals.Game, globals.Workspace = globals.game, globals.workspace
	globals._G, globals.shared, globals.require = {}, {}, requireFrom(dataModel.root)
	globals.debug = if isLenient then sandboxedDebug else globals.debug
	globals.os = Clocks.osLibrary(dataModel)
	globals.elapsedTime, globals.ElapsedTime = globals.os.clock, globals.os.clock
	function globals.tick(): number
		return Clocks.unix(dataModel)
	end
	function globals.time(): number
		return Clocks.gameTime(dataModel)
	end
	return globals
end

-- `key` is "game", "plugin" or an Actor's node.
function Vm.get(dataModel: Types.DataModel, key: any): Vm
	if not dataModel.vms[key] then
		local isLenient = dataModel.options.lenient == true and key ~= "plugin"
		local vm: Vm = {
			dataModel = dataModel,
			isPlugin = key == "plugin",
			isActor = type(key) == "table",
			isLenient = isLenient,
			requireFrom = requireFrom,
			inherited = nil,
			globals = newGlobals(dataModel, isLenient),
			modules = setmetatable({}, { __mode = "ks" }) :: any,
			context = nil :: any,
			stoppedContext = nil :: any,
			scripts = {},
		}
		vm.context, vm.stoppedContext = Context.new(vm), Context.new(vm)
		vm.stoppedContext.isStopped = true
		dataModel.vms[key] = vm
	end
	return dataModel.vms[key]
end

local function bottomSource(thread: thread): string?
	local level, source = 0, nil
	while debug.info(thread, level, "s") do
		source = debug.info(thread, level, "s")
		level += 1
	end
	return source
end

local function stopThread(vm: Vm, thread: thread)
	Context.byThread[thread] = vm.stoppedContext
	if Scheduler.jobs[thread] then
		Scheduler.cancel(Scheduler.jobs[thread])
	end
	if coroutine.status(thread) == "suspended" and vm.dataModel.options.stoppedThreads ~= "suspended" then
		coroutine.close(thread)
	end
end

-- Ends a script: its connections are cut and its threads never run again.
function Vm.stopContext(context: Types.Context)
	local vm = context.vm
	local sparesModuleWork = context.script ~= nil and vm.dataModel.options.moduleWorkOwner == "module"
	context.isStopped = true
	vm.scripts[context] = nil
	for connection in context.connections do
		if sparesModuleWork and debug.info(connection.callback :: (...any) -> ...any, "s") ~= context.name then
			connection.context, vm.context.connections[connection] = vm.context, true
		else
			Signal.disconnect(connection)
		end
	end
	for thread, owner in Context.byThread do
		if owner == context and sparesModuleWork and bottomSource(thread) ~= context.name then
			Context.byThread[thread] = vm.context
		elseif owner == context then
			stopThread(vm, thread)
		end
	end
end

function Vm.stop(dataModel: Types.DataModel, key: any)
	local vm = dataModel.vms[key]
	if vm then
		for context in table.clone(vm.scripts) do
			Vm.stopContext(context)
		end
		Vm.stopContext(vm.context)
		dataModel.vms[key] = nil
	end
end

table.insert(Hooks.closed, function(dataModel: Types.DataModel)
	for key in table.clone(dataModel.vms) do
		Vm.stop(dataModel, key)
	end
end)

return Vm
