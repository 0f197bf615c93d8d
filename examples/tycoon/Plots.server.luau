-- Gives each player a plot with a price sign and a mine that pays out.
local Players = game:GetService("Players")
local Market = require(game:GetService("ReplicatedStorage").Market)

local plots = {}
local visitors = {}

local function runMine(plot)
	while true do -- leak: endless-loop
		task.wait(2)
		plot.cash += Market.price
	end
end

local function claimPlot(player: Player)
	local plot = { cash = 0, sign = Instance.new("StringValue") }
	plots[player.UserId] = plot -- leak: player-table
	table.insert(visitors, player) -- leak: player-table

	Market.showPriceOn(plot.sign) -- leak: leaked-connection
	task.spawn(runMine, plot)
end

Players.PlayerAdded:Connect(claimPlot)
for _, player in Players:GetPlayers() do
	claimPlot(player)
end

while task.wait(5) do
	Market.setPrice(10 + #visitors)
end
