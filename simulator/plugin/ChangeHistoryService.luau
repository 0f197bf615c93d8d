--!strict
-- Recordings, undo and redo of what changes in the Edit tree. Undo cannot bring back a destroyed Instance.
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local DataModel = require("../core/DataModel")
local Hooks = require("../core/Hooks")
local HttpService = require("../services/HttpService")
local Node = require("../instance/Node")
local Tree = require("../instance/Tree")
local Types = require("../core/Types")

type Node = Types.Node
type Change = { node: Node, apply: (Node, string, any) -> (), name: string, old: any, new: any }
type Step = { name: string, displayName: string?, id: string, changes: { Change } }
type History = { open: Step?, done: { Step }, undone: { Step }, isDisabled: boolean? }

local ChangeHistoryService = {}

function ChangeHistoryService.history(dataModel: Types.DataModel): History
	dataModel.state.history = dataModel.state.history or { done = {}, undone = {} }
	return dataModel.state.history
end

local function restoreParent(node: Node, _: string, parent: Node?)
	if not node.isParentLocked then
		Tree.setParent(node, parent)
	end
end

local function record(node: Node, apply: (Node, string, any) -> (), name: string, old: any, new: any)
	local history = node.dataModel.state.history
	if not history or not history.open or Tree.ancestorOfClass(node, "PluginGuiService") then
		return
	elseif Tree.isInGame(node) or (apply == restoreParent and Tree.isInGame(old)) then
		table.insert(history.open.changes, { node = node, apply = apply, name = name, old = old, new = new })
	end
end

table.insert(Hooks.parentChanged, function(node: Node, oldParent: Node?)
	if not node.class.isService and not (oldParent and Tree.ancestorOfClass(oldParent, "PluginGuiService")) then
		record(node, restoreParent, "Parent", oldParent, node.parent)
	end
end)

table.insert(Hooks.propertyChanged, function(node: Node, name: string, old: any)
	if not node.state.isEditorWriting or node.dataModel.options.undoesSourceUpdates then
		record(node, Node.set, name, old, if name == "Name" then node.name else node.properties[name])
	end
end)

table.insert(Hooks.attributeChanged, function(node: Node, name: string, old: any)
	record(node, Node.setAttribute, name, old, (node.attributes :: any)[name])
end)

table.insert(Hooks.tagChanged, function(node: Node, tag: string, isAdded: boolean)
	record(node, Node.setTag, tag, not isAdded, isAdded)
end)

local function revert(step: Step)
	for index = #step.changes, 1, -1 do
		local change = step.changes[index]
		change.apply(change.node, change.name, change.old)
	end
end

function ChangeHistoryService.undo(dataModel: Types.DataModel)
	local history = ChangeHistoryService.history(dataModel)
	assert(not history.open, "Cannot undo while a recording is in progress")
	local step = table.remove(history.done) or error("There is nothing to undo", 0)
	revert(step)
	table.insert(history.undone, step)
	Node.fire(DataModel.service(dataModel, "ChangeHistoryService"), "OnUndo", step.name)
end

function ChangeHistoryService.redo(dataModel: Types.DataModel)
	local history = ChangeHistoryService.history(dataModel)
	assert(not history.open, "Cannot redo while a recording is in progress")
	local step = table.remove(history.undone) or error("There is nothing to redo", 0)
	for _, change in step.changes do
		change.apply(change.node, change.name, change.new)
	end
	table.insert(history.done, step)
	Node.fire(DataModel.service(dataModel, "ChangeHistoryService"), "OnRedo", step.name)
end

local function tryBeginRecording(service: Node, name: any, displayName: string?): string?
	local dataModel = service.dataModel
	local history = ChangeHistoryService.history(dataModel)
	local step =
		{ name = Arguments.string(name, 1), displayName = displayName, id = HttpService.newGuid(), changes = {} }
	local isPlaying = dataModel.role ~= "Edit" or (dataModel.studio and dataModel.studio.server)
	if history.open or history.isDisabled or isPlaying then
		return nil
	end
	history.open = step
	Node.fire(service, "OnRecordingStarted", step.name, displayName)
	return step.id
end

local function finishRecording(service: Node, identifier: any, wanted: any)
	local id, operation = Arguments.string(identifier, 1), Arguments.enum(wanted, 2, "FinishRecordingOperation")
	local history = ChangeHistoryService.history(service.dataModel)
	local step, previous = history.open, history.done[#history.done]
	-- Cancelling ignores the identifier, which is how a reloaded plugin ends a stale recording.
	if not step or (step.id ~= id and operation.Name ~= "Cancel") then
		error("There is no recording in progress with that identifier", 0)
	end
	history.open = nil
	if operation.Name == "Cancel" then
		revert(step)
	elseif operation.Name == "Append" and previous then
		table.move(step.changes, 1, #step.changes, #previous.changes + 1, previous.changes)
	elseif #step.changes > 0 then
		table.insert(history.done, step)
		history.undone = {}
	end
	Node.fire(service, "OnRecordingFinished", step.name, step.displayName, step.id, operation)
end

local function lastOf(list: "done" | "undone"): (service: Node) -> (boolean, string?)
	return function(service: Node): (boolean, string?)
		local steps = (ChangeHistoryService.history(service.dataModel) :: any)[list]
		return #steps > 0, #steps > 0 and steps[#steps].name or nil
	end
end

Classes.define("ChangeHistoryService", {
	methods = {
		TryBeginRecording = tryBeginRecording,
		FinishRecording = finishRecording,
		GetCanUndo = lastOf("done"),
		GetCanRedo = lastOf("undone"),
		IsRecordingInProgress = function(service: Node, id: string?): boolean
			local step = ChangeHistoryService.history(service.dataModel).open
			return step ~= nil and step.id == (id or step.id)
		end,
		SetEnabled = function(service: Node, isEnabled: boolean)
			local history = ChangeHistoryService.history(service.dataModel)
			history.isDisabled = not isEnabled
			if history.isDisabled then
				history.open, history.done, history.undone = nil, {}, {}
			end
		end,
		Undo = function(service: Node)
			ChangeHistoryService.undo(service.dataModel)
		end,
		Redo = function(service: Node)
			ChangeHistoryService.redo(service.dataModel)
		end,
	},
})

return ChangeHistoryService
