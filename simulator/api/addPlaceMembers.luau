--!strict
-- The members of a Studio that watch, save and share its place. tests/support/testServiceOptions.d.ts describes them.
local DataModel = require("../core/DataModel")
local Hooks = require("../core/Hooks")
local Node = require("../instance/Node")
local Playtest = require("../plugin/Playtest")
local PluginTypes = require("../plugin/Types")
local ScriptRunner = require("../scripts/ScriptRunner")
local TeamCreate = require("../plugin/TeamCreate")
local Tree = require("../instance/Tree")
local Types = require("../core/Types")
local World = require("./World")
local describePlace = require("../plugin/describePlace")

type Node = Types.Node
type Members = { [string]: any }
type OpenStudio = (openEdit: (studio: any) -> Types.DataModel) -> Members

local function isInPlace(node: Node?): boolean
	return Tree.isInGame(node) and not Tree.ancestorOfClass(node :: Node, "PluginGuiService")
end

local function announce(node: Node, what: string, oldParent: Node?)
	local studio: PluginTypes.Studio? = node.dataModel.studio
	if not studio or not studio.onPlaceChanged or node.dataModel ~= studio.edit or node.class.isService then
		return
	elseif not Node.isA(node, "PluginGui") and not Node.isA(node, "ScriptDocument") then
		if isInPlace(node) or (isInPlace(oldParent) and not Node.isA(oldParent :: Node, "PluginGui")) then
			studio.onPlaceChanged(Node.handle(node), what)
		end
	end
end

table.insert(Hooks.parentChanged, function(node: Node, oldParent: Node?)
	announce(node, "Parent", oldParent)
end)
for _, hooks in { Hooks.propertyChanged, Hooks.attributeChanged, Hooks.tagChanged } :: { any } do
	table.insert(hooks, function(node: Node, name: string)
		announce(node, name)
	end)
end

local function openCopy(
	from: Types.DataModel,
	role: Types.Role,
	overrides: Types.Options?,
	studio: any?
): (Types.DataModel, { [Node]: Node })
	local options = table.clone(from.options)
	for name, value in overrides or {} do
		options[name] = value
	end
	local copy = DataModel.open(from.universe, role, options, studio)
	return copy, Playtest.copyPlace(from, copy)
end

return function(members: Members, studio: PluginTypes.Studio, openStudio: OpenStudio)
	local edit = studio.edit

	function members.describePlace(): { string }
		local services = {}
		for index, className in Playtest.savedServices(edit) do
			services[index] = DataModel.service(edit, className)
		end
		return describePlace(services)
	end

	function members.onPlaceChanged(callback: any)
		studio.onPlaceChanged = callback
	end

	function members.makePackage(path: string)
		Tree.add(DataModel.find(edit, path), "PackageLink")
	end

	function members.save(): Members
		-- An Edit DataModel with no Studio runs nothing, so it serves as the file.
		local file = openCopy(edit, "Edit")
		return {
			open = function(options: Types.Options?): Members
				return openStudio(function(reopened: any): Types.DataModel
					return (openCopy(file, "Edit", options, reopened))
				end)
			end,
			publish = function(): Members
				local server = openCopy(file, "Server", { isStudio = false })
				ScriptRunner.enable(server)
				return World.of(server)
			end,
		}
	end

	function members.inviteCollaborator(options: Types.Options?): Members
		return openStudio(function(guest: any): Types.DataModel
			local copy, copies = openCopy(edit, "Edit", options, guest)
			TeamCreate.join(edit, copy, copies)
			return copy
		end)
	end
end
