--!strict
-- The Output window.
local Context = require("./Context")
local Handles = require("./Handles")
local Hooks = require("./Hooks")
local ScriptFrames = require("./ScriptFrames")
local Types = require("./Types")

local Log = {}

function Log.write(dataModel: Types.DataModel, kind: any, text: string, trace: string?, context: Types.Context?)
	local universe = dataModel.universe
	local shown = if dataModel.options.lenient then ScriptFrames.withoutHostPaths(text) else text
	local entry = { kind = kind, text = shown, trace = trace, dataModel = dataModel, time = universe.now }
	table.insert(if kind == "error" then universe.errors else dataModel.log, entry)
	for _, hook in Hooks.logged do
		hook(entry, context)
	end
end

-- The engine drops the content of an error that is not a string. Lune's datatypes throw objects where it throws text.
function Log.errorText(problem: any): string
	if type(problem) == "number" or (type(problem) == "string" and not string.match(problem, "^table: 0x%x+$")) then
		return tostring(problem)
	elseif Handles.typeOf(problem) == "error" then
		return tostring(problem):match("^[^\n]*") :: string
	end
	return "Error occurred, no output from Lua."
end

local function writer(kind: string): (...any) -> ()
	return function(...: any)
		local parts = table.pack(...)
		for index = 1, parts.n do
			parts[index] = tostring(parts[index])
		end
		local context = Context.require(kind)
		Log.write(context.vm.dataModel, kind, table.concat(parts, " "), nil, context)
	end
end

Log.print = writer("print")
Log.warn = writer("warning")

return Log
