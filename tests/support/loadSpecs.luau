--!strict
-- Loads the compiled specs and benchmarks, giving them `host` (see host.d.ts).
local fs = require("@lune/fs")
local loadModel = require("../../cli/lune/loadModel")
local luau = require("@lune/luau")
local serde = require("@lune/serde")

local host = {
	fs = fs,
	luau = luau,
	serde = serde,
	realClock = os.clock,
	load = function(path: string): any
		return (require :: any)(`../{path}`)
	end,
}

local root, requireModule = loadModel("out/Specs.rbxm", {
	globals = { host = host },
	needsOwnEnvironment = function(fullName: string): boolean
		return fullName:match("%.spec$") ~= nil
	end,
})

-- Requires the module compiled from a path such as "tests/runtime/Cache.spec.ts".
return function(path: string): any
	local module = root
	for _, name in path:gsub("%.tsx?$", ""):split("/") do
		module = module:WaitForChild(name)
	end
	return requireModule(module)
end
