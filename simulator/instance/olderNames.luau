--!strict
-- Deprecated spellings that the engine still accepts and the typings leave out.
local Classes = require("./Classes")

local LOWER_CASE = {
	BasePart = "BreakJoints GetMass MakeJoints Resize Size BrickColor",
	BodyAngularVelocity = "MaxTorque",
	BodyForce = "Force",
	BodyGyro = "MaxTorque",
	BodyPosition = "MaxForce Position",
	BodyThrust = "Force Location",
	BodyVelocity = "MaxForce Velocity",
	Camera = "Focus",
	ClickDetector = "MouseClick",
	Humanoid = "LoadAnimation MaxHealth",
	InsertService = "LoadAsset",
	Instance = "Archivable",
	Lighting = "GetMinutesAfterMidnight SetMinutesAfterMidnight",
	Model = "MakeJoints",
	JointInstance = "Part1",
	Mouse = "KeyDown Hit Target",
	Player = "IsFriendsWith",
	Players = "NumPlayers",
	RocketPropulsion = "Fire",
	Sound = "IsPlaying",
	ValueBase = "Changed",
	WorldRoot = "FindPartOnRay FindPartsInRegion3",
}
local RENAMED = {
	BodyAngularVelocity = { angularvelocity = "AngularVelocity" },
	BodyGyro = { cframe = "CFrame" },
	Camera = { CoordinateFrame = "CFrame" },
	Model = { move = "MoveTo" },
	Players = { playerFromCharacter = "GetPlayerFromCharacter" },
}

for className, names in LOWER_CASE do
	local aliases = {}
	for _, name in names:split(" ") do
		aliases[name:sub(1, 1):lower() .. name:sub(2)] = name
	end
	Classes.define(className, { aliases = aliases })
end
for className, aliases in RENAMED do
	Classes.define(className, { aliases = aliases })
end

return {}
