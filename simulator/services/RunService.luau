--!strict
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local Clocks = require("../core/Clocks")
local DataModel = require("../core/DataModel")
local Hooks = require("../core/Hooks")
local Node = require("../instance/Node")
local Scheduler = require("../core/Scheduler")
local Signal = require("../core/Signal")
local Types = require("../core/Types")

type Node = Types.Node

local function refuseOnServer(service: Node)
	if service.dataModel.role == "Server" and service.dataModel.options.serverRenderStepped ~= "silent" then
		error("RenderStepped event can only be used from local scripts", 0)
	end
end

local function query(answer: (dataModel: Types.DataModel) -> boolean?): (service: Node) -> boolean
	return function(service: Node): boolean
		return answer(service.dataModel) == true
	end
end

local function bindToRenderStep(service: Node, name: any, priority: any, callback: any)
	refuseOnServer(service)
	local binding = { name = Arguments.string(name, 1), priority = Arguments.number(priority, 2) } :: any
	binding.signal = Signal.new(service.dataModel, "RenderStep")
	Signal.connect(binding.signal, callback)
	local bindings, place = table.clone(service.state.bindings), 1
	while bindings[place] and bindings[place].priority <= binding.priority do
		place += 1
	end
	table.insert(bindings, place, binding)
	service.state.bindings = bindings
end

local function unbindFromRenderStep(service: Node, name: any)
	local kept = {}
	for _, binding in service.state.bindings do
		if binding.name ~= Arguments.string(name, 1) then
			table.insert(kept, binding)
		end
	end
	service.state.bindings = kept
end

Classes.define("RunService", {
	init = function(service: Node)
		service.state.bindings = {}
	end,
	onConnect = { RenderStepped = refuseOnServer, PreRender = refuseOnServer },
	methods = {
		BindToRenderStep = bindToRenderStep,
		UnbindFromRenderStep = unbindFromRenderStep,
		IsStudio = query(function(dataModel)
			return dataModel.options.isStudio ~= false
		end),
		IsEdit = query(function(dataModel)
			return dataModel.role == "Edit"
		end),
		IsClient = query(function(dataModel)
			return dataModel.role ~= "Server" or dataModel.state.isRunMode
		end),
		IsServer = query(function(dataModel)
			return dataModel.role == "Server" or (dataModel.role == "Edit" and not dataModel.options.teamCreate)
		end),
		IsRunning = query(function(dataModel)
			return dataModel.role ~= "Edit" and not dataModel.isPaused
		end),
		IsRunMode = query(function(dataModel)
			return dataModel.state.isRunMode
		end),
	},
})

table.insert(Hooks.frameStarted, function(dataModel: Types.DataModel, seconds: number)
	local service = DataModel.findService(dataModel, "RunService")
	if not service then
		return
	end
	if dataModel.role ~= "Server" and not (dataModel.studio and dataModel.studio.isMinimized) then
		for _, binding in service.state.bindings do
			Signal.fire(binding.signal, seconds)
		end
		Node.fire(service, "PreRender", seconds)
		Node.fire(service, "RenderStepped", seconds)
		Scheduler.drain(dataModel.universe)
	end
	if dataModel.role ~= "Edit" and not dataModel.isPaused then
		Node.fire(service, "PreAnimation", seconds)
		Node.fire(service, "PreSimulation", seconds)
		Node.fire(service, "Stepped", Clocks.gameTime(dataModel), seconds)
		Node.fire(service, "PostSimulation", seconds)
	end
end)

table.insert(Hooks.heartbeat, function(dataModel: Types.DataModel, seconds: number)
	local service = DataModel.findService(dataModel, "RunService")
	if service then
		Node.fire(service, "Heartbeat", seconds)
	end
end)

return {}
