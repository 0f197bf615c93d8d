--!strict
-- Runs the built plugin's analysis for cli/check/analyzeScripts.ts. Each line of input is a JSON request, { options?,
-- set, remove }, and is answered by one line, { rules, analyses }. A request with options starts a new project.
local loadModel = require("./loadModel")
local process = require("@lune/process")
local serde = require("@lune/serde")
local stdio = require("@lune/stdio")

local root, requireModule = loadModel(process.args[1])
local analysis = requireModule(root.analysis)

local project
while true do
	local line = stdio.readLine()
	if not line:find("%S") then
		break
	end
	local request = serde.decode("json", line)
	if request.options then
		project = analysis.Project.new(request.options)
	end
	for _, id in request.remove do
		project:remove(id)
	end
	for _, entry in request.set do
		project:set(entry.id, entry.source, entry.options)
	end
	local analyses = {}
	for index, id in project:check() do
		analyses[index] = { id = id, analysis = project:analysisOf(id) }
	end
	stdio.write(serde.encode("json", { rules = analysis.RULES, analyses = analyses }) .. "\n")
end
