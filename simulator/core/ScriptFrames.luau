--!strict
-- Tells the frames of scripts from the simulator's own, by the name that their chunk was loaded under.
export type Frame = { script: string, line: number }

-- The VM cuts longer ones.
local NAME_LIMIT = 250
local OWN_FOLDER = debug.info(1, "s"):match("^(.*)core.ScriptFrames") :: string

local ScriptFrames = {}

-- The source text behind each chunk name.
local sources: { [string]: string } = {}
ScriptFrames.sources = sources

-- Gives the name to load a script under. None may pass for the simulator's own code, which the sandbox hides by name.
function ScriptFrames.register(name: string, source: string): string
	local isReserved = name == "[C]" or name:sub(1, 2) == "__" or name:find(OWN_FOLDER, 1, true) ~= nil
	local chunkName = (if isReserved then `game.{name}` else name):gsub("%c", "?"):sub(1, NAME_LIMIT)
	sources[chunkName] = source
	return chunkName
end

local isRuntimeByName: { [string]: boolean } = {}

function ScriptFrames.isRuntime(name: string): boolean
	if isRuntimeByName[name] == nil then
		isRuntimeByName[name] = (`.{name}.`):find("%.[Cc]ache%-?[Ii]nspector%.") ~= nil
	end
	return isRuntimeByName[name]
end

-- Names the simulator's own files without the folder that it is installed in.
function ScriptFrames.withoutHostPaths(text: string): string
	return (text:gsub(OWN_FOLDER:gsub("%p", "%%%0"), "simulator/"))
end

local function isGames(name: string): boolean
	return sources[name] ~= nil and not ScriptFrames.isRuntime(name)
end

-- The game's own frames on a thread's stack, innermost first.
function ScriptFrames.of(thread: thread, most: number?): { Frame }
	local frames, level = {}, 0
	while #frames ~= most do
		local name, line = debug.info(thread, level, "sl")
		if not name then
			break
		elseif isGames(name) then
			table.insert(frames, { script = name, line = line })
		end
		level += 1
	end
	return frames
end

-- The same, from a traceback or from a message that starts with a position.
function ScriptFrames.inText(text: string): { Frame }
	local frames = {}
	for _, row in text:split("\n") do
		local name, line = row:match("^(.-):(%d+)")
		if name and isGames(name) then
			table.insert(frames, { script = name, line = tonumber(line) :: number })
		end
	end
	return frames
end

-- The script whose code is nearest on the running stack, be it the game's, the runtime's or the plugin's.
function ScriptFrames.caller(): string?
	local level, name = 2, debug.info(2, "s")
	while name and not sources[name] do
		level += 1
		name = debug.info(level, "s")
	end
	return name
end

return ScriptFrames
