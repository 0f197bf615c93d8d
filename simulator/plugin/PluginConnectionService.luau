--!strict
-- A star of connections: Edit has one to each playtest DataModel, and each of those has one back.
local Arguments = require("../instance/Arguments")
local Boundary = require("../network/Boundary")
local Classes = require("../instance/Classes")
local DataModel = require("../core/DataModel")
local Enums = require("../datatypes/Enums")
local Hooks = require("../core/Hooks")
local Node = require("../instance/Node")
local Replication = require("../network/Replication")
local Signal = require("../core/Signal")
local Types = require("../core/Types")

type Node = Types.Node

local function deliver(connection: Node)
	local state = connection.state
	while state.inbox[1] and Node.hasListeners(connection, "Message") do
		Node.fire(connection, "Message", table.remove(state.inbox, 1))
	end
end

local function sendMessage(connection: Node, message: any)
	local dataModel = connection.dataModel
	if type(message) ~= "string" and type(message) ~= "buffer" then
		error("SendMessage takes a string or a buffer", 0)
	elseif not connection.properties.Connected then
		error("This PluginConnection is no longer connected", 0)
	elseif Boundary.bytesOf(message) > (dataModel.options.messageLimit or math.huge) then
		error("The message is too large", 0)
	end
	local copy = if type(message) == "buffer" then buffer.fromstring(buffer.tostring(message)) else message
	local values, peer = Boundary.send(connection, "pluginConnection", table.pack(copy)), connection.state.peer
	local isGoodbye = dataModel.state.plugin and dataModel.state.plugin.isUnloading
	if not values or (isGoodbye and not dataModel.options.goodbyeArrives) then
		return
	end
	Replication.post(peer.dataModel, function()
		table.insert(peer.state.inbox, values[1])
		deliver(peer)
	end)
end

local function bindToMessage(connection: Node, callback: any): any
	if Node.hasListeners(connection, "Message") then
		error("A callback is already bound to this PluginConnection", 0)
	end
	local binding = Signal.connect(Node.signal(connection, "Message"), callback)
	deliver(connection)
	return binding
end

local function typeHeldBy(dataModel: Types.DataModel): any
	return Enums.Enum.PluginConnectionTargetType[if dataModel.role == "Edit" then "Test" else "Edit"]
end

local function canHaveType(service: Node, connectionType: any): boolean
	return Arguments.enum(connectionType, 1, "PluginConnectionTargetType") == typeHeldBy(service.dataModel)
end

Classes.define("PluginConnection", { methods = { SendMessage = sendMessage, BindToMessage = bindToMessage } })

Classes.define("PluginConnectionService", {
	methods = {
		CanHaveConnectionType = canHaveType,
		GetPluginConnectionsOfType = function(service: Node, connectionType: any): { any }
			local connections = DataModel.state(service.dataModel, "pluginConnections")
			return if canHaveType(service, connectionType) then Node.handles(connections) else {}
		end,
	},
})

local function newEnd(dataModel: Types.DataModel, target: Types.DataModel): Node
	local connection = Node.new(dataModel, "PluginConnection")
	connection.properties.Connected, connection.properties.Type = true, typeHeldBy(dataModel)
	connection.properties.TargetId = string.format("00000000-0000-4000-8000-%012x", target.serial)
	connection.state.inbox = {}
	table.insert(DataModel.state(dataModel, "pluginConnections"), connection)
	return connection
end

table.insert(Hooks.closed, function(dataModel: Types.DataModel)
	for _, connection in dataModel.state.pluginConnections or {} do
		local peer = connection.state.peer
		Replication.post(peer.dataModel, function()
			local connections = peer.dataModel.state.pluginConnections
			table.remove(connections, table.find(connections, peer))
			peer.state.peer = nil
			Node.set(peer, "Connected", false)
		end)
	end
end)

local function link(edit: Types.DataModel, test: Types.DataModel)
	if edit.isClosed or test.isClosed then
		return
	end
	local editEnd, testEnd = newEnd(edit, test), newEnd(test, edit)
	editEnd.state.peer, testEnd.state.peer = testEnd, editEnd
	for _, connection in { editEnd, testEnd } do
		Node.fire(
			DataModel.service(connection.dataModel, "PluginConnectionService"),
			"Connected",
			Node.handle(connection)
		)
	end
end

return { link = link }
