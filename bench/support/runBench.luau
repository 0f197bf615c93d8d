--!strict
-- Runs one benchmark file, or a bundle of one, and prints its results as the last line, in JSON.
local fs = require("@lune/fs")
local luau = require("@lune/luau")
local process = require("@lune/process")
local serde = require("@lune/serde")

local file = process.args[1]
if file:match("%.luau$") then
	luau.load(fs.readFile(file))()
else
	print(serde.encode("json", require("../../tests/support/loadSpecs")(file)()))
end
