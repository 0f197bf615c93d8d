-- Refills stamina and counts the time played.
local ReplicatedStorage = game:GetService("ReplicatedStorage")
local Inspector = require(ReplicatedStorage.CacheInspector)
local eachPlayer = require(ReplicatedStorage.eachPlayer)

-- This loop has no way to end.
local function refillStamina(player: Player)
	while true do
		player:SetAttribute("Stamina", math.min((player:GetAttribute("Stamina") or 0) + 5, 100))
		task.wait(1)
	end
end

-- Its correct twin stops when the player has left.
local function countTimePlayed(player: Player)
	while player.Parent do
		player:SetAttribute("SecondsPlayed", (player:GetAttribute("SecondsPlayed") or 0) + 1)
		task.wait(1)
	end
end

eachPlayer(function(player)
	Inspector.track(task.spawn(refillStamina, player), player) -- leak: endless-loop
	Inspector.track(task.spawn(countTimePlayed, player), player)
end)
