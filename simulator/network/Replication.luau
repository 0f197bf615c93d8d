--!strict
-- Mirrors a server's tree into each client. Changes and remote messages share one ordered queue and arrive on the
-- next frame. Nothing a client changes goes back.
local DataModel = require("../core/DataModel")
local Hooks = require("../core/Hooks")
local Node = require("../instance/Node")
local Tree = require("../instance/Tree")
local Types = require("../core/Types")
local copyServices = require("../instance/copyServices")

type Node = Types.Node
type DataModel = Types.DataModel

export type Link = {
	server: DataModel,
	client: DataModel,
	-- The server's Player for this client.
	player: Node,
	replicas: { [Node]: Node },
	origins: { [Node]: Node },
	-- Invocations awaiting this client, which fail if it goes.
	replies: { [(...any) -> ()]: boolean },
}

local SERVICES = {
	"Workspace",
	"Players",
	"Lighting",
	"ReplicatedFirst",
	"ReplicatedStorage",
	"StarterGui",
	"StarterPack",
	"StarterPlayer",
	"Teams",
	"SoundService",
}
-- Sent too, where the server has them.
local OTHER_SERVICES = { "TextChatService", "Chat", "MaterialService", "LocalizationService", "TestService" }
-- A new character is announced by Characters.luau, in the order that clients see.
local UNREPLICATED_PROPERTIES: { [string]: boolean } = { Character = true, CurrentCamera = true, Source = true }
local NO_LINKS: { Link } = table.freeze({} :: { Link })

local Replication = {}

function Replication.links(server: DataModel): { Link }
	return server.state.clientLinks or NO_LINKS
end

function Replication.linkOf(player: Node): Link?
	for _, link in Replication.links(player.dataModel) do
		if link.player == player then
			return link
		end
	end
	return nil
end

-- Runs an action at the start of the receiver's next frame.
function Replication.post(receiver: DataModel, action: () -> ())
	table.insert(DataModel.state(receiver, "inbox"), action)
end

local function isSent(link: Link, node: Node): boolean
	return node.className ~= "Camera" and (node.className ~= "PlayerGui" or node.parent == link.player)
end

local function pair(link: Link, copies: { [Node]: Node })
	for original, replica in copies do
		link.replicas[original], link.origins[replica] = replica, original
	end
end

local function replicate(link: Link, roots: { Node })
	local copies = Tree.copy(roots, {
		dataModel = link.client,
		includes = function(node: Node): boolean
			return isSent(link, node)
		end,
		outside = function(target: Node): Node?
			return link.replicas[target]
		end,
	})
	pair(link, copies)
end

-- Gives an empty client the server's tree as it stands.
function Replication.connect(server: DataModel, client: DataModel, player: Node): Link
	local link: Link = {
		server = server,
		client = client,
		player = player,
		replicas = setmetatable({}, { __mode = "ks" }) :: any,
		origins = setmetatable({}, { __mode = "kvs" }) :: any,
		replies = {},
	}
	local services = table.clone(SERVICES)
	for _, className in OTHER_SERVICES do
		if DataModel.findService(server, className) then
			table.insert(services, className)
		end
	end
	local copies = copyServices(server, client, services, function(node: Node): boolean
		return isSent(link, node)
	end)
	pair(link, copies)
	client.state.serverLink = link
	table.insert(DataModel.state(server, "clientLinks"), link)
	return link
end

function Replication.disconnect(link: Link)
	local links = Replication.links(link.server)
	local index = table.find(links, link)
	if index then
		table.remove(links, index)
		for reply in table.clone(link.replies) do
			reply(false, "Player has disconnected")
		end
	end
end

local function mirror(node: Node, apply: (replica: Node, ...any) -> (), name: any, value: any)
	for _, link in Replication.links(node.dataModel) do
		local replica = link.replicas[node]
		if replica then
			local sent = if type(value) == "table" then link.replicas[value] else value
			Replication.post(link.client, function()
				apply(replica, name, sent)
			end)
		end
	end
end

table.insert(Hooks.parentChanged, function(node: Node)
	for _, link in Replication.links(node.dataModel) do
		local parent = node.parent and link.replicas[node.parent]
		if parent and not link.replicas[node] and isSent(link, node) then
			replicate(link, { node })
		end
		local replica = link.replicas[node]
		if not replica then
			continue
		end
		Replication.post(link.client, function()
			if not replica.isDestroyed then
				Tree.setParent(replica, parent)
			end
		end)
		for _, hidden in if parent then {} else Tree.withDescendants(node) do
			link.replicas[hidden] = nil
		end
	end
end)

table.insert(Hooks.propertyChanged, function(node: Node, name: string)
	if node.dataModel.state.clientLinks and not UNREPLICATED_PROPERTIES[name] then
		mirror(node, Node.set, name, if name == "Name" then node.name else node.properties[name])
	end
end)

table.insert(Hooks.attributeChanged, function(node: Node, name: string)
	mirror(node, Node.setAttribute, name, (node.attributes :: any)[name])
end)

table.insert(Hooks.tagChanged, function(node: Node, tag: string, isAdded: boolean)
	mirror(node, Node.setTag, tag, isAdded)
end)

table.insert(Hooks.destroyed, function(node: Node)
	mirror(node, Tree.destroy)
end)

table.insert(Hooks.frameStarted, function(dataModel: DataModel)
	local inbox = dataModel.state.inbox
	if inbox then
		dataModel.state.inbox = nil
		for _, action in inbox do
			action()
		end
	end
end)

return Replication
