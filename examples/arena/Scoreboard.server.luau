-- Keeps each player's coins and rounds played.
local Players = game:GetService("Players")
local ReplicatedStorage = game:GetService("ReplicatedStorage")
local Inspector = require(ReplicatedStorage.CacheInspector)
local Events = require(ReplicatedStorage.Events)
local eachPlayer = require(ReplicatedStorage.eachPlayer)

local coinListeners = Inspector.watch("CoinListeners", {})

local function addOne(player: Player, stat: string)
	player:SetAttribute(stat, (player:GetAttribute(stat) or 0) + 1)
end

eachPlayer(function(player)
	-- Nothing disconnects this, so the signal keeps every player who ever joined.
	Events.RoundEnded:Connect(function() -- leak: leaked-connection
		addOne(player, "Rounds")
	end, player)

	-- Its correct twin is disconnected below.
	coinListeners[player] = Events.CoinCollected:Connect(function(collector)
		if collector == player then
			addOne(player, "Coins")
		end
	end, player)
end)

Players.PlayerRemoving:Connect(function(player)
	coinListeners[player]:Disconnect()
	coinListeners[player] = nil
end)
