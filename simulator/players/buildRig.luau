--!strict
-- An avatar, standing at the origin. With no `rig` option it is a bare six-part one, which is cheap; "R6" and "R15"
-- have the joints, attachments and other children that games look for.
local Enums = require("../datatypes/Enums")
local Node = require("../instance/Node")
local Tree = require("../instance/Tree")
local Types = require("../core/Types")
local spatialTypes = require("../datatypes/spatialTypes")

type Node = Types.Node

local CFrame, Vector3 = spatialTypes.CFrame, spatialTypes.Vector3

-- Name, size, position, then the joint and the part that it hangs from, then attachments.
local R6: { { any } } = {
	{ "HumanoidRootPart", { 2, 2, 1 }, { 0, 3, 0 } },
	{ "Head", { 2, 1, 1 }, { 0, 4.5, 0 }, "Neck", "Torso", "Hair Hat FaceFront FaceCenter" },
	{
		"Torso",
		{ 2, 2, 1 },
		{ 0, 3, 0 },
		"RootJoint",
		"HumanoidRootPart",
		"Neck BodyFront BodyBack LeftCollar RightCollar WaistFront WaistCenter WaistBack",
	},
	{ "Left Arm", { 1, 2, 1 }, { -1.5, 3, 0 }, "Left Shoulder", "Torso", "LeftShoulder LeftGrip" },
	{ "Right Arm", { 1, 2, 1 }, { 1.5, 3, 0 }, "Right Shoulder", "Torso", "RightShoulder RightGrip" },
	{ "Left Leg", { 1, 2, 1 }, { -0.5, 1, 0 }, "Left Hip", "Torso", "LeftFoot" },
	{ "Right Leg", { 1, 2, 1 }, { 0.5, 1, 0 }, "Right Hip", "Torso", "RightFoot" },
}
local R15: { { any } } = {
	R6[1],
	{ "Head", { 1.2, 1.2, 1.2 }, { 0, 4.5, 0 }, "Neck", "UpperTorso", "Hair Hat FaceFront FaceCenter" },
	{ "LowerTorso", { 2, 0.4, 1 }, { 0, 2.2, 0 }, "Root", "HumanoidRootPart", "WaistFront WaistCenter WaistBack" },
	{
		"UpperTorso",
		{ 2, 1.6, 1 },
		{ 0, 3.2, 0 },
		"Waist",
		"LowerTorso",
		"Neck BodyFront BodyBack LeftCollar RightCollar",
	},
}
for index, side in { "Left", "Right" } do
	local x = index * 2 - 3
	local limbs: { { any } } = {
		{ `{side}UpperArm`, { 1, 1.2, 1 }, { x * 1.5, 3.4, 0 }, `{side}Shoulder`, "UpperTorso", `{side}Shoulder` },
		{ `{side}LowerArm`, { 1, 1, 1 }, { x * 1.5, 2.8, 0 }, `{side}Elbow`, `{side}UpperArm` },
		{ `{side}Hand`, { 1, 0.3, 1 }, { x * 1.5, 2.15, 0 }, `{side}Wrist`, `{side}LowerArm`, `{side}Grip` },
		{ `{side}UpperLeg`, { 1, 1.2, 1 }, { x / 2, 1.6, 0 }, `{side}Hip`, "LowerTorso" },
		{ `{side}LowerLeg`, { 1, 1.2, 1 }, { x / 2, 0.8, 0 }, `{side}Knee`, `{side}UpperLeg` },
		{ `{side}Foot`, { 1, 0.3, 1 }, { x / 2, 0.15, 0 }, `{side}Ankle`, `{side}LowerLeg`, `{side}Foot` },
	}
	table.move(limbs, 1, #limbs, #R15 + 1, R15)
end

local ANIMATIONS = "idle:Animation1 idle:Animation2 walk:WalkAnim run:RunAnim jump:JumpAnim fall:FallAnim "
	.. "climb:ClimbAnim sit:SitAnim swim:Swim swimidle:SwimIdle toolnone:ToolNoneAnim"
local SCALES = "BodyDepthScale BodyHeightScale BodyWidthScale BodyProportionScale BodyTypeScale HeadScale"
local SOUNDS = "Climbing Died FreeFalling GettingUp Jumping Landing Running Splash Swimming"

local function addJoints(model: Node, rows: { { any } })
	for _, row in rows do
		local part, holder = Tree.child(model, row[1]) :: Node, row[5] and Tree.child(model, row[5])
		if holder then
			Tree.add(if rows == R6 then holder else part, "Motor6D", row[4], { Part0 = holder, Part1 = part })
		end
		for _, jointed in if holder and rows == R15 then { part, holder } else {} do
			Tree.add(jointed, "Attachment", `{row[4]}RigAttachment`)
		end
		for _, name in if row[6] then row[6]:split(" ") else {} do
			Tree.add(part, "Attachment", `{name}Attachment`)
		end
	end
end

-- The engine's own scripts are there to be found, and hold no code.
local function dress(model: Node, humanoid: Node, rig: string)
	humanoid.properties.RigType = Enums.coerce("HumanoidRigType", rig)
	Tree.add(humanoid, "HumanoidDescription")
	for _, name in if rig == "R15" then SCALES:split(" ") else {} do
		Tree.add(humanoid, "NumberValue", name, { Value = 1 })
	end
	for _, name in SOUNDS:split(" ") do
		Tree.add(model.children[1], "Sound", name)
	end
	Tree.add(Tree.child(model, "Head") :: Node, "Decal", "face")
	Tree.add(model, "BodyColors", "Body Colors")
	Tree.add(model, "Script", "Health")
	local animate = Tree.add(model, "LocalScript", "Animate")
	for group: any, name in ANIMATIONS:gmatch("(%w+):(%w+)") do
		Tree.add(Tree.child(animate, group) or Tree.add(animate, "StringValue", group), "Animation", name)
	end
end

return function(dataModel: Types.DataModel, name: string, rig: string?): Node
	local model, rows = Node.new(dataModel, "Model", name), if rig == "R15" then R15 else R6
	for _, row in rows do
		local properties = { Size = Vector3.new(table.unpack(row[2])), CFrame = CFrame.new(table.unpack(row[3])) }
		Tree.add(model, if rig == "R15" and row[4] then "MeshPart" else "Part", row[1], properties)
	end
	model.properties.PrimaryPart, model.properties.Archivable = model.children[1], false
	Tree.add(model.children[1], "Attachment", "RootAttachment")
	local humanoid = Tree.add(model, "Humanoid", nil, { DisplayName = name })
	Tree.add(humanoid, "Animator")
	if rig then
		addJoints(model, rows)
		dress(model, humanoid, rig)
	end
	return model
end
