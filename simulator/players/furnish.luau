--!strict
-- What the engine adds to a running game besides its own content. Only a user's game gets it: our tests do without.
local DataModel = require("../core/DataModel")
local Node = require("../instance/Node")
local Tree = require("../instance/Tree")
local Types = require("../core/Types")

type Node = Types.Node

-- These exist before anything asks for them, so `game.Debris` works.
local SERVICES = "AssetService BadgeService Chat CollectionService ContentProvider ContextActionService Debris "
	.. "GamePassService GuiService HttpService InsertService LocalizationService LogService MarketplaceService "
	.. "MaterialService PhysicsService PolicyService ProximityPromptService RunService ScriptContext Stats "
	.. "TeleportService TestService TextChatService TextService TweenService UserInputService VRService"
local CHAT_CONFIGURATIONS = "ChatWindow ChatInputBar BubbleChat ChannelTabs"
local CHAT_COMMANDS = "Clear Console Emote Help Mute Team Unmute Version Whisper"

local CONTROL_MODULE = [[
local Controls = { controlsEnabled = true }
function Controls:Enable(isEnabled) self.controlsEnabled = isEnabled ~= false end
function Controls:Disable() self.controlsEnabled = false end
function Controls:GetMoveVector() return Vector3.zero end
function Controls:GetActiveController() return nil end
function Controls:GetClickToMoveController() return nil end
return Controls]]
local PLAYER_MODULE = [[
local PlayerModule = { controls = require(script.ControlModule), cameras = require(script.CameraModule) }
function PlayerModule:GetControls() return self.controls end
function PlayerModule:GetCameras() return self.cameras end
function PlayerModule:GetClickToMoveController() return nil end
return PlayerModule]]

local function ensure(parent: Node, className: string, name: string): Node
	return Tree.child(parent, name) or Tree.add(parent, className, name)
end

local function addServices(dataModel: Types.DataModel)
	for _, className in SERVICES:split(" ") do
		DataModel.service(dataModel, className)
	end
end

local furnish = {}

function furnish.server(server: Types.DataModel)
	addServices(server)
	local chat = DataModel.service(server, "TextChatService")
	for _, name in CHAT_CONFIGURATIONS:split(" ") do
		ensure(chat, `{name}Configuration`, `{name}Configuration`)
	end
	for _, name in if Node.get(chat, "CreateDefaultTextChannels") ~= false then { "General", "System" } else {} do
		ensure(ensure(chat, "Folder", "TextChannels"), "TextChannel", `RBX{name}`)
	end
	for _, name in if Node.get(chat, "CreateDefaultCommands") ~= false then CHAT_COMMANDS:split(" ") else {} do
		ensure(ensure(chat, "Folder", "TextChatCommands"), "TextChatCommand", `RBX{name}Command`)
	end
end

-- Stands in for the default player scripts, unless the game has its own.
function furnish.client(playerScripts: Node)
	addServices(playerScripts.dataModel)
	ensure(playerScripts, "LocalScript", "PlayerScriptsLoader")
	ensure(playerScripts, "LocalScript", "RbxCharacterSounds")
	if not Tree.child(playerScripts, "PlayerModule") then
		local module = Tree.add(playerScripts, "ModuleScript", "PlayerModule", { Source = PLAYER_MODULE })
		Tree.add(module, "ModuleScript", "ControlModule", { Source = CONTROL_MODULE })
		Tree.add(module, "ModuleScript", "CameraModule", { Source = "return { --[[ The default camera ]] }" })
	end
end

return furnish
