--!strict
-- `require`: each VM runs a ModuleScript once, in a thread of its own, so its top level has no caller.
local Chunks = require("./Chunks")
local Context = require("../core/Context")
local Coroutines = require("../core/Coroutines")
local Hooks = require("../core/Hooks")
local Log = require("../core/Log")
local Node = require("../instance/Node")
local Phase = require("../core/Phase")
local Scheduler = require("../core/Scheduler")
local Types = require("../core/Types")
local Unmodelled = require("../core/Unmodelled")
local Waits = require("../core/Waits")
local findModule = require("./findModule")

type Module =
	{ status: "loading" | "loaded" | "failed", value: any, waiters: { thread }, finisher: any, loader: thread? }

local FAILED = "Requested module experienced an error while loading"
local WRONG_COUNT = "Module code did not return exactly one value"

local function finish(module: Module, status: any, value: any)
	local waiters = module.waiters
	module.status, module.value, module.waiters, module.finisher, module.loader = status, value, {}, nil, nil
	for _, waiter in waiters do
		Scheduler.wake(waiter)
	end
end

local function start(vm: Types.Vm, script: Types.Node, module: Module)
	local main, problem = Chunks.load(vm, script)
	local thread = main and Context.newThread(vm.context, main)
	for _, hook in Hooks.scriptStarting do
		hook(script, vm.context, thread)
	end
	if not thread then
		Log.write(vm.dataModel, "error", problem)
		finish(module, "failed", FAILED)
		return
	end
	module.loader = thread
	function module.finisher(ok: boolean, value: any)
		if not ok then
			Scheduler.reportError(thread, value)
		end
		finish(module, if ok then "loaded" else "failed", if ok then value else FAILED)
	end
	Scheduler.finishers[thread] = module.finisher

	local results = table.pack(Coroutines.resume(thread))
	if results[1] and results.n ~= 2 and coroutine.status(thread) == "dead" then
		finish(module, "failed", WRONG_COUNT)
	else
		Scheduler.settle(thread, results[1], results[2])
	end
end

local function moduleOf(target: any, from: Types.Node?): (Types.Node?, string?)
	if type(target) == "string" and from then
		return findModule(target, from)
	elseif type(target) == "number" then
		Unmodelled.report("require(assetId)")
		return nil, `Downloading asset failed for asset id {target}: the simulator has no network`
	end
	local script = Node.of(target)
	if script and script.className == "ModuleScript" then
		return script, nil
	end
	return nil, "Attempted to call require with invalid argument(s)."
end

-- `from` is the script that calls it.
return function(target: any, from: Types.Node?): any
	Phase.requireSerial("require")
	local found, problem = moduleOf(target, from)
	local script = found or error(problem, if from then 3 else 2)
	local vm = Context.require("require").vm
	local module: Module = vm.modules[script]
	if not module then
		module = { status = "loading", value = nil, waiters = {}, finisher = nil }
		vm.modules[script] = module
		start(vm, script, module)
	end
	if module.status == "loading" then
		table.insert(module.waiters, coroutine.running())
		Waits.yield({ kind = "module", name = script.name, node = script, loader = module.loader })
	end
	return if module.status == "loaded" then module.value else error(module.value, 0)
end
