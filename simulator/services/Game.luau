--!strict
-- `game` itself.
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local Context = require("../core/Context")
local DataModel = require("../core/DataModel")
local Enums = require("../datatypes/Enums")
local HttpService = require("./HttpService")
local Node = require("../instance/Node")

type Node = Node.Node

local function isAbsent(game: Node, className: string): boolean
	local options = game.dataModel.options
	return (className == "SceneAnalysisService" and options.sceneAnalysis == "absent")
		or (className == "HeapProfilerService" and options.heapProfiler == "absent")
		or (className == "PluginConnectionService" and options.pluginConnections == false)
end

local function getService(game: Node, name: any): any
	local className = Arguments.string(name, 1)
	if isAbsent(game, className) then
		error(`'{className}' is not a valid Service name`, 0)
	end
	local service = DataModel.service(game.dataModel, className)
	DataModel.state(game.dataModel, "servicesUsed")[className] = true
	return Node.handle(service)
end

local function bindToClose(game: Node, callback: any)
	if game.dataModel.role == "Client" then
		error("BindToClose can only be called on the server.", 0)
	end
	local binding = { callback = Arguments.typed(callback, 1, "function"), context = Context.require("BindToClose") }
	table.insert(DataModel.state(game.dataModel, "closeCallbacks"), binding)
end

Classes.define("DataModel", {
	aliases = { service = "GetService", getService = "GetService", workspace = "Workspace" },
	defaults = {
		PlaceId = 1818,
		GameId = 1313,
		PlaceVersion = 1,
		CreatorId = 1,
		PrivateServerId = "",
		PrivateServerOwnerId = 0,
	},
	init = function(game: Node)
		game.properties.JobId = if game.dataModel.options.isStudio == false then HttpService.newGuid() else ""
		local placeId = game.dataModel.options.placeId
		if placeId then
			game.properties.PlaceId, game.properties.GameId = placeId, placeId
		end
		game.properties.CreatorType = Enums.Enum.CreatorType.User
	end,
	getters = {
		Workspace = function(game: Node): Node
			return DataModel.service(game.dataModel, "Workspace")
		end,
		RunService = function(game: Node): Node
			return DataModel.service(game.dataModel, "RunService")
		end,
	},
	methods = {
		GetService = getService,
		BindToClose = bindToClose,
		FindService = function(game: Node, name: any): any
			return Node.handle(DataModel.findService(game.dataModel, Arguments.string(name, 1)))
		end,
		IsLoaded = function(game: Node): boolean
			return not game.dataModel.state.isLoading
		end,
	},
})

return {}
