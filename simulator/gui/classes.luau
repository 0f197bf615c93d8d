--!strict
-- Installs the GUI model: what scripts can read from, write to and call on GUI classes.
local Classes = require("../instance/Classes")
local Element = require("./Element")
local Enums = require("../datatypes/Enums")
local Hooks = require("../core/Hooks")
local Layer = require("./Layer")
local Log = require("../core/Log")
local Node = require("../instance/Node")
local computed = require("./computed")
local geometry = require("./geometry")
local plainValue = require("./plainValue")
require("./text/classes")
require("./trackChanges")

local SCREEN_SIZE = geometry.xy(1280, 720)

for className, getters in computed.getters() do
	Classes.define(className, { getters = getters })
end

Classes.define("ScreenGui", { defaults = { AbsoluteSize = computed.toScript(SCREEN_SIZE) } })

Classes.define("LayerCollector", { defaults = { AbsolutePosition = computed.toScript(vector.zero) } })

-- The size of a GUI in the world depends on parts and cameras. These are what it asks for, at 50 pixels a stud.
Classes.define("SurfaceGuiBase", {
	getters = {
		AbsoluteSize = function(node: Node.Node): any
			return if node.className == "SurfaceGui"
				then Node.get(node, "CanvasSize")
				else computed.toScript(SCREEN_SIZE)
		end,
	},
})

Classes.define("BillboardGui", {
	getters = {
		AbsoluteSize = function(node: Node.Node): any
			local size = plainValue(Node.get(node, "Size"))
			return computed.toScript(size.offset + size.scale * 50)
		end,
	},
})

Classes.define("GuiObject", {
	getters = {
		GuiState = function(node: Node.Node): any
			local element = Element.of(node)
			local layer = Layer.around(element)
			local state = if not element.props.Interactable
				then "NonInteractable"
				elseif layer and layer.pressed == element then "Press"
				elseif layer and table.find(layer.hovered, element) then "Hover"
				else "Idle"
			return Enums.coerce("GuiState", state)
		end,
	},
})

Classes.define("ScrollingFrame", {
	setters = {
		CanvasPosition = function(node: Node.Node, position: any)
			computed.scrollTo(Element.of(node), plainValue(position))
		end,
	},
})

Classes.define("PluginGui", {
	methods = {
		GetRelativeMousePosition = function(node: Node.Node): any
			return computed.toScript(Layer.of(Element.of(node)).pointer)
		end,
	},
})

-- A game's own GUI may use anything, so what cannot be laid out is an error only for a script that is watching it.
local function announceInGame(layer: Layer.Layer)
	local ok, problem = pcall(computed.announce, layer)
	if not ok then
		layer.hasNews = false
		if computed.isWatched(layer.root) then
			Log.write(layer.root.node.dataModel, "error", tostring(problem))
		end
	end
end

table.insert(Hooks.frameEnded, function(dataModel: any)
	local layers: { Layer.Layer } = dataModel.state.guiLayers
	for index = if layers then #layers else 0, 1, -1 do
		if layers[index].root.node.isDestroyed then
			table.remove(layers, index)
		elseif Node.isA(layers[index].root.node, "PluginGui") then
			computed.announce(layers[index])
		else
			announceInGame(layers[index])
		end
	end
end)

return {}
