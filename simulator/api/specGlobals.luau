--!strict
-- The engine globals of specs and benchmarks, which outlive any one DataModel and so follow the running thread.
local Context = require("../core/Context")
local requireModule = require("../scripts/requireModule")
local sharedGlobals = require("../scripts/sharedGlobals")

local OUTSIDE_SCRIPTS: { [string]: any } = { os = os }

local function current(name: string): any
	local context = Context.current()
	if context then
		return context.vm.globals[name]
	end
	return OUTSIDE_SCRIPTS[name] or sharedGlobals[name] or Context.require(name)
end

return { shared = sharedGlobals, current = current, require = requireModule }
