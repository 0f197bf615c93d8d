--!strict
-- The script editor's documents. The editor's text can differ from `Source`.
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local DataModel = require("../core/DataModel")
local Hooks = require("../core/Hooks")
local Node = require("../instance/Node")
local Scheduler = require("../core/Scheduler")
local Tree = require("../instance/Tree")
local callWithoutYielding = require("../core/callWithoutYielding")

type Node = Node.Node

local ScriptEditorService = {}

local function serviceOf(node: Node): Node
	return DataModel.service(node.dataModel, "ScriptEditorService")
end

local function editorText(script: Node): string
	return script.state.draft or Node.get(script, "Source")
end

local function documentOf(script: Node): Node
	if not script.state.document then
		local service = serviceOf(script)
		local document = Tree.add(service, "ScriptDocument", Node.fullName(script))
		script.state.document, document.state.script = document, script
		Node.fire(service, "TextDocumentDidOpen", Node.handle(document))
	end
	return script.state.document
end

local function announceEdit(script: Node)
	if script.state.document then
		Node.fire(
			serviceOf(script),
			"TextDocumentDidChange",
			Node.handle(script.state.document),
			{ { text = editorText(script) } }
		)
	end
end

function ScriptEditorService.open(script: Node, line: number)
	documentOf(script)
	table.insert((script.dataModel.studio :: any).openedScripts, { script = Node.handle(script), line = line })
end

function ScriptEditorService.type(script: Node, text: string)
	documentOf(script)
	script.state.draft = text
	announceEdit(script)
end

table.insert(Hooks.propertyChanged, function(node: Node, name: string)
	if name == "Source" then
		node.state.draft = nil
		announceEdit(node)
	end
end)

local function updateSource(_: Node, target: any, callback: any)
	local script = Arguments.node(target, 1, "LuaSourceContainer")
	Arguments.typed(callback, 2, "function")
	for _, hook in Hooks.sourceChanging do
		hook(script)
	end
	-- The engine may call back again with newer text, so only the last answer counts.
	callWithoutYielding(callback, editorText(script))
	Scheduler.sleep(0)
	local text = callWithoutYielding(callback, editorText(script))
	if text ~= nil then
		script.state.isEditorWriting, script.state.draft = true, nil
		Node.set(script, "Source", Arguments.typed(text, 1, "string"))
		script.state.isEditorWriting = nil
	end
end

local function openDocument(_: Node, target: any, options: any): (boolean, string?)
	local script = Arguments.node(target, 1, "LuaSourceContainer")
	local range = options and options.HighlightRange
	for _, position in if range then { range.Start or false, range.End or false } else {} do
		if not position or type(position.Line) ~= "number" or type(position.Character) ~= "number" then
			error("HighlightRange needs a Start and an End, each with a Line and a Character", 0)
		end
	end
	Scheduler.sleep(0)
	if not Tree.isInGame(script) then
		return false, "The script is not in the DataModel"
	end
	ScriptEditorService.open(script, if range then range.Start.Line else 1)
	return true, nil
end

Classes.define("ScriptEditorService", {
	init = function(service: Node)
		Tree.add(service, "ScriptDocument", "CommandBar")
	end,
	methods = {
		UpdateSourceAsync = updateSource,
		OpenScriptDocumentAsync = openDocument,
		GetEditorSource = function(_: Node, script: any): string
			local node = Arguments.node(script, 1, "LuaSourceContainer")
			local isKnown = Tree.isInGame(node) or node.dataModel.options.editorKnowsLooseScripts ~= false
			return if isKnown then editorText(node) else ""
		end,
		FindScriptDocument = function(_: Node, script: any): any
			return Node.handle(Arguments.node(script, 1, "LuaSourceContainer").state.document)
		end,
		GetScriptDocuments = function(service: Node): { any }
			return Node.handles(service.children)
		end,
	},
})

local function linesOf(document: Node): { string }
	local script: Node? = document.state.script
	return (if script then editorText(script) else ""):split("\n")
end

Classes.define("ScriptDocument", {
	methods = {
		IsCommandBar = function(document: Node): boolean
			return document.state.script == nil
		end,
		GetScript = function(document: Node): any
			return Node.handle(document.state.script)
		end,
		GetText = function(document: Node, startLine: any): string
			assert(startLine == nil, "ScriptDocument:GetText with a range is not modelled by the simulator")
			return table.concat(linesOf(document), "\n")
		end,
		GetLineCount = function(document: Node): number
			return #linesOf(document)
		end,
		GetLine = function(document: Node, line: any): string
			return linesOf(document)[Arguments.number(line or 1, 1)] or error("Line index out of range", 0)
		end,
		RequestSetSelectionAsync = function(document: Node, line: any): boolean
			Scheduler.sleep(0)
			ScriptEditorService.open(document.state.script, Arguments.number(line, 1))
			return true
		end,
	},
})

return ScriptEditorService
