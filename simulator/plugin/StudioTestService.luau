--!strict
-- Tests that a plugin starts. tests/support/testServiceOptions.d.ts describes each option that is read here.
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local DataModel = require("../core/DataModel")
local Hooks = require("../core/Hooks")
local Playtest = require("./Playtest")
local PluginTypes = require("./Types")
local Roster = require("../players/Roster")
local Scheduler = require("../core/Scheduler")
local Types = require("../core/Types")
local Vm = require("../scripts/Vm")

type Node = Types.Node
type Studio = PluginTypes.Studio
type Test = PluginTypes.Test

local MAX_CLIENTS = 8
-- As measured in Studio 0.738.
local ENDING_SECONDS = 0.45

local function runningTest(service: Node, role: string, method: string): (Studio, Test?)
	local dataModel = service.dataModel
	local studio: Studio? = dataModel.studio
	if not studio or dataModel.role ~= role then
		error(`{method} can only be called from a {role:lower()} DataModel of a running Studio test`, 0)
	end
	return studio, studio.test
end

local function launchClients(studio: Studio, count: number)
	local server = studio.server :: Types.DataModel
	for _ = 1, count do
		(studio.test :: Test).clients += 1
		Scheduler.after(server, server.options.clientLaunchSeconds or 0, function()
			if not (studio.test :: Test).isEnding then
				Playtest.addClient(studio)
			end
		end)
	end
end

-- Stopping waits for BindToClose, so it needs a thread.
local function stopSoon(studio: Studio, result: any)
	local server, test = studio.server, studio.test
	if test and test.isEnding then
		return
	elseif test then
		test.isEnding, test.result = true, result
	end
	Scheduler.spawn(Vm.get(studio.edit, "game").context, function()
		Scheduler.sleep(ENDING_SECONDS)
		if studio.server == server then
			if studio.beforeTestEnds then
				studio.beforeTestEnds()
			end
			Playtest.stop(studio)
		end
	end)
end

local function executeMultiplayerTest(service: Node, numPlayers: any, args: any): any
	local studio: Studio, options = service.dataModel.studio, service.dataModel.options
	local count = Arguments.number(numPlayers, 1)
	if service.dataModel.role ~= "Edit" or studio.server or studio.test then
		error("A test is already running", 0)
	elseif options.multiplayerTests == "refused" then
		error("ExecuteMultiplayerTestAsync is not enabled", 0)
	elseif count > MAX_CLIENTS or count < (if options.zeroPlayers == "accepted" then 0 else 1) then
		error(`numPlayers must be between 1 and {MAX_CLIENTS}`, 0)
	end
	local test: Test = { args = args, clients = 0 }
	studio.test = test
	local function boot()
		Playtest.start(studio, false)
		launchClients(studio, count)
	end
	if options.placeCopiedAfter then
		Scheduler.after(studio.edit, options.placeCopiedAfter, boot)
	else
		boot()
	end
	while studio.test == test do
		Scheduler.sleep(0)
	end
	return test.result
end

local function addPlayers(service: Node, numPlayers: any)
	local studio, test = runningTest(service, "Server", "AddPlayers")
	local count, behaviour = Arguments.number(numPlayers, 1), service.dataModel.options.addPlayers
	if not test then
		error("AddPlayers can only be called in a multiplayer test", 0)
	elseif behaviour == "throws" or count < 1 or test.clients + count > MAX_CLIENTS then
		-- Nothing says that a client who leaves frees a place, so none does.
		error("Could not add players to the test", 0)
	elseif behaviour == "crashes" then
		Scheduler.after(studio.edit, 0, function()
			Playtest.crash(studio)
		end)
	elseif behaviour ~= "doesNothing" then
		launchClients(studio, count)
	end
end

local function endTest(service: Node, value: any)
	local studio = runningTest(service, "Server", "EndTest")
	local options = service.dataModel.options
	if type(value) == "string" and #value > (options.testResultLimit or math.huge) then
		error("The test's result is too large", 0)
	elseif options.endTest ~= "doesNothing" then
		stopSoon(studio, value)
	end
end

local function canLeaveTest(service: Node): boolean
	local _, test = runningTest(service, "Client", "CanLeaveTest")
	return test ~= nil and not test.isEnding and service.dataModel.options.leaveTest ~= "refused"
end

local function leaveTest(service: Node)
	if not canLeaveTest(service) then
		error("This client cannot leave the test", 0)
	end
	local link = service.dataModel.state.serverLink
	if service.dataModel.options.leaveTest ~= "doesNothing" then
		Scheduler.after(link.server, 0, function()
			Roster.leave(link.player)
		end)
	end
end

local function getTestArgs(service: Node): any
	local dataModel = service.dataModel
	local test: Test? = dataModel.studio and dataModel.studio.test
	if dataModel.role == "Client" then
		error("GetTestArgs is not available on this client", 0)
	end
	return if test and dataModel.options.testArgs ~= "lost" then test.args else nil
end

Classes.define("StudioTestService", {
	getters = {
		EditModeActive = function(service: Node): boolean
			local studio = service.dataModel.studio
			return studio ~= nil and studio.server == nil and service.dataModel.options.editModeActive ~= "neverTrue"
		end,
	},
	methods = {
		ExecuteMultiplayerTestAsync = executeMultiplayerTest,
		AddPlayers = addPlayers,
		EndTest = endTest,
		CanLeaveTest = canLeaveTest,
		LeaveTest = leaveTest,
		GetTestArgs = getTestArgs,
	},
})

-- First, so that PlayerAdded sees the id.
table.insert(Hooks.parentChanged, 1, function(node: Node)
	local dataModel = node.dataModel
	if node.className == "Player" and node.parent and dataModel.role == "Server" and dataModel.studio then
		if dataModel.studio.test and dataModel.options.testUserIds ~= "ordinary" then
			node.properties.UserId = -dataModel.state.joinCount
		end
	end
end)

table.insert(Hooks.parentChanged, function(node: Node)
	local dataModel = node.dataModel
	local studio: Studio? = dataModel.studio
	if
		node.className == "Player"
		and dataModel.options.lastLeaverEndsTest
		and studio
		and studio.server == dataModel
	then
		if studio.test and #DataModel.service(dataModel, "Players").children == 0 then
			stopSoon(studio, nil)
		end
	end
end)

return {}
