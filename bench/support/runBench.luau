--!strict
-- Runs one benchmark file and prints its results as the last line, in JSON.
local process = require("@lune/process")
local requireCompiled = require("../../tests/support/loadSpecs")
local serde = require("@lune/serde")

print(serde.encode("json", requireCompiled(process.args[1])()))
