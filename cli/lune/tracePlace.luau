--!strict
-- Reads a place from standard input, writes a traced copy with the runtime in it, and prints what it did as JSON.
-- Arguments: the plugin's model, the runtime's model, the file to write, and "xml" or "binary".
local fs = require("@lune/fs")
local process = require("@lune/process")
local roblox = require("@lune/roblox")
local serde = require("@lune/serde")
local stdio = require("@lune/stdio")
local traceScript = require("./traceScript")

local _, runtimeModel, output, format = table.unpack(process.args)
local SCRIPT_CLASSES = { Script = true, LocalScript = true, ModuleScript = true }

local place = roblox.deserializePlace(stdio.readToEnd())
local summary = { traced = 0, skipped = {} }

local function isRuntime(instance: any): boolean
	local inspection = instance.ClassName == "ModuleScript" and instance:FindFirstChild("inspection")
	return inspection and inspection:FindFirstChild("callSite") ~= nil or false
end

local function trace(instance: any, isEarly: boolean)
	local traced = traceScript(instance.Source)
	local hasChanged = traced.source ~= instance.Source
	if traced.skipped or (hasChanged and isEarly) then
		local reason = traced.skipped or "scripts in ReplicatedFirst start before the runtime arrives"
		table.insert(summary.skipped, { file = instance:GetFullName(), reason = reason })
	elseif hasChanged then
		instance.Source = traced.source
		summary.traced += 1
	end
end

local function visit(instance: any, isEarly: boolean)
	if isRuntime(instance) then
		return
	elseif SCRIPT_CLASSES[instance.ClassName] then
		trace(instance, isEarly)
	end
	for _, child in instance:GetChildren() do
		visit(child, isEarly)
	end
end

local storage = place:GetService("ReplicatedStorage")
local installed = storage:FindFirstChild("CacheInspector")
if installed and not isRuntime(installed) then
	stdio.write(serde.encode("json", { refused = "ReplicatedStorage.CacheInspector is not the runtime; rename it" }))
	return
end

for _, service in place:GetChildren() do
	visit(service, service.ClassName == "ReplicatedFirst")
end
if not installed then
	roblox.deserializeModel(fs.readFile(runtimeModel))[1].Parent = storage
end
fs.writeFile(output, roblox.serializePlace(place, format == "xml"))
stdio.write(serde.encode("json", summary))
