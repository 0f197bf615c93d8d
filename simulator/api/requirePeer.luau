--!strict
-- Requires an npm package inside a game, through the RuntimeLib that the compiled specs carry.
local DataModel = require("../core/DataModel")
local ModelFile = require("../instance/ModelFile")
local Node = require("../instance/Node")
local Tree = require("../instance/Tree")
local Types = require("../core/Types")
local files = require("../core/files")
local requireModule = require("../scripts/requireModule")
local serde = require("@lune/serde")

return function(dataModel: Types.DataModel, name: string): any
	local storage = DataModel.service(dataModel, "ReplicatedStorage")
	if not Tree.child(storage, "include") then
		Tree.setParent(ModelFile.load(dataModel, "out/Specs.rbxm", "include"), storage)
	end
	local main = serde.decode("json", files.readFile(`node_modules/@rbxts/{name}/package.json`)).main
	local path = (`{name}/{main}`):gsub("%.luau?$", ""):gsub("/init$", ""):gsub("/", ".")
	local module = DataModel.find(dataModel, `ReplicatedStorage.include.node_modules.@rbxts.{path}`)
	local runtimeLib = Node.handle(DataModel.find(dataModel, "ReplicatedStorage.include.RuntimeLib"))
	return requireModule(runtimeLib).import(runtimeLib, Node.handle(module))
end
