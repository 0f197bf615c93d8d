--!strict
-- The randomness that the engine takes from the system: GUIDs and the seeds of `Random.new()`. Each script has a stream
-- of its own, so what one draws does not depend on whether the runtime, the plugin or any other script drew before it.
local Context = require("./Context")
local ScriptFrames = require("./ScriptFrames")

export type Stream = { state: number }

local Entropy = {}

-- The next 32 bits of an xorshift generator.
function Entropy.next(stream: Stream): number
	local state = stream.state
	state = bit32.bxor(state, bit32.lshift(state, 13))
	state = bit32.bxor(state, bit32.rshift(state, 17))
	stream.state = bit32.bxor(state, bit32.lshift(state, 5))
	return stream.state
end

function Entropy.seeded(text: string): Stream
	local stream = { state = 1 }
	for index = 1, #text do
		stream.state = (Entropy.next(stream) + text:byte(index) * 65599) % (2 ^ 32 - 1) + 1
	end
	return stream
end

local engines = Entropy.seeded("engine")

-- The stream of the script whose code is running.
function Entropy.current(): Stream
	local context = Context.current()
	if not context then
		return engines
	end
	local dataModel, name = context.vm.dataModel, ScriptFrames.caller() or ""
	local streams = dataModel.state.entropy or {}
	dataModel.state.entropy = streams
	streams[name] = streams[name] or Entropy.seeded(`{dataModel.options.seed or 1} {dataModel.serial} {name}`)
	return streams[name]
end

return Entropy
