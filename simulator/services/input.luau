--!strict
-- A client's input services, at a keyboard and mouse that nobody touches. Tests raise input with `world.fire`.
local Arguments = require("../instance/Arguments")
local Boundary = require("../network/Boundary")
local Classes = require("../instance/Classes")
local Enums = require("../datatypes/Enums")
local Node = require("../instance/Node")
local spatialTypes = require("../datatypes/spatialTypes")

type Node = Node.Node

local function isDown(enumName: string): (service: Node, input: any) -> boolean
	return function(_: Node, input: any): boolean
		Arguments.enum(input, 1, enumName)
		return false
	end
end

Classes.define("UserInputService", {
	defaults = {
		KeyboardEnabled = true,
		MouseEnabled = true,
		TouchEnabled = false,
		GamepadEnabled = false,
		VREnabled = false,
		PreferredInput = Enums.coerce("PreferredInput", "KeyboardAndMouse"),
	},
	methods = {
		IsKeyDown = isDown("KeyCode"),
		IsMouseButtonPressed = isDown("UserInputType"),
		GetFocusedTextBox = function(): nil
			return nil
		end,
		GetLastInputType = function(): any
			return Enums.Enum.UserInputType.None
		end,
		GetMouseLocation = function(): any
			return spatialTypes.Vector2.zero
		end,
		GetMouseDelta = function(): any
			return spatialTypes.Vector2.zero
		end,
	},
})

Classes.define(
	"Mouse",
	{ defaults = { X = 0, Y = 0, Hit = spatialTypes.CFrame.identity, Origin = spatialTypes.CFrame.identity } }
)

local function bindAction(service: Node, name: any, callback: any)
	service.state.actions[Arguments.string(name, 1)] = Arguments.typed(callback, 2, "function")
end

Classes.define("ContextActionService", {
	init = function(service: Node)
		service.state.actions = {}
	end,
	methods = {
		BindAction = bindAction,
		BindActionAtPriority = bindAction,
		UnbindAction = function(service: Node, name: any)
			service.state.actions[Arguments.string(name, 1)] = nil
		end,
	},
})

local function setCoreGuiEnabled(starterGui: Node, coreGuiType: any, isEnabled: any)
	starterGui.state[Arguments.enum(coreGuiType, 1, "CoreGuiType").Name] = Arguments.typed(isEnabled, 2, "boolean")
end

Classes.define("StarterGui", {
	methods = {
		SetCoreGuiEnabled = setCoreGuiEnabled,
		GetCoreGuiEnabled = function(starterGui: Node, coreGuiType: any): boolean
			return starterGui.state[Arguments.enum(coreGuiType, 1, "CoreGuiType").Name] ~= false
		end,
		SetCore = function(starterGui: Node, name: any, value: any)
			starterGui.state[Arguments.string(name, 1)] = Boundary.copyOne(value)
		end,
		GetCore = function(starterGui: Node, name: any): any
			return Boundary.copyOne(starterGui.state[Arguments.string(name, 1)])
		end,
	},
})

return {}
