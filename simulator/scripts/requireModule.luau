--!strict
-- `require`: each VM runs a ModuleScript once, in a thread of its own, so its top level has no caller.
local Chunks = require("./Chunks")
local Context = require("../core/Context")
local Coroutines = require("../core/Coroutines")
local Log = require("../core/Log")
local Node = require("../instance/Node")
local Phase = require("../core/Phase")
local Scheduler = require("../core/Scheduler")
local Types = require("../core/Types")

type Module = { status: "loading" | "loaded" | "failed", value: any, waiters: { thread }, finisher: any }

local FAILED = "Requested module experienced an error while loading"
local WRONG_COUNT = "Module code did not return exactly one value"

local function finish(module: Module, status: any, value: any)
	local waiters = module.waiters
	module.status, module.value, module.waiters, module.finisher = status, value, {}, nil
	for _, waiter in waiters do
		Scheduler.wake(waiter)
	end
end

local function start(vm: Types.Vm, script: Types.Node, module: Module)
	local main, problem = Chunks.load(vm, script)
	if not main then
		Log.write(vm.dataModel, "error", problem)
		finish(module, "failed", FAILED)
		return
	end
	local thread = Context.newThread(vm.context, main)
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

return function(target: any): any
	Phase.requireSerial("require")
	local script = Node.of(target)
	if not script or script.className ~= "ModuleScript" then
		error("Attempted to call require with invalid argument(s).", 2)
	end
	local vm = Context.require("require").vm
	local module: Module = vm.modules[script]
	if not module then
		module = { status = "loading", value = nil, waiters = {}, finisher = nil }
		vm.modules[script] = module
		start(vm, script, module)
	end
	if module.status == "loading" then
		table.insert(module.waiters, coroutine.running())
		coroutine.yield()
	end
	return if module.status == "loaded" then module.value else error(module.value, 0)
end
