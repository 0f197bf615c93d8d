--!strict
-- LogService and ScriptContext.Error.
local Classes = require("../instance/Classes")
local Clocks = require("../core/Clocks")
local DataModel = require("../core/DataModel")
local Enums = require("../datatypes/Enums")
local Hooks = require("../core/Hooks")
local Node = require("../instance/Node")
local Types = require("../core/Types")

local MESSAGE_TYPES = { print = "MessageOutput", warning = "MessageWarning", error = "MessageError" }

local function messageType(entry: Types.LogEntry): any
	return Enums.Enum.MessageType[MESSAGE_TYPES[entry.kind]]
end

table.insert(Hooks.logged, function(entry: Types.LogEntry, context: Types.Context?)
	local dataModel = entry.dataModel
	-- A handler's own output is not fed back to it.
	if dataModel.state.isAnnouncingLog then
		return
	end
	dataModel.state.isAnnouncingLog = true
	local logService = DataModel.findService(dataModel, "LogService")
	if logService then
		Node.fire(logService, "MessageOut", entry.text, messageType(entry))
	end
	local scriptContext = DataModel.findService(dataModel, "ScriptContext")
	if scriptContext and context and entry.kind == "error" then
		Node.fire(scriptContext, "Error", entry.text, entry.trace or "", Node.handle(context.script))
	end
	dataModel.state.isAnnouncingLog = nil
end)

Classes.define("LogService", {
	methods = {
		GetLogHistory = function(service: Node.Node): { any }
			local dataModel, history = service.dataModel, {}
			for _, entry in dataModel.log do
				local timestamp = math.floor(Clocks.unix(dataModel) - dataModel.universe.now + entry.time)
				table.insert(history, { message = entry.text, messageType = messageType(entry), timestamp = timestamp })
			end
			return history
		end,
	},
})

return {}
