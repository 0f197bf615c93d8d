--!strict
-- The simulator's entry: tests/support/studio.ts and the playtest command start here.
local DataModel = require("../core/DataModel")
local ModelFile = require("../instance/ModelFile")
local Scheduler = require("../core/Scheduler")
local ScriptRunner = require("../scripts/ScriptRunner")
local Timeline = require("./Timeline")
local Types = require("../core/Types")
local Universe = require("../core/Universe")
local World = require("./World")
local openStudio = require("./openStudio")
require("../behaviours")

type Options = Types.Options

local RUNTIME_MODEL = "dist/CacheInspectorRuntime.rbxm"

local function open(universe: Types.Universe, role: Types.Role, overrides: Options?, studio: any?): Types.DataModel
	local options = table.clone(universe.options)
	for name, value in overrides or {} do
		options[name] = value
	end
	local dataModel = DataModel.open(universe, role, options, studio)
	if options.place then
		ModelFile.loadPlace(dataModel, options.place)
	end
	if options.runtime or (options.runtime == nil and role == "Server") then
		ModelFile.insert(dataModel, RUNTIME_MODEL, "ReplicatedStorage")
	end
	return dataModel
end

local function describeUniverse(universe: Types.Universe): { [string]: any }
	local members = Timeline.members(universe)

	function members.startServer(options: Options?): any
		local server = open(universe, "Server", options)
		ScriptRunner.enable(server)
		return World.of(server)
	end

	function members.openStudio(options: Options?): any
		return openStudio(function(studio: any): Types.DataModel
			return open(universe, "Edit", options, studio)
		end)
	end

	return members
end

local function describeErrors(errors: { Types.LogEntry }): string
	local lines = { `{#errors} uncaught script errors:` }
	for index = 1, math.min(#errors, 5) do
		table.insert(lines, `[{errors[index].dataModel.role}] {errors[index].text}\n{errors[index].trace or ""}`)
	end
	return table.concat(lines, "\n")
end

local function inUniverse(body: (universe: any) -> ...any, options: Options?): any
	local universe = Universe.new(options or {})
	local ok, result = xpcall(function()
		local value = body(describeUniverse(universe))
		Scheduler.drain(universe)
		return value
	end, function(problem: any): string
		local message = tostring(problem)
		return if message:find("\n") then message else debug.traceback(message, 2)
	end)
	local errors = table.clone(universe.errors)
	for _, dataModel in universe.dataModels do
		DataModel.close(dataModel)
	end
	if #errors > 0 then
		error(if ok then describeErrors(errors) else `{result}\nafter {describeErrors(errors)}`, 0)
	elseif not ok then
		error(result, 0)
	end
	return result
end

return { inUniverse = inUniverse }
