--!strict
local Layer = require("../Layer")
local displayList = require("../displayList")
local onHostThread = require("../../core/onHostThread")
local process = require("@lune/process")
local serde = require("@lune/serde")

local exec = onHostThread(process.exec)

-- Lune cannot draw, so Node does. The path ends in .png or .svg.
local function savePicture(layer: Layer.Layer, path: string)
	local input = serde.encode("json", displayList(layer))
	local node = process.env.npm_node_execpath or "node"
	local result = exec(node, { "scripts/launch.mjs", "render", path }, { stdio = { stdin = input } } :: any)
	if not result.ok then
		error(`Could not write {path}: {result.stderr}`, 0)
	end
end

return savePicture
