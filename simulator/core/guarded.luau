--!strict
-- Runs a step of the engine's own. Under a user's game, a fault in it is logged as an error, and the rest plays on.
local Log = require("./Log")
local Types = require("./Types")

return function(dataModel: Types.DataModel?, step: (...any) -> ...any, ...: any)
	if not dataModel or not dataModel.options.lenient then
		step(...)
		return
	end
	local ok, problem = pcall(step, ...)
	if not ok then
		Log.write(dataModel, "error", `The simulator failed: {Log.errorText(problem)}`)
	end
end
