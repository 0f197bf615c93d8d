--!strict
-- What happens at something that the engine has and the simulator lacks. Our own tests get an error. A user's game,
-- played with the `lenient` option, carries on, and the line is listed.
local Context = require("./Context")
local ScriptFrames = require("./ScriptFrames")
local Types = require("./Types")

export type Use = { member: string, script: string, line: number }

local Unmodelled = {}

-- Never for the plugin, which is ours whatever game is open.
function Unmodelled.isLenient(): boolean
	local context = Context.current()
	return context ~= nil and context.vm.isLenient
end

function Unmodelled.uses(universe: Types.Universe): { [string]: Use }
	universe.state.unmodelled = universe.state.unmodelled or {}
	return universe.state.unmodelled
end

-- Throws, or lists the running line and returns so that the caller can give an inert value.
function Unmodelled.report(member: string)
	if not Unmodelled.isLenient() then
		error(`{member} is not modelled by the simulator`, 0)
	end
	local context = Context.require(member)
	local frame = ScriptFrames.of(coroutine.running(), 1)[1]
	if frame then
		local uses, key = Unmodelled.uses(context.vm.dataModel.universe), `{member} {frame.script} {frame.line}`
		uses[key] = uses[key] or { member = member, script = frame.script, line = frame.line }
	end
end

return Unmodelled
