--!strict
-- Lune's file system and model readers, in a form that simulated threads can call.
local fs = require("@lune/fs")
local onHostThread = require("./onHostThread")
local roblox = require("@lune/roblox")

return {
	readFile = onHostThread(fs.readFile),
	writeFile = onHostThread(fs.writeFile),
	readDir = onHostThread(fs.readDir),
	writeDir = onHostThread(fs.writeDir),
	isDir = onHostThread(fs.isDir),
	isFile = onHostThread(fs.isFile),
	deserializeModel = onHostThread(roblox.deserializeModel),
	deserializePlace = onHostThread(roblox.deserializePlace),
}
