--!strict
-- Sounds, animations and particles. No asset is loaded, so every sound and animation lasts one second.
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local Node = require("../instance/Node")
local Scheduler = require("../core/Scheduler")
local Signal = require("../core/Signal")
local Tree = require("../instance/Tree")

type Node = Node.Node

local ASSET_SECONDS = 1

local function isPlaying(node: Node): boolean
	return node.state.ending ~= nil
end

local function halt(node: Node, ...: string)
	if isPlaying(node) then
		Scheduler.cancel(node.state.ending)
		node.state.ending = nil
		for _, event in { ... } do
			Node.fire(node, event, node.properties.SoundId)
		end
	end
end

local function begin(node: Node, ...: string)
	local endEvents = { ... }
	halt(node)
	-- A looping one has nothing to wait for, and a timer would keep it from being collected.
	node.state.ending = if Node.get(node, "Looped")
		then {}
		else Scheduler.after(node.dataModel, ASSET_SECONDS, function()
			halt(node, table.unpack(endEvents))
		end)
end

local function playSound(sound: Node)
	begin(sound, "Ended")
	Node.fire(sound, "Played", sound.properties.SoundId)
end

Classes.define("Sound", {
	aliases = { play = "Play", stop = "Stop", pause = "Pause" },
	defaults = { TimeLength = ASSET_SECONDS, IsLoaded = true, PlaybackLoudness = 0 },
	getters = { IsPlaying = isPlaying, Playing = isPlaying },
	setters = {
		Playing = function(sound: Node, shouldPlay: boolean)
			if shouldPlay then
				playSound(sound)
			else
				halt(sound, "Paused")
			end
		end,
	},
	methods = {
		Play = playSound,
		Resume = playSound,
		Stop = function(sound: Node)
			halt(sound, "Stopped")
		end,
		Pause = function(sound: Node)
			halt(sound, "Paused")
		end,
	},
})

Classes.define("SoundService", {
	methods = {
		PlayLocalSound = function(_: Node, sound: any)
			playSound(Arguments.node(sound, 1, "Sound"))
		end,
	},
})

local function animatorOf(node: Node): Node
	return Tree.childOfClass(node, "Animator") or node
end

local function loadAnimation(node: Node, animation: any): any
	local animator = animatorOf(node)
	if not Tree.isInGame(animator) then
		error("Cannot load the AnimationClipProvider Service.", 0)
	end
	local track = Node.new(node.dataModel, "AnimationTrack")
	track.properties.Animation = Arguments.node(animation, 1, "Animation")
	animator.state.tracks = animator.state.tracks or {}
	table.insert(animator.state.tracks, track)
	return Node.handle(track)
end

local function getPlayingTracks(node: Node): { any }
	local tracks = {}
	for _, track in animatorOf(node).state.tracks or {} do
		if isPlaying(track) then
			table.insert(tracks, Node.handle(track))
		end
	end
	return tracks
end

for _, className in { "Animator", "Humanoid", "AnimationController" } do
	Classes.define(
		className,
		{ methods = { LoadAnimation = loadAnimation, GetPlayingAnimationTracks = getPlayingTracks } }
	)
end

Classes.define("AnimationTrack", {
	defaults = { Length = ASSET_SECONDS, Speed = 1 },
	getters = { IsPlaying = isPlaying },
	methods = {
		Play = function(track: Node)
			begin(track, "Stopped", "Ended")
		end,
		Stop = function(track: Node)
			halt(track, "Stopped", "Ended")
		end,
		GetMarkerReachedSignal = function(track: Node, name: any): any
			return Signal.handle(Node.signal(track, "#" .. Arguments.string(name, 1)))
		end,
		AdjustSpeed = function(track: Node, speed: any)
			Node.set(track, "Speed", Arguments.number(speed or 1, 1))
		end,
	},
})

Classes.define("ParticleEmitter", {
	methods = {
		-- Particles have no effect that a script can see.
		Emit = function(_: Node, count: any)
			Arguments.number(count or 16, 1)
		end,
	},
})

Classes.define("Lighting", {
	methods = {
		GetMinutesAfterMidnight = function(lighting: Node): number
			return Node.get(lighting, "ClockTime") * 60
		end,
		SetMinutesAfterMidnight = function(lighting: Node, minutes: any)
			Node.set(lighting, "ClockTime", Arguments.number(minutes, 1) / 60 % 24)
		end,
	},
})

return {}
