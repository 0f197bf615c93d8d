--!strict
-- Keeps two Edit DataModels in step: each change to one reaches the other, in order, after `teamCreateDelay`.
local Hooks = require("../core/Hooks")
local Node = require("../instance/Node")
local Scheduler = require("../core/Scheduler")
local Tree = require("../instance/Tree")
local Types = require("../core/Types")

type Node = Types.Node
type Session = { peer: Types.DataModel, twins: { [Node]: Node }, applying: Node? }

local DEFAULT_DELAY = 0.25

local TeamCreate = {}

local function pair(twins: { [Node]: Node }, copies: { [Node]: Node })
	for original, copy in copies do
		twins[original], twins[copy] = copy, original
	end
end

-- `copies` gives the guest's node for each of the host's.
function TeamCreate.join(host: Types.DataModel, guest: Types.DataModel, copies: { [Node]: Node })
	local twins = {}
	pair(twins, copies)
	host.state.teamCreate, guest.state.teamCreate = { peer = guest, twins = twins }, { peer = host, twins = twins }
end

local function send(node: Node, apply: (twin: Node) -> ())
	local session: Session? = node.dataModel.state.teamCreate
	local twin = session and session.twins[node]
	if not session or not twin or session.applying == node then
		return
	end
	local remote: Session = session.peer.state.teamCreate
	Scheduler.after(session.peer, node.dataModel.options.teamCreateDelay or DEFAULT_DELAY, function()
		remote.applying = twin
		apply(twin)
		remote.applying = nil
	end)
end

table.insert(Hooks.parentChanged, function(node: Node)
	local session: Session? = node.dataModel.state.teamCreate
	if not session then
		return
	end
	local parent = node.parent and session.twins[node.parent]
	if parent and not session.twins[node] then
		local rules = { dataModel = session.peer } :: any
		function rules.includes(): boolean
			return true
		end
		function rules.outside(target: Node): Node?
			return session.twins[target]
		end
		pair(session.twins, Tree.copy({ node }, rules))
	end
	send(node, function(twin: Node)
		Tree.setParent(twin, parent)
	end)
end)

local function forward(set: (Node, string, any) -> (), node: Node, name: string, value: any)
	send(node, function(twin: Node)
		set(twin, name, value)
	end)
end

table.insert(Hooks.propertyChanged, function(node: Node, name: string)
	if node.dataModel.state.teamCreate then
		forward(Node.set, node, name, if name == "Name" then node.name else node.properties[name])
	end
end)

table.insert(Hooks.attributeChanged, function(node: Node, name: string)
	forward(Node.setAttribute, node, name, (node.attributes :: any)[name])
end)

table.insert(Hooks.tagChanged, function(node: Node, tag: string, isAdded: boolean)
	forward(Node.setTag, node, tag, isAdded)
end)

return TeamCreate
