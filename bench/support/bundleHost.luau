-- The end of a library benchmark's bundle, which scripts/steps/bundleBench.ts writes after MODULES and ENTRY. It needs no
-- files and no library but Luau's own, so that a stock `luau` can run it.

local function createTree(): any
	local function createNode(path: string, parent: any): any
		local children = {}
		local function child(self: any, name: string): any
			children[name] = children[name] or createNode(if parent then `{path}/{name}` else name, self)
			return children[name]
		end
		local node = { path = path, Parent = parent or false, ClassName = "ModuleScript", WaitForChild = child }
		return setmetatable(node, { __index = child })
	end
	return createNode("", nil)
end

-- Each call has modules of its own. `substitutes` stand in for modules, by path.
local function load(path: string, globals: { [string]: any }, substitutes: { [string]: any }?): any
	local loaded, scope = table.clone(substitutes or {}), table.clone(globals)
	scope._G = {}
	scope.typeof = scope.typeof or typeof
	function scope.require(node: any): any
		if loaded[node.path] == nil then
			loaded[node.path] = assert(MODULES[node.path], node.path)(node, scope)
		end
		return loaded[node.path]
	end
	local node = createTree()
	for _, name in path:split("/") do
		node = node[name]
	end
	return scope.require(node)
end

local function toJson(value: any): string
	if type(value) ~= "table" then
		return if type(value) == "string" then string.format("%q", value) else tostring(value)
	end
	local parts = {}
	for key, field in value do
		table.insert(parts, if #value > 0 then toJson(field) else `{toJson(key)}:{toJson(field)}`)
	end
	return if #value > 0 then `[{table.concat(parts, ",")}]` else `\{{table.concat(parts, ",")}}`
end

local idleGame = {
	GetService = function()
		return {}
	end,
}
print(toJson(load(ENTRY, { game = idleGame, host = { realClock = os.clock, loadBare = load } })()))
