-- Counts the time that the character spends on its feet.
local RunService = game:GetService("RunService")
local player = game:GetService("Players").LocalPlayer

local function listen(character: Model)
	local seconds = 0
	RunService.Heartbeat:Connect(function(delta) -- leak: leaked-connection
		seconds += delta
		character:SetAttribute("SecondsAfoot", math.floor(seconds))
	end)
end

player.CharacterAdded:Connect(listen)
if player.Character then
	listen(player.Character)
end
