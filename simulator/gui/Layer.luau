--!strict
-- What the GUI model keeps for one widget or ScreenGui.
local Element = require("./Element")

type Element = Element.Element

export type Layer = {
	root: Element,
	writes: number,
	-- Whether computed properties may have changed since scripts last heard of them.
	hasNews: boolean,
	-- Dropped by any change (see scene.luau).
	scene: any,
	pointer: vector,
	isPointerInside: boolean,
	hovered: { Element },
	pressed: Element?,
	-- `ratio` is canvas pixels for each pixel of the pointer.
	draggedBar: { frame: Element, axis: "x" | "y", ratio: number }?,
	focused: Element?,
}

local Layer = {}

-- Also enrols the layer in its DataModel's frames.
function Layer.of(root: Element): Layer
	local node = root.node
	if not node.state.layer then
		node.state.layer = {
			root = root,
			writes = 0,
			hasNews = true,
			pointer = vector.zero,
			isPointerInside = false,
			hovered = {},
		}
		local state = node.dataModel.state
		state.guiLayers = state.guiLayers or {}
		table.insert(state.guiLayers, node.state.layer)
	end
	return node.state.layer
end

-- A game's ScreenGuis have no layer, and so cost and refuse nothing, until something looks at them.
function Layer.around(element: Element): Layer?
	local root = Element.root(element)
	return if root.node.class.isA.PluginGui then Layer.of(root) else root.node.state.layer
end

return Layer
