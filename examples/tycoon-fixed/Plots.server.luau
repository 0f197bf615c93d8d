-- Gives each player a plot, and takes all of it back when they leave.
local Players = game:GetService("Players")
local Market = require(game:GetService("ReplicatedStorage").Market)

local plots = {}
local visitors = {}

local function runMine(plot)
	while plot.claimed do
		plot.cash += Market.price
		task.wait(2)
	end
end

local function claimPlot(player: Player)
	local plot = { claimed = true, cash = 0, sign = Instance.new("StringValue") }
	plot.priceListener = Market.showPriceOn(plot.sign)
	plots[player.UserId] = plot
	table.insert(visitors, player)
	task.spawn(runMine, plot)
end

Players.PlayerRemoving:Connect(function(player)
	local plot = plots[player.UserId]
	plot.claimed = false
	plot.priceListener:Disconnect()
	plots[player.UserId] = nil
	table.remove(visitors, table.find(visitors, player))
end)

Players.PlayerAdded:Connect(claimPlot)
for _, player in Players:GetPlayers() do
	claimPlot(player)
end

while task.wait(5) do
	Market.setPrice(10 + #visitors)
end
