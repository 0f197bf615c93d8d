--!strict
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local Entropy = require("../core/Entropy")
local Json = require("./Json")
local Node = require("../instance/Node")
local Unmodelled = require("../core/Unmodelled")

type Node = Node.Node

local function generateGuid(_: Node?, wrapInBraces: boolean?): string
	local stream = Entropy.current()
	local guid = string.gsub("xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx", "[xy]", function(slot: string): string
		local bits = Entropy.next(stream) // 256
		return string.format("%X", if slot == "x" then bits % 16 else 8 + bits % 4)
	end)
	return if wrapInBraces == false then guid else `\{{guid}}`
end

local function refuseRequest()
	if Unmodelled.isLenient() then
		Unmodelled.report("HttpService requests")
	end
	error("Http requests are not enabled. Enable via game settings", 0)
end

Classes.define("HttpService", {
	methods = {
		GenerateGUID = generateGuid,
		GetAsync = refuseRequest,
		PostAsync = refuseRequest,
		RequestAsync = refuseRequest,
		JSONEncode = function(_: Node, value: any): string
			return Json.encode(value)
		end,
		JSONDecode = function(service: Node, text: any): any
			return Json.decode(Arguments.string(text, 1), service.dataModel.options.jsonDecodesNonFinite)
		end,
		UrlEncode = function(_: Node, text: any): string
			return (
				Arguments.string(text, 1):gsub("[^%w_~-]", function(character: string): string
					return string.format("%%%02X", character:byte())
				end)
			)
		end,
	},
})

return {
	newGuid = function(): string
		return generateGuid(nil, false):lower()
	end,
}
