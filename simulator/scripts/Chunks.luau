--!strict
-- Compiles scripts. Engine globals arrive as locals declared on line 1: unlike a custom environment, that keeps the
-- VM's fast paths, and line numbers stay true.
local Node = require("../instance/Node")
local Types = require("../core/Types")
local globalNames = require("./globalNames")
local luau = require("@lune/luau")

type Compiled = { bytecode: string?, problem: string?, names: { string } }

local compiledBySource: { [string]: Compiled } = {}

local function compile(source: string): Compiled
	local names = globalNames.mentionedIn(source)
	local locals = if #names > 0 then `local {table.concat(names, ", ")} = ...;` else ""
	local ok, bytecode = pcall(luau.compile, `{locals} return function(...) {source}\nend`, nil)
	if ok then
		return { bytecode = bytecode, names = names }
	end
	local isValidAlone, problem = pcall(luau.compile, source, nil)
	local message = tostring(if isValidAlone then bytecode else problem)
	return { problem = message:match("(%d+: [^\n]*)") or message, names = names }
end

-- Scripts have globals of their own, which costs the fast paths. Compiled code and packages assign none, and go without.
local function mayAssignGlobals(source: string, name: string): boolean
	local isCompiled = source:sub(1, 200):find("-- Compiled with roblox-ts", 1, true) ~= nil
	local isPackage = name:find(".node_modules.", 1, true) ~= nil or name:find(".include.", 1, true) ~= nil
	return not (isCompiled or isPackage) or source:find("fenv", 1, true) ~= nil or name:match("%.spec$") ~= nil
end

local function reportedName(script: Types.Node, source: string): string
	local dataModel, name = script.dataModel, Node.fullName(script)
	if not dataModel.options.sharedScriptNames then
		return name
	end
	local names = dataModel.state.scriptNames or {}
	dataModel.state.scriptNames, names[source] = names, names[source] or name
	return names[source]
end

local Chunks = {}

-- Gives the script's main function and the name it reports, or nil and its syntax error.
function Chunks.load(vm: Types.Vm, script: Types.Node): (((...any) -> ...any)?, string)
	local source = Node.get(script, "Source")
	compiledBySource[source] = compiledBySource[source] or compile(source)
	local compiled, name = compiledBySource[source], reportedName(script, source)
	if not compiled.bytecode then
		return nil, `{name}:{compiled.problem}`
	end
	local values = {}
	for index, global in compiled.names do
		if global == "script" then
			values[index] = Node.handle(script)
		elseif global ~= "plugin" or script.className ~= "ModuleScript" then
			values[index] = vm.globals[global]
		end
	end
	local chunk = luau.load(compiled.bytecode, {
		debugName = "=" .. name,
		environment = if mayAssignGlobals(source, name) then {} else nil,
		codegenEnabled = false,
	})
	return chunk(table.unpack(values, 1, #compiled.names)), name
end

return Chunks
