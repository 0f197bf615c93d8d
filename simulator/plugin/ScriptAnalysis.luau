--!strict
-- Script analysis callbacks. One that an unloaded plugin left registered stays, and fails when run.
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local Context = require("../core/Context")
local DataModel = require("../core/DataModel")
local Enums = require("../datatypes/Enums")
local Timeline = require("../api/Timeline")
local Types = require("../core/Types")
local callWithoutYielding = require("../core/callWithoutYielding")

type Node = Types.Node
type Registration = { name: string, priority: number, callback: (...any) -> ...any, context: Types.Context }

local ScriptAnalysis = {}

-- Lowest priority first.
function ScriptAnalysis.registrations(dataModel: Types.DataModel): { Registration }
	return DataModel.state(dataModel, "analysisCallbacks")
end

local function indexOf(service: Node, name: any): number?
	for index, registration in ScriptAnalysis.registrations(service.dataModel) do
		if registration.name == Arguments.string(name, 1) then
			return index
		end
	end
	return nil
end

local function deregister(service: Node, name: any)
	local index = indexOf(service, name) or error(`No script analysis callback is registered as {name}`, 0)
	table.remove(ScriptAnalysis.registrations(service.dataModel), index)
end

local function register(service: Node, name: any, priority: any, callback: any)
	local registration = {
		name = Arguments.string(name, 1),
		priority = Arguments.number(priority, 2),
		callback = Arguments.typed(callback, 3, "function"),
		context = Context.require("RegisterScriptAnalysisCallback"),
	}
	if indexOf(service, name) then
		if service.dataModel.options.takenAnalysisName ~= "replaces" then
			error(`A script analysis callback is already registered as {name}`, 0)
		end
		deregister(service, name)
	end
	local registrations = ScriptAnalysis.registrations(service.dataModel)
	table.insert(registrations, registration)
	table.sort(registrations, function(left: Registration, right: Registration): boolean
		return left.priority < right.priority
	end)
end

local function isPosition(position: any): boolean
	return type(position) == "table"
		and type(position.line) == "number"
		and type(position.character) == "number"
		and position.line >= 1
		and position.character >= 1
end

local function validate(diagnostic: any)
	local range = diagnostic.range
	assert(type(diagnostic.message) == "string", "A diagnostic needs a message")
	assert(range and isPosition(range.start) and isPosition(range["end"]), "A diagnostic needs a 1-based range")
	assert(diagnostic.code == nil or type(diagnostic.code) == "string", "A diagnostic's code must be a string")
	local severity = diagnostic.severity
	assert(severity == nil or Enums.coerce("Severity", severity) == severity, "A severity must be an Enum.Severity")
end

function ScriptAnalysis.run(dataModel: Types.DataModel, script: any): { any }
	local diagnostics = {}
	for _, registration in table.clone(ScriptAnalysis.registrations(dataModel)) do
		assert(not registration.context.isStopped, `The analysis callback {registration.name} outlived its plugin`)
		local response = Timeline.run(registration.context, function()
			return callWithoutYielding(registration.callback, { script = script })
		end)
		assert(type(response) == "table" and type(response.diagnostics) == "table", "A response needs diagnostics")
		for _, diagnostic in response.diagnostics do
			validate(diagnostic)
			table.insert(diagnostics, diagnostic)
		end
	end
	return diagnostics
end

Classes.define("ScriptEditorService", {
	methods = { RegisterScriptAnalysisCallback = register, DeregisterScriptAnalysisCallback = deregister },
})

return ScriptAnalysis
