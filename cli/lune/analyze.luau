--!strict
-- Runs the built plugin's analysis. Reads a JSON list of { source, options } and writes { rules, analyses }.
local loadModel = require("./loadModel")
local process = require("@lune/process")
local serde = require("@lune/serde")
local stdio = require("@lune/stdio")

local root, requireModule = loadModel(process.args[1])
local analysis = requireModule(root.analysis)

local analyses = {}
for index, request in serde.decode("json", stdio.readToEnd()) do
	analyses[index] = analysis.analyze(request.source, request.options)
end
stdio.write(serde.encode("json", { rules = analysis.RULES, analyses = analyses }))
