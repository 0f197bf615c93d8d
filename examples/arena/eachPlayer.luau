local Players = game:GetService("Players")

-- Calls back for everyone who is here and everyone who comes.
local function eachPlayer(callback: (Player) -> ())
	Players.PlayerAdded:Connect(callback)
	for _, player in Players:GetPlayers() do
		task.spawn(callback, player)
	end
end

return eachPlayer
