--!strict
-- RemoteEvent, UnreliableRemoteEvent and RemoteFunction. What is sent to a player with no Client DataModel is counted
-- and goes nowhere.
local Arguments = require("../instance/Arguments")
local Boundary = require("./Boundary")
local Callbacks = require("./Callbacks")
local Classes = require("../instance/Classes")
local DataModel = require("../core/DataModel")
local Log = require("../core/Log")
local Node = require("../instance/Node")
local Replication = require("./Replication")
local Scheduler = require("../core/Scheduler")
local Signal = require("../core/Signal")
local Types = require("../core/Types")

type Node = Types.Node
type Values = Boundary.Values

local MAX_DEPTH = 150
local QUEUE_LIMIT = 256
local UNRELIABLE_BYTES = 1000
local CLIENT_SENDS_PER_SECOND = 500

-- Copies values for a receiver that sees the Instances in `visible`.
local function copyFor(visible: { [Node]: Node }?, values: Values): Values
	return Boundary.copy(values, {
		maxDepth = MAX_DEPTH,
		convert = function(value: any): any
			local node = Node.of(value)
			if node and visible then
				return Node.handle(visible[node])
			end
			return if type(value) == "function" then nil else value
		end,
	})
end

local function copier(values: Values, player: Node?): (...any) -> ...any
	return function(): ...any
		if player then
			return Node.handle(player), table.unpack(copyFor(nil, values), 1, values.n)
		end
		return table.unpack(copyFor(nil, values), 1, values.n)
	end
end

local function requireRole(remote: Node, role: Types.Role, member: string)
	if remote.dataModel.role ~= role then
		error(`{member} can only be used on the {role:lower()}`, 0)
	end
end

local function send(remote: Node, visible: { [Node]: Node }, ...: any): Values?
	local values = Boundary.send(remote, "remote", copyFor(visible, table.pack(...)))
	local isTooLarge = remote.className == "UnreliableRemoteEvent" and Boundary.bytesOf(values) > UNRELIABLE_BYTES
	return if isTooLarge then nil else values
end

local function receive(remote: Node, event: string, valuesFor: (...any) -> ...any)
	local queue = remote.state.queue or {}
	if Node.hasListeners(remote, event) and #queue == 0 then
		Signal.fireEach(Node.signal(remote, event), valuesFor)
	elseif #queue >= QUEUE_LIMIT then
		local problem =
			`Remote event invocation queue exhausted for {Node.fullName(remote)}; did you forget to implement {event}?`
		Log.write(remote.dataModel, "error", problem)
	elseif remote.className == "RemoteEvent" then
		remote.state.queue = queue
		table.insert(queue, valuesFor)
	end
end

local function deliverQueueOnConnect(role: Types.Role, event: string): (remote: Node) -> ()
	return function(remote: Node)
		requireRole(remote, role, event)
		if remote.state.queue then
			Scheduler.after(remote.dataModel, 0, function()
				local queue = remote.state.queue or {}
				remote.state.queue = nil
				for _, valuesFor in queue do
					receive(remote, event, valuesFor)
				end
			end)
		end
	end
end

-- A client that sends faster than its allowance has its messages held back, in order.
local function postToServer(link: Replication.Link, action: () -> ())
	local allowance, now = DataModel.state(link.client, "remoteAllowance"), link.client.universe.now
	allowance.usedUntil = math.max(allowance.usedUntil or -1, now - 1) + 1 / CLIENT_SENDS_PER_SECOND
	Scheduler.after(link.server, allowance.usedUntil - now, function()
		if link.player.parent then
			action()
		end
	end)
end

local function fireClient(remote: Node, player: Node, ...: any)
	local link = Replication.linkOf(player)
	local replica, values = link and link.replicas[remote], send(remote, if link then link.replicas else {}, ...)
	if link and replica and values then
		Replication.post(link.client, function()
			receive(replica, "OnClientEvent", copier(values))
		end)
	end
end

Classes.define("BaseRemoteEvent", {
	onConnect = {
		OnServerEvent = deliverQueueOnConnect("Server", "OnServerEvent"),
		OnClientEvent = deliverQueueOnConnect("Client", "OnClientEvent"),
	},
	methods = {
		FireClient = function(remote: Node, player: any, ...: any)
			requireRole(remote, "Server", "FireClient")
			fireClient(remote, Arguments.node(player, 1, "Player"), ...)
		end,
		FireAllClients = function(remote: Node, ...: any)
			requireRole(remote, "Server", "FireAllClients")
			for _, player in DataModel.service(remote.dataModel, "Players").children do
				fireClient(remote, player, ...)
			end
		end,
		FireServer = function(remote: Node, ...: any)
			requireRole(remote, "Client", "FireServer")
			local link = remote.dataModel.state.serverLink
			local origin, values = link.origins[remote], send(remote, link.origins, ...)
			if origin and values then
				postToServer(link, function()
					receive(origin, "OnServerEvent", copier(values, link.player))
				end)
			end
		end,
	},
})

-- Sends a callback's outcome back to the DataModel that invoked it.
local function replier(
	remote: Node,
	visible: { [Node]: Node },
	caller: Types.DataModel,
	reply: Callbacks.Reply
): Callbacks.Reply
	return function(ok: boolean, ...: any)
		local canSend, results: any = pcall(send, remote, visible, ...)
		Replication.post(caller, function()
			if not canSend then
				reply(false, results)
			elseif results then
				reply(ok, table.unpack(results, 1, results.n))
			end
		end)
	end
end

local function invokeServer(remote: Node, ...: any): ...any
	requireRole(remote, "Client", "InvokeServer")
	local link = remote.dataModel.state.serverLink
	local origin, values = link.origins[remote], send(remote, link.origins, ...)
	return Callbacks.await(remote, function(reply: Callbacks.Reply)
		if origin and values then
			local valuesFor = copier(values, link.player)
			postToServer(link, function()
				local answer = replier(origin, link.replicas, link.client, reply)
				Callbacks.invoke(origin, "OnServerInvoke", valuesFor, answer)
			end)
		end
	end)
end

local function askClient(link: Replication.Link, replica: Node, values: Values, reply: Callbacks.Reply)
	local function finish(...: any)
		link.replies[finish] = nil
		reply(...)
	end
	link.replies[finish] = true
	Replication.post(link.client, function()
		Callbacks.invoke(replica, "OnClientInvoke", copier(values), replier(replica, link.origins, link.server, finish))
	end)
end

local function invokeClient(remote: Node, target: any, ...: any): ...any
	requireRole(remote, "Server", "InvokeClient")
	local player = Arguments.node(target, 1, "Player")
	if not player.parent then
		error("Player has disconnected", 0)
	end
	local link = Replication.linkOf(player)
	local replica, values = link and link.replicas[remote], send(remote, if link then link.replicas else {}, ...)
	return Callbacks.await(remote, function(reply: Callbacks.Reply)
		if link and replica and values then
			askClient(link, replica, values, reply)
		end
	end)
end

local function callbackSetter(role: Types.Role, name: string): (remote: Node, handler: any) -> ()
	local set = Callbacks.setter(name)
	return function(remote: Node, handler: any)
		requireRole(remote, role, name)
		set(remote, handler)
	end
end

Classes.define("RemoteFunction", {
	methods = { InvokeServer = invokeServer, InvokeClient = invokeClient },
	setters = {
		OnServerInvoke = callbackSetter("Server", "OnServerInvoke"),
		OnClientInvoke = callbackSetter("Client", "OnClientInvoke"),
	},
})

return {}
