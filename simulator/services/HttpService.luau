--!strict
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local Json = require("./Json")
local Node = require("../instance/Node")

type Node = Node.Node

local function generateGuid(_: Node?, wrapInBraces: boolean?): string
	local guid = string.gsub("xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx", "[xy]", function(slot: string): string
		return string.format("%X", if slot == "x" then math.random(0, 15) else math.random(8, 11))
	end)
	return if wrapInBraces == false then guid else `\{{guid}}`
end

local function refuseRequest()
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
