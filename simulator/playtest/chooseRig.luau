--!strict
-- Whether a game's avatars are R6 or R15 is kept on Roblox's website. Its scripts tell, by the body parts they name.
local ScriptFrames = require("../core/ScriptFrames")
local Node = require("../instance/Node")
local Tree = require("../instance/Tree")
local Types = require("../core/Types")

local R6_NAMES = { ".Torso", '"Torso"', "'Torso'", "Right Arm", "Left Arm", "Right Leg", "Left Leg" }
local R15_NAMES = { "UpperTorso", "LowerTorso", "RightHand", "LeftHand", "RightFoot", "LeftFoot", "UpperArm" }

local function namesAny(source: string, names: { string }): number
	for _, name in names do
		if source:find(name, 1, true) then
			return 1
		end
	end
	return 0
end

return function(place: Types.DataModel): string
	local leadOfR6 = 0
	for _, node in Tree.descendants(place.root) do
		local source = node.properties.Source
		if source and not ScriptFrames.isRuntime(Node.fullName(node)) then
			leadOfR6 += namesAny(source, R6_NAMES) - namesAny(source, R15_NAMES)
		end
	end
	return if leadOfR6 > 0 then "R6" else "R15"
end
