--!strict
-- The user ids and metadata that go with a data store's value, and the Instances that carry them in and out.
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local Json = require("../services/Json")
local Node = require("../instance/Node")
local encodeValue = require("./encodeValue")

type Node = Node.Node

-- Both as JSON.
export type KeyTags = { userIds: string, metadata: string }

local EMPTY = Json.encode({})
local MAX_METADATA_BYTES = 300
local MAX_METADATA_KEY_BYTES = 50
local MAX_METADATA_VALUE_BYTES = 250

local KeyTags = {}

KeyTags.NONE = table.freeze({ userIds = EMPTY, metadata = EMPTY }) :: KeyTags

local function encodeUserIds(userIds: any): string
	local isValid = type(userIds) == "table"
	for _, userId in pairs(if isValid then userIds else {}) do
		isValid = isValid and type(userId) == "number"
	end
	return if isValid then Json.encode(userIds) else error("513: Attribute userId format is invalid.", 0)
end

local function encodeMetadata(metadata: any): string
	return type(metadata) == "table" and encodeValue(metadata) or error("513: Attribute metadata format is invalid.", 0)
end

local function checkSize(metadata: string): string
	local fits = #metadata <= MAX_METADATA_BYTES
	for key, value in Json.decode(metadata) do
		local valueBytes = if type(value) == "string" then #value else #Json.encode(value)
		fits = fits and #tostring(key) <= MAX_METADATA_KEY_BYTES and valueBytes <= MAX_METADATA_VALUE_BYTES
	end
	return if fits then metadata else error(`511: Metadata attribute size exceeds {MAX_METADATA_BYTES} bytes limit.`, 0)
end

-- From what a transform returned.
function KeyTags.new(userIds: any, metadata: any): KeyTags
	return {
		userIds = if userIds == nil then EMPTY else encodeUserIds(userIds),
		metadata = if metadata == nil then EMPTY else checkSize(encodeMetadata(metadata)),
	}
end

-- From the third and fourth arguments of SetAsync or IncrementAsync.
function KeyTags.fromArguments(userIds: any, options: any, optionsClass: string): KeyTags
	local tags = KeyTags.new(if userIds == nil then nil else Arguments.typed(userIds, 3, "table"))
	if options ~= nil then
		tags.metadata = checkSize(Arguments.node(options, 4, optionsClass).state.metadata or EMPTY)
	end
	return tags
end

local function getMetadata(node: Node): any
	return Json.decode(node.state.metadata or EMPTY)
end

local function setMetadata(options: Node, metadata: any)
	options.state.metadata = encodeMetadata(Arguments.typed(metadata, 1, "table"))
end

for _, className in { "DataStoreSetOptions", "DataStoreIncrementOptions" } do
	Classes.define(className, { methods = { GetMetadata = getMetadata, SetMetadata = setMetadata } })
end

Classes.define("DataStoreKeyInfo", {
	methods = {
		GetMetadata = getMetadata,
		GetUserIds = function(info: Node): any
			return Json.decode(info.state.userIds)
		end,
	},
})

return KeyTags
