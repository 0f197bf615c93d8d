--!strict
-- Starts a playtest and gives it as tests see it: the Playtest of studioTypes.d.ts.
local Node = require("../instance/Node")
local Playtest = require("../plugin/Playtest")
local PluginTypes = require("../plugin/Types")
local Replication = require("../network/Replication")
local Roster = require("../players/Roster")
local World = require("./World")

-- Enough for scripts and plugins to start and for a character to reach its client.
local STARTUP_FRAMES = 4

return function(studio: PluginTypes.Studio, clientCount: number, isRunMode: boolean): { [string]: any }
	local server = Playtest.start(studio, isRunMode)
	local world = World.of(server)
	local members: { [string]: any } =
		{ server = world, join = world.join, respawn = world.respawn, leave = world.leave }

	local function connectClient(name: string?): any
		local client = Roster.joinWithClient(server, name).client
		Playtest.equip(client)
		return World.of(client)
	end

	function members.addClient(name: string?): any
		local client = connectClient(name)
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

	-- The first player can be there before any script has connected to PlayerAdded.
	if not server.options.playersJoinEarly then
		world.frames(1)
	end
	for _ = 1, clientCount do
		connectClient()
	end
	world.frames(STARTUP_FRAMES)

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
