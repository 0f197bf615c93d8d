-- Counts the time that the character spends on its feet, until it is replaced.
local RunService = game:GetService("RunService")
local player = game:GetService("Players").LocalPlayer

local function listen(character: Model)
	local seconds = 0
	local counting = RunService.Heartbeat:Connect(function(delta)
		seconds += delta
		character:SetAttribute("SecondsAfoot", math.floor(seconds))
	end)
	player.CharacterRemoving:Once(function()
		counting:Disconnect()
	end)
end

player.CharacterAdded:Connect(listen)
if player.Character then
	listen(player.Character)
end
