--!strict
-- Keeps scripts from the host. Lune reaches files, processes and the network only through its `require`, which lives in
-- the host's table of globals. So a script must get neither that table nor any function of the simulator's stack.
local Context = require("../core/Context")
local Node = require("../instance/Node")
local ScriptFrames = require("../core/ScriptFrames")
local Types = require("../core/Types")

type Environment = { [any]: any }

-- Named one by one, so that nothing that a later Lune adds is passed on.
local PLAIN_LUAU: Environment = {
	assert = assert,
	bit32 = bit32,
	buffer = buffer,
	error = error,
	gcinfo = gcinfo,
	getmetatable = getmetatable,
	ipairs = ipairs,
	newproxy = newproxy,
	next = next,
	pairs = pairs,
	pcall = pcall,
	rawequal = rawequal,
	rawget = rawget,
	rawlen = rawlen,
	rawset = rawset,
	select = select,
	setmetatable = setmetatable,
	string = string,
	table = table,
	tonumber = tonumber,
	tostring = tostring,
	unpack = unpack,
	xpcall = xpcall,
}

local scriptSources, info = ScriptFrames.sources, debug.info
local handedOut: { [Environment]: boolean } = setmetatable({}, { __mode = "ks" }) :: any
-- Asking the VM for the environment of any other chunk would switch off the fast paths of the whole process.
local chunksWithEnvironment: { [string]: boolean } = {}

local Sandbox = {}

-- A script's own table of globals. As in the engine, it starts with `script` and inherits the rest.
function Sandbox.newEnvironment(vm: Types.Vm, own: Environment): Environment
	if not vm.inherited then
		local inherited = table.clone(PLAIN_LUAU)
		for name, value in vm.globals do
			inherited[name] = if name == "plugin" then nil else value
		end
		vm.inherited = { __index = inherited, __metatable = "The metatable is locked" }
	end
	handedOut[own] = true
	return setmetatable(own, vm.inherited) :: any
end

function Sandbox.setEnvironment(body: any, environment: Environment)
	handedOut[environment], chunksWithEnvironment[info(body, "s")] = true, true
	setfenv(body, environment)
end

-- The script's function that a level or function names, counted from whoever called our caller.
local function targetOf(call: string, target: any): any
	local body = target
	if type(target) ~= "function" then
		local level = tonumber(target or 1) or error(`invalid argument #1 to '{call}' (number expected)`, 3)
		body = info(math.max(level, 1) + 2, "f") or error(`invalid argument #1 to '{call}' (invalid level)`, 3)
	end
	return if scriptSources[info(body, "s")] then body else nil
end

function Sandbox.getfenv(target: any): Environment
	local body = targetOf("getfenv", target)
	local environment = body and chunksWithEnvironment[info(body, "s")] and getfenv(body)
	if handedOut[environment] then
		return environment
	end
	local context = Context.require("getfenv")
	environment = Sandbox.newEnvironment(context.vm, { script = Node.handle(context.script) })
	if body then
		Sandbox.setEnvironment(body, environment)
	end
	return environment
end

function Sandbox.setfenv(target: any, environment: any): any
	if type(environment) ~= "table" then
		error("invalid argument #2 to 'setfenv' (table expected)", 2)
	elseif target == 0 then
		return nil
	end
	local body = targetOf("setfenv", target) or error("'setfenv' cannot change environment of given object", 2)
	Sandbox.setEnvironment(body, environment)
	return body
end

local function engineFunction() end

local function hideHost(value: any, ...: any): ...any
	if type(value) == "function" and not scriptSources[info(value, "s")] then
		value = engineFunction
	end
	if select("#", ...) == 0 then
		return value
	end
	return value, hideHost(...)
end

local function hideAll(...: any): ...any
	if select("#", ...) > 0 then
		return hideHost(...)
	end
	return
end

-- `debug.info`, but what is on the stack and is no script's comes back as a function that does nothing.
function Sandbox.debugInfo(first: any, second: any, third: any): ...any
	if type(first) == "function" then
		return info(first, second)
	elseif type(first) ~= "thread" then
		return hideAll(info(first + 1, second))
	end
	return hideAll(info(first, if first == coroutine.running() then second + 1 else second, third))
end

return Sandbox
