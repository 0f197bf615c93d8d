-- Shows how high the character is and how far from the centre.
local Players = game:GetService("Players")
local RunService = game:GetService("RunService")
local Inspector = require(game:GetService("ReplicatedStorage"):WaitForChild("CacheInspector"))

local player = Players.LocalPlayer

local function follow(character: Model)
	local function showDistance()
		player:SetAttribute("Distance", math.round(character:GetPivot().Position.Magnitude))
	end
	local function showHeight()
		player:SetAttribute("Height", math.round(character:GetPivot().Position.Y))
	end

	-- Heartbeat outlives the character, so each respawn adds a listener for good.
	Inspector.track(RunService.Heartbeat:Connect(showDistance), character) -- leak: leaked-connection

	-- Its correct twin ends with the character.
	local height = Inspector.track(RunService.Heartbeat:Connect(showHeight), character)
	player.CharacterRemoving:Once(function()
		height:Disconnect()
	end)
end

player.CharacterAdded:Connect(follow)
if player.Character then
	follow(player.Character)
end
