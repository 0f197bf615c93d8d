--!strict
-- Fails, with the reason on standard error, unless Lune can load the place on standard input.
local process = require("@lune/process")
local roblox = require("@lune/roblox")
local stdio = require("@lune/stdio")

local loads, problem = pcall(roblox.deserializePlace, stdio.readToEnd())
if not loads then
	stdio.ewrite(tostring(problem))
	process.exit(1)
end
