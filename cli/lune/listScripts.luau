--!strict
-- Reads a "place" or a "model", binary or XML, from standard input, and writes its scripts as a JSON list.
local process = require("@lune/process")
local roblox = require("@lune/roblox")
local serde = require("@lune/serde")
local stdio = require("@lune/stdio")

local SCRIPT_CLASSES = { Script = true, LocalScript = true, ModuleScript = true }

-- JSON cannot carry bytes that are not UTF-8, which old places hold. Each byte goes as the character with its code.
local function asCharacters(bytes: string): string
	return (bytes:gsub("[\128-\255]", function(byte: string): string
		return utf8.char(byte:byte())
	end))
end

local scripts = {}

local function visit(instance: any, path: { string }, ancestorClasses: { string })
	if SCRIPT_CLASSES[instance.ClassName] then
		table.insert(scripts, {
			name = instance.Name,
			bytes = asCharacters(instance.Source),
			scriptClass = instance.ClassName,
			runContext = if instance.ClassName == "Script" then instance.RunContext.Name else nil,
			path = table.clone(path),
			ancestorClasses = table.clone(ancestorClasses),
		})
	end
	table.insert(path, instance.Name)
	table.insert(ancestorClasses, instance.ClassName)
	for _, child in instance:GetChildren() do
		visit(child, path, ancestorClasses)
	end
	table.remove(path)
	table.remove(ancestorClasses)
end

local contents = stdio.readToEnd()
local isPlace = process.args[1] == "place"
for _, instance in
	if isPlace then roblox.deserializePlace(contents):GetChildren() else roblox.deserializeModel(contents)
do
	visit(instance, {}, {})
end
stdio.write(serde.encode("json", scripts))
