--!strict
-- Opens and closes DataModels, and finds their services.
local Classes = require("../instance/Classes")
local Hooks = require("./Hooks")
local Node = require("../instance/Node")
local Tree = require("../instance/Tree")
local Types = require("./Types")

export type DataModel = Types.DataModel

local PLACE_SERVICES = {
	"Workspace",
	"Players",
	"Lighting",
	"ReplicatedFirst",
	"ReplicatedStorage",
	"ServerScriptService",
	"ServerStorage",
	"StarterGui",
	"StarterPack",
	"StarterPlayer",
	"Teams",
	"SoundService",
}
local SERVICE_NAMES: { [string]: string } = { RunService = "Run Service", ScriptContext = "Script Context" }

local DataModel = {}

-- What a service or hook keeps for this DataModel: a table, empty at first.
function DataModel.state(dataModel: DataModel, name: string): any
	local state = dataModel.state[name]
	if not state then
		state = {}
		dataModel.state[name] = state
	end
	return state
end

-- The service, if anything has asked for it yet.
function DataModel.findService(dataModel: DataModel, className: string): Node.Node?
	return dataModel.state.services[className]
end

function DataModel.service(dataModel: DataModel, className: string): Node.Node
	local services = dataModel.state.services
	if not services[className] then
		local class = Classes.find(className)
		if not class or not class.isService then
			error(`'{className}' is not a valid Service name`, 0)
		end
		services[className] = Node.new(dataModel, className, SERVICE_NAMES[className])
		Tree.setParent(services[className], dataModel.root)
		services[className].isParentLocked = true
	end
	return services[className]
end

-- Finds a dotted path from `game`. With `makeFolders`, what is missing is made.
function DataModel.find(dataModel: DataModel, path: string, makeFolders: boolean?): Node.Node
	local names = path:split(".")
	local node = DataModel.service(dataModel, table.remove(names, 1) :: string)
	for _, name in names do
		node = Tree.child(node, name)
			or (makeFolders and Tree.add(node, "Folder", name))
			or error(`{Node.fullName(node)} has no child named {name}`, 0)
	end
	return node
end

function DataModel.open(universe: Types.Universe, role: Types.Role, options: Types.Options, studio: any?): DataModel
	universe.dataModelsOpened += 1
	local dataModel: DataModel = {
		universe = universe,
		options = options,
		role = role,
		serial = universe.dataModelsOpened,
		root = nil :: any,
		startedAt = universe.now,
		isClosed = false,
		isPaused = false,
		isDeferred = options.signals ~= "immediate",
		timers = {},
		pins = setmetatable({}, { __mode = "ks" }) :: any,
		vms = {},
		log = if studio then studio.log else {},
		studio = studio,
		state = { services = {} },
	}
	dataModel.root = Node.new(dataModel, "DataModel", "Game")
	dataModel.root.isParentLocked = true
	for _, className in PLACE_SERVICES do
		DataModel.service(dataModel, className)
	end
	local starterPlayer, workspace = dataModel.state.services.StarterPlayer, dataModel.state.services.Workspace
	Tree.add(starterPlayer, "StarterPlayerScripts")
	Tree.add(starterPlayer, "StarterCharacterScripts")
	Tree.add(workspace, "Terrain")
	Node.set(workspace, "CurrentCamera", Tree.add(workspace, "Camera"))

	universe.dataModels = table.clone(universe.dataModels)
	table.insert(universe.dataModels, dataModel)
	return dataModel
end

function DataModel.close(dataModel: DataModel)
	if dataModel.isClosed then
		return
	end
	for _, hook in Hooks.closing do
		hook(dataModel)
	end
	dataModel.isClosed = true
	for _, hook in Hooks.closed do
		hook(dataModel)
	end
	local universe = dataModel.universe
	universe.dataModels = table.clone(universe.dataModels)
	table.remove(universe.dataModels, table.find(universe.dataModels, dataModel))
end

return DataModel
