--!strict
-- Answers each line of JSON on standard input with one on standard output, until the input ends.
local Session = require("./Session")
local serde = require("@lune/serde")
local simulator = require("../api/simulator")
local stdio = require("@lune/stdio")

simulator.inUniverse(function(universe: any)
	local session = Session.open(universe)
	local line = stdio.readLine()
	while line ~= "" do
		stdio.write(serde.encode("json", Session.run(session, serde.decode("json", line))) .. "\n")
		line = stdio.readLine()
	end
end)
