--!strict
-- Puts scripts into a DataModel from text and from folders.
local DataModel = require("../core/DataModel")
local Tree = require("../instance/Tree")
local Types = require("../core/Types")
local files = require("../core/files")

export type ScriptFile = { name: string, source: string, class: string?, service: string? }

local HOMES: { [string]: string } = {
	Script = "ServerScriptService",
	LocalScript = "StarterPlayer.StarterPlayerScripts",
	ModuleScript = "ReplicatedStorage",
}
local CLASS_OF_ENDING: { [string]: string } = { server = "Script", client = "LocalScript" }

local ScriptFiles = {}

function ScriptFiles.add(dataModel: Types.DataModel, file: ScriptFile): Types.Node
	local className = file.class or "Script"
	local parent = DataModel.find(dataModel, file.service or HOMES[className], true)
	return Tree.add(parent, className, file.name, { Source = file.source })
end

function ScriptFiles.addFolder(dataModel: Types.DataModel, folder: string)
	local entries = files.readDir(folder)
	table.sort(entries)
	for _, entry in entries do
		local path, stem = `{folder}/{entry}`, entry:match("^(.*)%.luau?$")
		if files.isDir(path) then
			ScriptFiles.addFolder(dataModel, path)
		elseif stem then
			local className = CLASS_OF_ENDING[stem:match("%.(%a+)$") or ""]
			local name = if className then stem:match("^(.*)%.") :: string else stem
			ScriptFiles.add(
				dataModel,
				{ name = name, class = className or "ModuleScript", source = files.readFile(path) }
			)
		end
	end
end

return ScriptFiles
