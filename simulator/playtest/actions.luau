--!strict
-- What an exploring player can do. Each action finds its targets among the server's or the client's Instances, and
-- fires the events that the engine would, on each side that has the Instance.
local DataModel = require("../core/DataModel")
local Enums = require("../datatypes/Enums")
local Node = require("../instance/Node")
local Replication = require("../network/Replication")
local Tree = require("../instance/Tree")
local spatialTypes = require("../datatypes/spatialTypes")

type Node = Node.Node
type Link = Replication.Link

export type Action = {
	name: string,
	-- `node` is the client's. `twin` is the server's Instance behind it, if any.
	isTarget: (link: Link, node: Node, twin: Node?) -> boolean,
	-- `pause` lets a moment pass.
	perform: (link: Link, node: Node, twin: Node?, pause: () -> ()) -> (),
}

local PROMPT_EVENTS = { "PromptButtonHoldBegan", "PromptButtonHoldEnded", "Triggered", "TriggerEnded" }
local BUTTON_EVENTS = { "MouseButton1Down", "MouseButton1Up", "MouseButton1Click", "Activated" }

local function isHeard(events: { string }, node: Node?, twin: Node?): boolean
	for _, event in events do
		if (node and Node.hasListeners(node, event)) or (twin and Node.hasListeners(twin, event)) then
			return true
		end
	end
	return false
end

local function playerOn(link: Link, node: Node): Node
	return if node.dataModel == link.server then link.player else link.replicas[link.player]
end

local function isInWorld(node: Node): boolean
	return Tree.ancestorOfClass(node, "Workspace") ~= nil
end

local function eachSide(node: Node, twin: Node?, act: (Node) -> ())
	for _, side in { node, twin :: Node } do
		if Tree.isInGame(side) then
			act(side)
		end
	end
end

-- Games check that a player is near what they use.
local function walkTo(link: Link, node: Node, pause: () -> ())
	local place = if Node.isA(node, "PVInstance") then node else Tree.ancestorOfClass(node, "PVInstance")
	local character = link.player.properties.Character
	if place and character then
		Node.handle(character):PivotTo(spatialTypes.CFrame.new(Node.handle(place):GetPivot().Position))
		pause()
	end
end

local function isShown(gui: Node): boolean
	local node: Node? = gui
	while node and not Node.isA(node, "LayerCollector") do
		if Node.isA(node, "GuiObject") and not (Node.get(node, "Visible") and Node.get(node, "Interactable")) then
			return false
		end
		node = node.parent
	end
	return node ~= nil and Node.get(node, "Enabled")
end

local function promptService(node: Node?): Node?
	return node and DataModel.findService(node.dataModel, "ProximityPromptService")
end

local tools: Action = {
	name = "tools",
	isTarget = function(link, node, twin)
		return Node.isA(node, "Tool") and twin ~= nil and twin.parent == Tree.childOfClass(link.player, "Backpack")
	end,
	perform = function(link, node, twin, pause)
		local character = link.player.properties.Character
		local humanoid = Node.handle(character and Tree.childOfClass(character, "Humanoid"))
		if not humanoid then
			return
		end
		humanoid:EquipTool(Node.handle(twin))
		for _, method in { "Activate", "Deactivate" } do
			pause()
			eachSide(node, twin, function(tool)
				Node.handle(tool)[method](Node.handle(tool))
			end)
		end
		humanoid:UnequipTools()
	end,
}

local prompts: Action = {
	name = "prompts",
	isTarget = function(_, node, twin)
		return Node.isA(node, "ProximityPrompt")
			and Node.get(node, "Enabled")
			and isInWorld(node)
			and (
				isHeard(PROMPT_EVENTS, node, twin)
				or isHeard({ "PromptTriggered", "PromptShown" }, promptService(node), promptService(twin))
			)
	end,
	perform = function(link, node, twin, pause)
		local function announce(prompt: Node, event: string, value: any)
			Node.fire(prompt, event, value)
			local service = DataModel.service(prompt.dataModel, "ProximityPromptService")
			Node.fire(service, `Prompt{event:gsub("^Prompt", "")}`, Node.handle(prompt), value)
		end
		walkTo(link, node, pause)
		announce(node, "PromptShown", Enums.Enum.ProximityPromptInputType.Keyboard)
		for index = if Node.get(node, "HoldDuration") > 0 then 1 else 3, #PROMPT_EVENTS do
			eachSide(node, twin, function(prompt)
				announce(prompt, PROMPT_EVENTS[index], Node.handle(playerOn(link, prompt)))
			end)
		end
		pause()
		announce(node, "PromptHidden")
	end,
}

local clicks: Action = {
	name = "clickDetectors",
	isTarget = function(_, node, twin)
		return Node.isA(node, "ClickDetector") and isHeard({ "MouseClick" }, node, twin) and isInWorld(node)
	end,
	perform = function(link, node, twin, pause)
		walkTo(link, node, pause)
		for _, event in { "MouseHoverEnter", "MouseClick", "MouseHoverLeave" } do
			eachSide(node, twin, function(detector)
				Node.fire(detector, event, Node.handle(playerOn(link, detector)))
			end)
		end
	end,
}

local touches: Action = {
	name = "parts",
	isTarget = function(link, node, twin)
		return Node.isA(node, "BasePart")
			and isHeard({ "Touched", "TouchEnded" }, node, twin)
			and Node.get(node, "CanTouch")
			and isInWorld(node)
			and not Tree.isWithin(twin, link.player.properties.Character)
	end,
	perform = function(link, node, twin, pause)
		walkTo(link, node, pause)
		for _, event in { "Touched", "TouchEnded" } do
			eachSide(node, twin, function(part)
				local player = playerOn(link, part)
				local character = player and player.properties.Character
				local limb = character and Tree.child(character, "HumanoidRootPart")
				if limb then
					Node.fire(part, event, Node.handle(limb))
					Node.fire(limb, event, Node.handle(part))
				end
			end)
			pause()
		end
	end,
}

local buttons: Action = {
	name = "buttons",
	isTarget = function(_, node, twin)
		return Node.isA(node, "GuiButton") and isHeard(BUTTON_EVENTS, node, twin) and isShown(node)
	end,
	perform = function(_, node, twin, pause)
		eachSide(node, twin, function(button)
			local input = Node.new(button.dataModel, "InputObject")
			input.properties.UserInputType = Enums.Enum.UserInputType.MouseButton1
			input.properties.UserInputState = Enums.Enum.UserInputState.End
			for _, event in { "MouseEnter", "MouseButton1Down", "MouseButton1Up" } do
				Node.fire(button, event, 0, 0)
			end
			Node.fire(button, "MouseButton1Click")
			Node.fire(button, "Activated", Node.handle(input), 0)
			Node.fire(button, "MouseLeave", 0, 0)
		end)
		pause()
	end,
}

return { tools, prompts, clicks, touches, buttons }
