--!strict
-- A Studio's running playtest as tests see it: the Playtest of studioTypes.d.ts.
local Node = require("../instance/Node")
local Playtest = require("../plugin/Playtest")
local PluginTypes = require("../plugin/Types")
local Replication = require("../network/Replication")
local Types = require("../core/Types")
local World = require("./World")

-- Enough for scripts and plugins to start and for a character to reach its client.
local STARTUP_FRAMES = 4

-- With a `clientCount`, the playtest has only just started, and that many join.
return function(studio: PluginTypes.Studio, clientCount: number?): { [string]: any }
	local server = studio.server :: Types.DataModel
	local world = World.of(server)
	local members: { [string]: any } =
		{ server = world, join = world.join, respawn = world.respawn, leave = world.leave }

	function members.addClient(name: string?): any
		local client = World.of(Playtest.addClient(studio, name))
		world.frames(STARTUP_FRAMES)
		return client
	end
	world.addClient = members.addClient

	function members.pause(isPaused: boolean)
		server.isPaused = isPaused
		for _, link in Replication.links(server) do
			link.client.isPaused = isPaused
		end
	end

	if clientCount then
		-- The first player can be there before any script has connected to PlayerAdded.
		if not server.options.playersJoinEarly then
			world.frames(1)
		end
		for _ = 1, clientCount do
			Playtest.addClient(studio)
		end
		world.frames(STARTUP_FRAMES)
	end

	return setmetatable(members, {
		__index = function(_: any, key: string): any
			local lists: { [string]: { any } } = { clients = {}, players = {} }
			for index, link in Replication.links(server) do
				lists.clients[index], lists.players[index] = World.of(link.client), Node.handle(link.player)
			end
			return if key == "client" then lists.clients[1] else lists[key]
		end,
	}) :: any
end
