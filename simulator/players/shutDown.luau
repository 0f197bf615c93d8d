--!strict
-- Closes a server as the engine does: the players leave, then BindToClose callbacks get a limited time.
local DataModel = require("../core/DataModel")
local Enums = require("../datatypes/Enums")
local Replication = require("../network/Replication")
local Roster = require("./Roster")
local Context = require("../core/Context")
local Scheduler = require("../core/Scheduler")
local Timeline = require("../api/Timeline")
local Types = require("../core/Types")

local CLOSE_SECONDS = 30

return function(server: Types.DataModel)
	if server.isClosed then
		return
	end
	local links = table.clone(Replication.links(server))
	for _, player in table.clone(DataModel.service(server, "Players").children) do
		Roster.leave(player)
	end
	local threads = {}
	-- Nothing promises that the engine calls a function that is bound once the shutdown has begun.
	for _, binding in table.clone(DataModel.state(server, "closeCallbacks")) do
		if not binding.context.isStopped then
			local thread = Context.newThread(binding.context, binding.callback)
			table.insert(threads, thread)
			Scheduler.resume(thread, Enums.Enum.CloseReason.DeveloperShutdown)
		end
	end
	Timeline.frame(server.universe)
	Timeline.poll(server.universe, function(): boolean
		while threads[1] and coroutine.status(threads[1]) == "dead" do
			table.remove(threads, 1)
		end
		return #threads == 0
	end, CLOSE_SECONDS)
	for _, link in links do
		DataModel.close(link.client)
	end
	DataModel.close(server)
end
