--!strict
-- Compiles scripts. Engine globals arrive as locals declared on line 1: unlike a custom environment, that keeps the
-- VM's fast paths, and line numbers stay true.
local Node = require("../instance/Node")
local Sandbox = require("./Sandbox")
local ScriptFrames = require("../core/ScriptFrames")
local Types = require("../core/Types")
local assignsGlobals = require("./assignsGlobals")
local globalNames = require("./globalNames")
local luau = require("@lune/luau")
local olderSyntax = require("./olderSyntax")

type Main = (...any) -> ...any
type Compiled = { bytecode: string?, problem: string?, names: { string }, needsEnvironment: boolean? }

local compiledBySource: { [string]: Compiled } = {}

local function compile(source: string, usesEnvironment: boolean): Compiled
	local names = if usesEnvironment then {} else globalNames.neededBy(source)
	local locals = if #names > 0 then `local {table.concat(names, ", ")} = ...;` else ""
	local ok, bytecode = pcall(luau.compile, `{locals} return function(...) {source}\nend`, nil)
	if ok then
		return { bytecode = bytecode, names = names, needsEnvironment = usesEnvironment or assignsGlobals(bytecode) }
	end
	local isValidAlone, problem = pcall(luau.compile, source, nil)
	-- The locals are in the way, as they are of a type function that uses `typeof`.
	if isValidAlone and not usesEnvironment then
		return compile(source, true)
	end
	local message = tostring(if isValidAlone then bytecode else problem)
	local rewritten = olderSyntax(source, tonumber(message:match("(%d+): ") or "") or 0)
	if rewritten then
		return compile(rewritten, usesEnvironment)
	end
	return { problem = message:match("(%d+: [^\n]*)") or message, names = names }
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

local function open(bytecode: string, name: string): Main
	return luau.load(bytecode, { debugName = "=" .. name, codegenEnabled = false })
end

local Chunks = {}

-- Gives the script's main function and the name it reports, or nil and its syntax error.
function Chunks.load(vm: Types.Vm, script: Types.Node): (Main?, string)
	local source = script.state.compiledSource or Node.get(script, "Source")
	compiledBySource[source] = compiledBySource[source] or compile(source, source:find("[gs]etfenv") ~= nil)
	local compiled, name = compiledBySource[source], ScriptFrames.register(reportedName(script, source), source)
	if not compiled.bytecode then
		return nil, `{name}:{compiled.problem}`
	end
	local own = {
		script = Node.handle(script),
		require = vm.requireFrom(script),
		plugin = if script.className == "ModuleScript" then nil else vm.globals.plugin,
	}
	local values = {}
	for index, global in compiled.names do
		values[index] = if global == "plugin" then own.plugin else own[global] or vm.globals[global]
	end
	local chunk = open(compiled.bytecode, name)
	if compiled.needsEnvironment then
		Sandbox.setEnvironment(chunk, Sandbox.newEnvironment(vm, own))
	end
	return chunk(table.unpack(values, 1, #compiled.names)), name
end

-- What `loadstring` gives: a function with the given globals, or nil and the syntax error.
function Chunks.loadText(text: string, label: string, environment: { [any]: any }): (Main?, string?)
	local compiled, name = compile(text, true), ScriptFrames.register(label, text)
	if not compiled.bytecode then
		return nil, `{name}:{compiled.problem}`
	end
	local chunk = open(compiled.bytecode, name)
	Sandbox.setEnvironment(chunk, environment)
	return chunk(), nil
end

return Chunks
