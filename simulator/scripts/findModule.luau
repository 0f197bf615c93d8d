--!strict
-- Resolves the path of a string `require`. Unlike `WaitForChild`, it does not wait.
local Tree = require("../instance/Tree")
local Types = require("../core/Types")

type Node = Types.Node

local function startOf(prefix: string, from: Node): Node?
	if prefix == "." then
		return from.parent
	elseif prefix == ".." then
		return from.parent and from.parent.parent
	elseif prefix == "@self" then
		return from
	elseif prefix == "@game" then
		return from.dataModel.root
	end
	error("Path must begin with ./, ../, @self/ or @game/", 0)
end

local function resolve(path: string, from: Node): Node
	local names = path:split("/")
	local node = startOf(table.remove(names, 1) :: string, from)
	for _, name in names do
		if node and name == ".." then
			node = node.parent
		elseif node and name ~= "." and name ~= "" then
			node = Tree.child(node, name) or error(`could not resolve child component "{name}"`, 0)
		end
	end
	if not node or node.className ~= "ModuleScript" then
		error("it does not lead to a ModuleScript", 0)
	end
	return node :: Node
end

-- Gives the module, or nil and why not.
return function(path: string, from: Node): (Node?, string?)
	local ok, found: any = pcall(resolve, path, from)
	return if ok then found else nil, if ok then nil else `error requiring module "{path}": {found}`
end
