--!strict
-- Reads a JSON list of sources and writes a list of { source, skipped }.
local serde = require("@lune/serde")
local stdio = require("@lune/stdio")
local traceScript = require("./traceScript")

local results = {}
for index, source in serde.decode("json", stdio.readToEnd()) do
	results[index] = traceScript(source)
end
stdio.write(serde.encode("json", results))
