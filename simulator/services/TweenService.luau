--!strict
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local DataModel = require("../core/DataModel")
local Enums = require("../datatypes/Enums")
local Handles = require("../core/Handles")
local Hooks = require("../core/Hooks")
local Node = require("../instance/Node")
local Types = require("../core/Types")
local parameterTypes = require("../datatypes/parameterTypes")

type Node = Types.Node

local PlaybackState = Enums.Enum.PlaybackState
local BLENDED = { "Vector2", "Vector3", "CFrame", "Color3", "UDim2" }

local function power(exponent: number): (number) -> number
	return function(alpha: number): number
		return alpha ^ exponent
	end
end

-- Each eases in. Those with no formula here start and end like the engine's, and are quadratic in between.
local CURVES: { [string]: (number) -> number } = {
	Linear = power(1),
	Quad = power(2),
	Cubic = power(3),
	Quart = power(4),
	Quint = power(5),
	Sine = function(alpha: number): number
		return 1 - math.cos(alpha * math.pi / 2)
	end,
}

local function ease(alpha: number, style: any, direction: any): number
	local curve = CURVES[style.Name] or CURVES.Quad
	if direction.Name == "InOut" then
		return if alpha < 0.5 then curve(alpha * 2) / 2 else 1 - curve(2 - alpha * 2) / 2
	end
	return if direction.Name == "In" then curve(alpha) else 1 - curve(1 - alpha)
end

local function blend(from: any, to: any, alpha: number): any
	if alpha >= 1 then
		return to
	elseif type(from) == "number" then
		return from + (to - from) * alpha
	end
	return if table.find(BLENDED, Handles.typeOf(from)) then from:Lerp(to, alpha) else from
end

local function playing(dataModel: Types.DataModel): { Node }
	return DataModel.state(dataModel, "tweens")
end

local function halt(tween: Node, state: any)
	local index = table.find(playing(tween.dataModel), tween)
	if index then
		table.remove(playing(tween.dataModel), index)
	end
	Node.set(tween, "PlaybackState", state)
	if state ~= PlaybackState.Paused then
		tween.state.elapsed = nil
		Node.fire(tween, "Completed", state)
	end
end

local function advance(tween: Node, seconds: number)
	local state, info, target = tween.state, tween.properties.TweenInfo, Node.handle(tween.properties.Instance)
	state.elapsed += seconds
	local cycle = math.max(info.DelayTime + info.Time * (if info.Reverses then 2 else 1), seconds)
	local isOver = info.RepeatCount >= 0 and state.elapsed >= cycle * (info.RepeatCount + 1)
	local progress = math.max(0, state.elapsed % cycle - info.DelayTime) / math.max(info.Time, seconds)
	if isOver then
		progress = if info.Reverses then 2 else 1
	end
	local alpha = ease(if progress > 1 then 2 - progress else progress, info.EasingStyle, info.EasingDirection)
	for name, goal in state.goals do
		target[name] = blend(state.starts[name], goal, if progress == 1 then 1 else alpha)
	end
	if isOver then
		halt(tween, PlaybackState.Completed)
	end
end

local function overlaps(tween: Node, other: Node): boolean
	for name in if tween.properties.Instance == other.properties.Instance then tween.state.goals else {} do
		if other.state.goals[name] ~= nil then
			return true
		end
	end
	return false
end

local function play(tween: Node)
	if Node.get(tween, "PlaybackState") == PlaybackState.Playing then
		return
	end
	for _, other in table.clone(playing(tween.dataModel)) do
		if overlaps(tween, other) then
			halt(other, PlaybackState.Cancelled)
		end
	end
	if not tween.state.elapsed then
		tween.state.elapsed, tween.state.starts = 0, {}
		for name in tween.state.goals do
			tween.state.starts[name] = Node.get(tween.properties.Instance, name)
		end
	end
	table.insert(playing(tween.dataModel), tween)
	Node.set(tween, "PlaybackState", PlaybackState.Playing)
end

local function create(service: Node, instance: any, info: any, goals: any): any
	local tween = Node.new(service.dataModel, "Tween")
	tween.properties.Instance, tween.properties.TweenInfo =
		Arguments.node(instance, 1), Arguments.typed(info, 2, "TweenInfo")
	tween.state.goals = table.clone(Arguments.typed(goals, 3, "table"))
	for name, goal in goals do
		if Handles.typeOf(instance[name]) ~= Handles.typeOf(goal) then
			error(`TweenService:Create property named '{name}' cannot be tweened due to type mismatch`, 0)
		end
	end
	return Node.handle(tween)
end

Classes.define("TweenService", {
	methods = {
		Create = create,
		GetValue = function(_: Node, alpha: any, style: any, direction: any): number
			local clamped = math.clamp(Arguments.number(alpha, 1), 0, 1)
			return ease(
				clamped,
				Arguments.enum(style, 2, "EasingStyle"),
				Arguments.enum(direction, 3, "EasingDirection")
			)
		end,
	},
})

local function guiTweener(property: string): (Node, ...any) -> boolean
	return function(gui: Node, goal: any, direction: any, style: any, time: any, _: any, onEnd: any): boolean
		local info = parameterTypes.TweenInfo.new(time, style, direction)
		local tween = create(gui, Node.handle(gui), info, { [property] = goal })
		if onEnd ~= nil then
			local callback: (status: any) -> () = Arguments.typed(onEnd, 6, "function")
			tween.Completed:Once(function(state: any)
				callback(Enums.Enum.TweenStatus[if state == PlaybackState.Completed then "Completed" else "Canceled"])
			end)
		end
		tween:Play()
		return true
	end
end

local tweenSize, tweenPosition = guiTweener("Size"), guiTweener("Position")

Classes.define("GuiObject", {
	methods = {
		TweenSize = tweenSize,
		TweenPosition = tweenPosition,
		TweenSizeAndPosition = function(gui: Node, size: any, position: any, direction, style, time, ...: any): boolean
			tweenSize(gui, size, direction, style, time)
			return tweenPosition(gui, position, direction, style, time, ...)
		end,
	},
})

Classes.define("Tween", {
	defaults = { PlaybackState = PlaybackState.Begin },
	methods = {
		Play = play,
		Pause = function(tween: Node)
			halt(tween, PlaybackState.Paused)
		end,
		Cancel = function(tween: Node)
			halt(tween, PlaybackState.Cancelled)
		end,
	},
})

table.insert(Hooks.frameStarted, function(dataModel: Types.DataModel, seconds: number)
	for _, tween in if dataModel.state.tweens then table.clone(dataModel.state.tweens) else {} do
		if tween.state.elapsed then
			advance(tween, seconds)
		end
	end
end)

return {}
