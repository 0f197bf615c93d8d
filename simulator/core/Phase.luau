--!strict
-- Whether the code now running is in an Actor's parallel phase. The scheduler sets it for each job that it runs.
local Phase = { isParallel = false }

function Phase.refuse(what: string, verb: string)
	error(`{what} is not safe to {verb} in parallel`, 0)
end

function Phase.requireSerial(functionName: string)
	if Phase.isParallel then
		Phase.refuse(`Function {functionName}`, "call")
	end
end

return Phase
