--!strict
-- A DataModel as tests see it: the World of studioTypes.d.ts.
local Arguments = require("../instance/Arguments")
local Boundary = require("../network/Boundary")
local Characters = require("../players/Characters")
local Classes = require("../instance/Classes")
local Context = require("../core/Context")
local DataModel = require("../core/DataModel")
local Handles = require("../core/Handles")
local ModelFile = require("../instance/ModelFile")
local Node = require("../instance/Node")
local Roster = require("../players/Roster")
local ScriptFiles = require("../scripts/ScriptFiles")
local Timeline = require("./Timeline")
local Tree = require("../instance/Tree")
local Types = require("../core/Types")
local Unmodelled = require("../core/Unmodelled")
local Vm = require("../scripts/Vm")
local addLogMembers = require("./addLogMembers")
local describePlugin = require("./describePlugin")
local requireModule = require("../scripts/requireModule")
local requirePeer = require("./requirePeer")
local shutDown = require("../players/shutDown")

type DataModel = Types.DataModel
type Members = { [string]: any }

local TEST_ACTOR = "TestActor"

local World = {}

local function addScriptMembers(world: Members, dataModel: DataModel)
	function world.run(body: () -> ...any): ...any
		return Timeline.run(Vm.get(dataModel, "game").context, body)
	end

	function world.runAsPlugin(body: () -> ...any): ...any
		return Timeline.run(Vm.get(dataModel, "plugin").context, body)
	end

	function world.runInActor(body: () -> ...any): ...any
		local scripts = DataModel.service(dataModel, "ServerScriptService")
		local actor = Tree.child(scripts, TEST_ACTOR) or Tree.add(scripts, "Actor", TEST_ACTOR)
		return Timeline.run(Vm.get(dataModel, actor).context, body)
	end

	function world.require(module: any): any
		return world.run(function()
			return requireModule(if type(module) == "string" then world.find(module) else module)
		end)
	end

	function world.runtime(): any
		return world.require("ReplicatedStorage.CacheInspector")
	end

	function world.peer(name: string): any
		return world.run(function()
			return requirePeer(dataModel, name)
		end)
	end

	function world.addScript(file: ScriptFiles.ScriptFile): any
		return Node.handle(ScriptFiles.add(dataModel, file))
	end

	function world.addFolder(path: string)
		ScriptFiles.addFolder(dataModel, path)
	end

	function world.addModel(file: string, parent: string): any
		return Node.handle(ModelFile.insert(dataModel, file, parent))
	end
end

local function addPlayerMembers(world: Members, server: DataModel)
	function world.join(name: string?, userId: number?): any
		local player = Roster.join(server, name, userId)
		-- A thread that is itself resumed by this frame's timers needs one frame; two cover any caller.
		world.frames(2)
		return Node.handle(player)
	end

	function world.addClient(name: string?): Members
		local client = Roster.joinWithClient(server, name).client
		world.frames(4)
		return World.of(client)
	end

	function world.respawn(player: any): any
		local character = Characters.load(Arguments.node(player, 1, "Player"))
		world.frames(1)
		return Node.handle(character)
	end

	function world.leave(player: any)
		Roster.leave(Arguments.node(player, 1, "Player"))
		world.frames(1)
	end

	function world.shutDown()
		shutDown(server)
	end
end

local function addProbeMembers(world: Members, dataModel: DataModel)
	function world.fire(instance: any, event: string, ...: any)
		local node = Arguments.node(instance, 1)
		local member = Classes.member(node.class, event)
		assert(member and member.kind == "event", `{node.className} has no event {event}`)
		Node.fire(node, event, ...)
	end

	function world.connectionCount(signal: any): number
		return #Handles.records[Arguments.typed(signal, 1, "RBXScriptSignal")].connections
	end

	function world.scheduledCount(): number
		local count = 0
		for _, queue in { dataModel.timers, dataModel.universe.deferred } do
			for _, job in queue do
				local context = job.thread and Context.byThread[job.thread]
				count += if context and context.vm.dataModel == dataModel then 1 else 0
			end
		end
		return count
	end

	function world.instancesCreated(): number
		return dataModel.state.instancesCreated or 0
	end

	function world.servicesUsed(): { string }
		local names = {}
		for name in DataModel.state(dataModel, "servicesUsed") do
			table.insert(names, name)
		end
		table.sort(names)
		return names
	end

	function world.unmodelled(): { string }
		local lines = {}
		for _, use in Unmodelled.uses(dataModel.universe) do
			table.insert(lines, `{use.script}:{use.line} {use.member}`)
		end
		table.sort(lines)
		return lines
	end

	function world.traffic(name: string): { messages: number, bytes: number }
		local channel = Boundary.channel(dataModel, name)
		return { messages = channel.messages, bytes = channel.bytes }
	end

	function world.intercept(name: string, interceptor: any)
		Boundary.channel(dataModel, name).interceptor = interceptor
	end
end

function World.of(dataModel: DataModel): Members
	if dataModel.state.world then
		return dataModel.state.world
	end
	local world = Timeline.members(dataModel.universe)
	dataModel.state.world = world
	world.game, world.role = Node.handle(dataModel.root), dataModel.role

	function world.find(path: string): any
		return Node.handle(DataModel.find(dataModel, path))
	end

	function world.plugin(): Members
		return describePlugin(dataModel)
	end

	addLogMembers(world, dataModel, function(source: DataModel): boolean
		return source == dataModel
	end)
	addScriptMembers(world, dataModel)
	addPlayerMembers(world, dataModel)
	addProbeMembers(world, dataModel)
	return world
end

return World
