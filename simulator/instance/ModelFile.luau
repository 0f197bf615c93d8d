--!strict
-- Turns model and place files into nodes. A model is read once and then built as often as it is needed.
local Classes = require("./Classes")
local DataModel = require("../core/DataModel")
local Node = require("./Node")
local PropertyTypes = require("./PropertyTypes")
local Reflection = require("./Reflection")
local Tree = require("./Tree")
local Types = require("../core/Types")
local files = require("../core/files")

type Node = Types.Node

export type Blueprint = {
	className: string,
	name: string,
	properties: { [string]: any },
	references: { [string]: Blueprint },
	attributes: { [string]: any }?,
	tags: { string }?,
	children: { Blueprint },
}

-- By debug id: Lune's Instances compare equal, but do not work as table keys.
type Reading = { [string]: Blueprint }

-- A saved property of a class, with the value last read. Neighbours mostly agree, and converting costs more than reading.
type Slot = { name: string, savedAs: string?, default: any, raw: any, value: any }

-- Properties that Lune has only under the name that files use, or that of the Content which succeeded them.
local SAVED_AS: { [string]: { [string]: string } } = {
	Model = { WorldPivot = "WorldPivotData" },
	Humanoid = { Health = "Health_XML" },
	MeshPart = { MeshId = "MeshContent", TextureID = "TextureContent" },
	Decal = { Texture = "TextureContent" },
	ImageLabel = { Image = "ImageContent" },
	ImageButton = { Image = "ImageContent", HoverImage = "HoverImageContent", PressedImage = "PressedImageContent" },
}

local slotsByClass: { [string]: { Slot } } = {}
local models: { [string]: Blueprint } = {}

local function readProperty(instance: any, name: string): any
	return instance[name]
end

local function slotsOf(class: Classes.Class): { Slot }
	if not slotsByClass[class.name] then
		local slots = {}
		for _, name in Reflection.savedProperties(class.lineage) do
			table.insert(slots, { name = name, default = (Classes.member(class, name) :: any).default })
		end
		for _, ancestor in class.lineage do
			for name, savedAs in SAVED_AS[ancestor] or {} do
				local default = (Classes.member(class, name) :: any).default
				table.insert(slots, { name = name, savedAs = savedAs, default = default })
			end
		end
		slotsByClass[class.name] = slots
	end
	return slotsByClass[class.name]
end

local function readProperties(instance: any, class: Classes.Class, blueprint: Blueprint)
	for _, slot in slotsOf(class) do
		local ok, raw = pcall(readProperty, instance, slot.savedAs or slot.name)
		if slot.savedAs and typeof(raw) == "Content" then
			raw = raw.Uri
		end
		if not ok or raw == nil or type(raw) == "table" then
			continue
		elseif typeof(raw) == "Instance" then
			blueprint.references[slot.name] = raw
			continue
		elseif raw ~= slot.raw then
			local value = PropertyTypes.fromLune(raw)
			slot.raw, slot.value = raw, if value ~= slot.default then value else nil
		end
		blueprint.properties[slot.name] = slot.value
	end
end

local function describe(instance: any, reading: Reading): Blueprint
	-- A class newer than the simulator knows still holds its children.
	local class = Classes.find(instance.ClassName) or Classes.find("Folder") :: Classes.Class
	local blueprint: Blueprint =
		{ className = class.name, name = instance.Name, properties = {}, references = {}, children = {} }
	readProperties(instance, class, blueprint)
	for name, value in instance:GetAttributes() do
		blueprint.attributes = blueprint.attributes or {}
		(blueprint.attributes :: any)[name] = PropertyTypes.fromLune(value)
	end
	local tags = instance:GetTags()
	blueprint.tags = if #tags > 0 then tags else nil
	reading[instance:GetDebugId()] = blueprint
	for _, child in instance:GetChildren() do
		table.insert(blueprint.children, describe(child, reading))
	end
	return blueprint
end

local function describeTree(root: any): Blueprint
	local reading: Reading = {}
	local described = describe(root, reading)
	for _, blueprint in reading do
		for name, target in blueprint.references do
			blueprint.references[name] = reading[(target :: any):GetDebugId()]
		end
	end
	return described
end

local function fill(node: Node, blueprint: Blueprint, built: { [Blueprint]: Node })
	built[blueprint] = node
	for name, value in blueprint.properties do
		node.properties[name] = value
	end
	node.attributes = blueprint.attributes and table.clone(blueprint.attributes)
	node.tags = blueprint.tags and table.clone(blueprint.tags)
	local present = table.clone(node.children)
	for _, described in blueprint.children do
		local child: Node?
		for _, existing in present do
			if existing.className == described.className then
				child = existing
				break
			end
		end
		if not child and node.className == "DataModel" and (Classes.find(described.className) :: any).isService then
			child = DataModel.service(node.dataModel, described.className)
		elseif not child then
			child = Node.new(node.dataModel, described.className, described.name)
			child.parent = node
			table.insert(node.children, child)
		end
		fill(child :: Node, described, built)
	end
end

local function build(node: Node, blueprint: Blueprint): Node
	local built = {}
	fill(node, blueprint, built)
	for described, made in built do
		for name, target in described.references do
			made.properties[name] = built[target]
		end
	end
	return node
end

local ModelFile = {}

-- Builds a model file's first Instance, or that Instance's child of the given name, and leaves it unparented.
function ModelFile.load(dataModel: Types.DataModel, path: string, childName: string?): Node
	local key = `{path}/{childName}`
	if not models[key] then
		local root = files.deserializeModel(files.readFile(path))[1]
		models[key] = describeTree(if childName then root:FindFirstChild(childName) else root)
	end
	return build(Node.new(dataModel, models[key].className, models[key].name), models[key])
end

-- Fills a DataModel that has not started.
function ModelFile.loadPlace(dataModel: Types.DataModel, path: string)
	build(dataModel.root, describeTree(files.deserializePlace(files.readFile(path))))
end

-- Adds a model under a dotted path.
function ModelFile.insert(dataModel: Types.DataModel, path: string, parentPath: string): Node
	local node = ModelFile.load(dataModel, path)
	Tree.setParent(node, DataModel.find(dataModel, parentPath, true))
	return node
end

return ModelFile
