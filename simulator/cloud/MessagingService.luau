--!strict
-- Best-effort messages between servers. Every delivery counts against the limits on receiving, which is the stricter
-- of the two ways to read them; a delivery past a limit is dropped.
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local Clocks = require("../core/Clocks")
local Cloud = require("./Cloud")
local DataModel = require("../core/DataModel")
local Json = require("../services/Json")
local Node = require("../instance/Node")
local Scheduler = require("../core/Scheduler")
local Signal = require("../core/Signal")
local encodeValue = require("./encodeValue")

type Node = Node.Node
type DataModel = DataModel.DataModel

local MAX_TOPIC_LENGTH = 80
local MAX_MESSAGE_BYTES = 1000
local FAILURE = "MessagingService: Service disconnected."

local function topics(server: DataModel): { [string]: Signal.Signal }
	return DataModel.state(server, "messagingTopics")
end

local function checkCall(server: DataModel, topicArgument: any): string
	local topic = Arguments.string(topicArgument, 1)
	if server.role == "Client" then
		error("MessagingService: it can be used only on the server.", 0)
	elseif topic == "" or #topic > MAX_TOPIC_LENGTH then
		error("MessagingService: The topic must have 1 to 80 characters.", 0)
	elseif not Cloud.hasAccess(server) then
		error(FAILURE, 0)
	end
	return topic
end

local function deliver(receiver: DataModel, topic: string, json: string, sent: number, servers: number)
	if
		not Cloud.withinLimit(receiver, `topic {topic}`, 1, 40 + 80 * servers)
		or not Cloud.withinLimit(receiver, "messages", 1, 400 + 200 * servers)
	then
		return Cloud.count(receiver, "overReceiveLimit")
	end
	Cloud.count(receiver, "received")
	local copies = if Cloud.happens(receiver, "losesMessage")
		then 0
		elseif Cloud.happens(receiver, "repeatsMessage") then 2
		else 1
	for _ = 1, copies do
		Scheduler.after(receiver, Cloud.seconds(receiver, "messageDelay"), function()
			Signal.fireEach(topics(receiver)[topic], function(): any
				return { Data = Json.decode(json), Sent = sent }
			end)
		end)
	end
end

local function publishAsync(service: Node, topicArgument: any, message: any)
	local server, universe = service.dataModel, service.dataModel.universe
	local topic = checkCall(server, topicArgument)
	local json = encodeValue(message) or error("MessagingService: Cannot publish that value.", 0)
	if #json > MAX_MESSAGE_BYTES then
		error("MessagingService: The message is over 1 kB.", 0)
	elseif not Cloud.withinLimit(server, `sent {server.serial}`, 1, 600 + 240 * Cloud.players(server)) then
		Cloud.count(server, "throttled")
		error("MessagingService: Too many publish requests.", 0)
	end
	Cloud.reach(server, FAILURE)
	Cloud.count(server, "published")
	local servers = Cloud.population(universe)
	for _, receiver in universe.dataModels do
		local signal = topics(receiver)[topic]
		if signal and signal.connections[1] and (receiver ~= server or Cloud.of(universe).faults.echoes) then
			deliver(receiver, topic, json, math.floor(Clocks.unix(server)), servers)
		end
	end
end

local function subscribeAsync(service: Node, topicArgument: any, callback: any): any
	local server = service.dataModel
	local topic, subscriptions = checkCall(server, topicArgument), 0
	Arguments.typed(callback, 2, "function")
	for _, signal in topics(server) do
		subscriptions += #signal.connections
	end
	if subscriptions >= 20 + 8 * Cloud.players(server) then
		error("MessagingService: Too many active subscriptions.", 0)
	elseif not Cloud.withinLimit(server, `subscribed {server.serial}`, 1, 240) then
		error("MessagingService: Too many subscribe requests.", 0)
	elseif Cloud.of(server.universe).faults.subscribeHangs then
		coroutine.yield()
	end
	Cloud.reach(server, FAILURE)
	topics(server)[topic] = topics(server)[topic] or Signal.new(server, topic)
	return Signal.connect(topics(server)[topic], callback)
end

Classes.define("MessagingService", { methods = { PublishAsync = publishAsync, SubscribeAsync = subscribeAsync } })

return {}
