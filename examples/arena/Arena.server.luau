-- Drops coins into the arena and ends a round every twelve seconds. Nothing here leaks.
local Players = game:GetService("Players")
local ReplicatedStorage = game:GetService("ReplicatedStorage")
local Inspector = require(ReplicatedStorage.CacheInspector)
local Events = require(ReplicatedStorage.Events)

local ROUND_SECONDS = 12
local COIN_SECONDS = 6
local random = Random.new(7)

local coins = Inspector.Pool.new({
	name = "Coins",
	size = 20,
	create = function()
		local coin = Instance.new("Part")
		coin.Name = "Coin"
		coin.Anchored = true
		coin.CanCollide = false
		coin.Size = Vector3.new(2, 2, 0.4)
		coin.Color = Color3.fromRGB(245, 205, 48)
		return coin
	end,
	destroy = function(coin)
		coin:Destroy()
	end,
})

local hotSpots = Inspector.Cache.new({ name = "HotSpots", ttl = 20, maxSize = 64 })

local function nearestPlayer(position: Vector3): Player?
	local nearest, shortest = nil, math.huge
	for _, player in Players:GetPlayers() do
		local distance = if player.Character then (player.Character:GetPivot().Position - position).Magnitude else nil
		if distance and distance < shortest then
			nearest, shortest = player, distance
		end
	end
	return nearest
end

local function dropCoin()
	local x, z = random:NextInteger(-3, 3), random:NextInteger(-3, 3)
	local position = Vector3.new(x * 10, 3, z * 10)
	local spot = `tile {x}, {z}`
	hotSpots:Set(spot, { drops = hotSpots:Get(spot, { drops = 0 }).drops + 1, position = position })

	local coin = coins:Get()
	coin.CFrame = CFrame.new(position)
	coin.Parent = workspace
	task.wait(COIN_SECONDS)
	coin.Parent = nil
	coins:Return(coin)

	local winner = nearestPlayer(position)
	if winner then
		Events.CoinCollected:Fire(winner)
	end
end

task.spawn(function()
	while task.wait(0.5) do
		task.spawn(dropCoin)
	end
end)

local round = 0
while task.wait(ROUND_SECONDS) do
	round += 1
	Events.RoundEnded:Fire(round)
end
