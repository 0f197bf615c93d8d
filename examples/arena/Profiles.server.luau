-- Remembers each player's rank, loadout and greeting.
local Players = game:GetService("Players")
local ReplicatedStorage = game:GetService("ReplicatedStorage")
local Inspector = require(ReplicatedStorage.CacheInspector)
local eachPlayer = require(ReplicatedStorage.eachPlayer)

local ranks = Inspector.Cache.shared("Ranks")
local loadouts = Inspector.Cache.new({ name = "Loadouts" })
local greetings = Inspector.Cache.shared("Greetings", { ttl = 300, maxSize = 100 })

eachPlayer(function(player)
	-- No expiry and no Delete: one entry stays for every visitor.
	ranks:Set(player.UserId, { title = "Rookie", stars = 0 }) -- leak: player-table

	-- Its correct twins: one is deleted below and the other expires.
	loadouts:Set(player, { weapon = "Sword", perks = { "Sprint", "Magnet" } })
	greetings:Set(tostring(player.UserId), `Welcome back, {player.DisplayName}!`)
end)

Players.PlayerRemoving:Connect(function(player)
	loadouts:Delete(player)
end)
