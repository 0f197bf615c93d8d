--!strict
-- Calls that ask Roblox's website. Each yields for a frame. Simulated players are in no group and have bought nothing.
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local Enums = require("../datatypes/Enums")
local Node = require("../instance/Node")
local Scheduler = require("../core/Scheduler")

type Node = Node.Node

-- `names` are a method's spellings, with spaces between.
local function define(className: string, names: string, answer: (node: Node, ...any) -> ...any)
	local function method(node: Node, ...: any): ...any
		Scheduler.sleep(0)
		return answer(node, ...)
	end
	for _, name in names:split(" ") do
		Classes.define(className, { methods = { [name] = method } })
	end
end

local function always(value: any): (...any) -> any
	return function(): any
		return value
	end
end

local function badgeKey(userId: any, badgeId: any): string
	return `{Arguments.number(userId, 1)} {Arguments.number(badgeId, 2)}`
end

define("Player", "IsInGroup IsInGroupAsync", always(false))
define("Player", "IsFriendsWith IsFriendsWithAsync", always(false))
define("Player", "GetRankInGroup GetRankInGroupAsync", always(0))
define("Player", "GetRoleInGroup GetRoleInGroupAsync", always("Guest"))
define("MarketplaceService", "UserOwnsGamePassAsync", always(false))
define("MarketplaceService", "PlayerOwnsAsset PlayerOwnsAssetAsync", always(false))

define("Players", "GetUserThumbnailAsync", function(_: Node, userId: any): (string, boolean)
	return `rbxthumb://type=AvatarHeadShot&id={Arguments.number(userId, 1)}&w=150&h=150`, true
end)

define("BadgeService", "UserHasBadge UserHasBadgeAsync", function(service: Node, userId: any, badgeId: any): boolean
	return service.state[badgeKey(userId, badgeId)] == true
end)

define("BadgeService", "AwardBadge AwardBadgeAsync", function(service: Node, userId: any, badgeId: any): boolean
	service.state[badgeKey(userId, badgeId)] = true
	return true
end)

-- No word is filtered out.
define("TextService", "FilterStringAsync", function(service: Node, text: any, fromUserId: any): any
	local result = Node.new(service.dataModel, "TextFilterResult")
	result.state.text = Arguments.string(text, 1)
	Arguments.number(fromUserId, 2)
	return Node.handle(result)
end)

define(
	"TextFilterResult",
	"GetNonChatStringForBroadcastAsync GetNonChatStringForUserAsync GetChatForUserAsync",
	function(result: Node)
		return result.state.text
	end
)

define("Chat", "FilterStringAsync FilterStringForBroadcast", function(_: Node, text: any): string
	return Arguments.string(text, 1)
end)

define("ContentProvider", "PreloadAsync", function(_: Node, assets: any, onLoaded: any)
	for _, asset in Arguments.typed(assets, 1, "table") do
		if onLoaded then
			onLoaded(tostring(asset), Enums.Enum.AssetFetchStatus.Success)
		end
	end
end)

return {}
