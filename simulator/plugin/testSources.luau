--!strict
-- What becomes of a `Source` that is written in a playtest's server, under each option for it.
local Hooks = require("../core/Hooks")
local Node = require("../instance/Node")
local Scheduler = require("../core/Scheduler")
local Tree = require("../instance/Tree")
local Types = require("../core/Types")

type Node = Types.Node

local testSources = {}

-- The source that each script came from Edit with.
local function originalsIn(server: Types.DataModel): { [Node]: string }
	return server.state.originalSources or {}
end

-- `copies` gives the server's node for each of Edit's.
function testSources.begin(server: Types.DataModel, copies: { [Node]: Node })
	local options, originals = server.options, {}
	if not (options.staleSources or options.rojoSyncsAfter or options.savesPlayEdits) then
		return
	end
	for original, copy in copies do
		if Node.isA(copy, "LuaSourceContainer") then
			originals[copy], copy.state.original = Node.get(copy, "Source"), original
			if options.staleSources == "modules" and copy.className == "ModuleScript" then
				copy.state.compiledSource = originals[copy]
			end
		end
	end
	server.state.originalSources = originals
	if options.rojoSyncsAfter then
		Node.setAttribute(server.state.services.Workspace, "__Rojo_ConnectionUrl", "localhost:34872")
		Scheduler.after(server, options.rojoSyncsAfter, function()
			for script, source in originals do
				-- Rojo knows only the scripts that it put in the place, and the plugin's were not on disk.
				if Tree.isInGame(script.state.original) then
					Node.set(script, "Source", source)
				end
			end
		end)
	end
end

-- Runs `join`, in which a client gets its copy of the place.
function testSources.sendToClient<T>(server: Types.DataModel, join: () -> T): T
	local current = {}
	for script, source in if server.options.staleSources == "clients" then originalsIn(server) else {} do
		current[script], script.properties.Source = script.properties.Source, source
	end
	local joined = join()
	for script, source in current do
		script.properties.Source = source
	end
	return joined
end

-- Always Save Script Changes. It runs before the plugin is unloaded, so that nothing can be undone in time.
table.insert(Hooks.closing, 1, function(server: Types.DataModel)
	local saves = server.options.savesPlayEdits
	if saves == "always" or (saves == "solo" and server.studio and not server.studio.test) then
		for script, source in originalsIn(server) do
			if Node.get(script, "Source") ~= source then
				Node.set(script.state.original, "Source", Node.get(script, "Source"))
			end
		end
	end
end)

return testSources
