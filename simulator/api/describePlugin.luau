--!strict
-- A copy of the plugin as tests see it: the PluginCopy of studioTypes.d.ts.
local Node = require("../instance/Node")
local PluginTypes = require("../plugin/Types")
local Scheduler = require("../core/Scheduler")
local Timeline = require("./Timeline")
local Tree = require("../instance/Tree")
local Types = require("../core/Types")
local Vm = require("../scripts/Vm")
local requireModule = require("../scripts/requireModule")
local spatialTypes = require("../datatypes/spatialTypes")

type Node = Types.Node

local function pick(nodes: { Node }, name: string?, kind: string): Node
	for _, node in nodes do
		if not node.isDestroyed and (name == nil or node.state.id == name or node.state.text == name) then
			return node
		end
	end
	error(`The plugin has no {kind} {name or "at all"}`, 3)
end

return function(dataModel: Types.DataModel): { [string]: any }
	local copy: PluginTypes.PluginCopy = dataModel.state.plugin
		or error(`The plugin is not loaded in this {dataModel.role} DataModel`, 3)
	local members: { [string]: any } = { instance = Node.handle(copy.plugin), root = Node.handle(copy.root) }

	function members.require(path: string): any
		local module = copy.root
		for _, name in path:split(".") do
			module = Tree.child(module, name) or error(`The plugin has no module {path}`, 2)
		end
		return Timeline.run(Vm.get(dataModel, "plugin").context, function()
			return requireModule(Node.handle(module))
		end)
	end

	function members.buttons(): { any }
		local buttons = {}
		for index, button in copy.buttons do
			buttons[index] = {
				instance = Node.handle(button),
				id = button.state.id,
				text = button.state.text,
				tooltip = button.state.tooltip,
				icon = Node.get(button, "Icon"),
				active = button.state.isActive == true,
			}
		end
		return buttons
	end

	function members.clickButton(name: string?)
		local button = pick(copy.buttons, name, "toolbar button")
		local isHidden = (dataModel.studio :: any).isViewportHidden
			and not Node.get(button, "ClickableWhenViewportHidden")
		assert(Node.get(button, "Enabled") and not isHidden, `The toolbar button {button.name} is disabled`)
		Node.fire(button, "Click")
		Timeline.frame(dataModel.universe)
	end

	function members.widget(id: string?): any
		return Node.handle(pick(copy.widgets, id, "widget"))
	end

	function members.closeWidget(id: string?)
		local widget = pick(copy.widgets, id, "widget")
		if widget.state.onClose then
			Scheduler.spawn(widget.state.onClose.context, widget.state.onClose.callback)
		else
			Node.set(widget, "Enabled", false)
		end
		Timeline.frame(dataModel.universe)
	end

	function members.resizeWidget(width: number, height: number, id: string?)
		local widget = pick(copy.widgets, id, "widget")
		local info = widget.state.info
		Node.set(
			widget,
			"AbsoluteSize",
			spatialTypes.Vector2.new(math.max(width, info.MinWidth), math.max(height, info.MinHeight))
		)
		Timeline.frame(dataModel.universe)
	end

	return members
end
