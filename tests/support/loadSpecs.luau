--!strict
-- Loads the compiled specs and benchmarks, giving them `host` (see host.d.ts) and the engine's globals.
local files = require("../../simulator/core/files")
local globalNames = require("../../simulator/scripts/globalNames")
local loadModel = require("../../cli/lune/loadModel")
local luau = require("@lune/luau")
local onHostThread = require("../../simulator/core/onHostThread")
local serde = require("@lune/serde")

-- A spec keeps its own of these; `print` is for debugging it.
local NOT_SIMULATED = { "script", "require", "_G", "print" }
-- Luau has these too, so using them is no reason to load the simulator.
local IN_PLAIN_LUAU = { "typeof", "coroutine", "os", "debug" }

local host = {
	fs = files,
	luau = luau,
	serde = serde,
	realClock = os.clock,
	load = onHostThread(function(path: string): any
		return (require :: any)(`../../{path}`)
	end),
}

local root: any, requireModule: any, specGlobals: any

local function requireEither(module: any): any
	return if type(module) == "table" then requireModule(module) else specGlobals.require(module)
end

-- Engine globals are looked up on each use, since they depend on the running thread.
local function lookUp(environment: any, name: string): any
	local isEngineGlobal = table.find(globalNames.all, name) and not table.find(NOT_SIMULATED, name)
	if isEngineGlobal and specGlobals then
		return specGlobals.current(name)
	end
	local value = luau.load(`return {name}`)()
	environment[name] = if isEngineGlobal then nil else value
	return value
end

local function engineGlobalsIn(source: string): { string }
	local code = source:gsub("%-%-%[%[.-%]%]", ""):gsub('"[^\n"]*"', ""):gsub("%-%-[^\n]*", ""):gsub("%.[%w_]+", "")
	local names = {}
	for _, name in globalNames.mentionedIn(code) do
		if not table.find(NOT_SIMULATED, name) then
			table.insert(names, name)
		end
	end
	return names
end

local function scopeOf(fullName: string, source: string): loadModel.Scope
	local locals: { [string]: any } = { host = host, require = requireEither }
	local isBench, isTest = fullName:match("^Specs%.bench%."), fullName:match("^Specs%.tests%.")
	-- TestEZ calls `setfenv` on specs, which would slow every module that shared their environment.
	local needsEnvironment = fullName:match("%.spec$") ~= nil
	if fullName == "Specs.tests.support.studio" then
		specGlobals = host.load("simulator/api/specGlobals")
	end
	for _, name in if isBench or isTest then engineGlobalsIn(source) else {} do
		if isBench or not table.find(IN_PLAIN_LUAU, name) then
			specGlobals = specGlobals or host.load("simulator/api/specGlobals")
		end
		if isBench then
			-- Baselines must run as fast as the product does: on the VM's own clock, with no lookups.
			locals[name] = if name == "os" then os else specGlobals.shared[name]
		end
		needsEnvironment = needsEnvironment or locals[name] == nil
	end
	local environment = if needsEnvironment then setmetatable({}, { __index = lookUp }) else nil
	return { locals = locals, environment = environment :: any }
end

root, requireModule = loadModel("out/Specs.rbxm", { scopeOf = scopeOf })

-- Requires the module compiled from a path such as "tests/runtime/Cache.spec.ts".
return function(path: string): any
	local module = root
	for _, name in path:gsub("%.tsx?$", ""):split("/") do
		module = module:WaitForChild(name)
	end
	return requireModule(module)
end
