--!strict
-- A six-part avatar, standing at the origin.
local Node = require("../instance/Node")
local Tree = require("../instance/Tree")
local Types = require("../core/Types")
local spatialTypes = require("../datatypes/spatialTypes")

local CFrame, Vector3 = spatialTypes.CFrame, spatialTypes.Vector3

local PARTS = {
	{ name = "HumanoidRootPart", Size = Vector3.new(2, 2, 1), CFrame = CFrame.new(0, 3, 0) },
	{ name = "Head", Size = Vector3.new(2, 1, 1), CFrame = CFrame.new(0, 4.5, 0) },
	{ name = "Torso", Size = Vector3.new(2, 2, 1), CFrame = CFrame.new(0, 3, 0) },
	{ name = "Left Arm", Size = Vector3.new(1, 2, 1), CFrame = CFrame.new(-1.5, 3, 0) },
	{ name = "Right Arm", Size = Vector3.new(1, 2, 1), CFrame = CFrame.new(1.5, 3, 0) },
	{ name = "Left Leg", Size = Vector3.new(1, 2, 1), CFrame = CFrame.new(-0.5, 1, 0) },
	{ name = "Right Leg", Size = Vector3.new(1, 2, 1), CFrame = CFrame.new(0.5, 1, 0) },
}

return function(dataModel: Types.DataModel, name: string): Types.Node
	local model = Node.new(dataModel, "Model", name)
	for _, part in PARTS do
		Tree.add(model, "Part", part.name, { Size = part.Size, CFrame = part.CFrame })
	end
	model.properties.PrimaryPart, model.properties.Archivable = model.children[1], false
	Tree.add(model.children[1], "Attachment", "RootAttachment")
	Tree.add(Tree.add(model, "Humanoid", nil, { DisplayName = name }), "Animator")
	return model
end
