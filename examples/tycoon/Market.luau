-- The price of ore, and word of each change.
local GoodSignal = require(game:GetService("ReplicatedStorage").GoodSignal)

local Market = { price = 10, PriceChanged = GoodSignal.new() }

function Market.setPrice(price: number)
	Market.price = price
	Market.PriceChanged:Fire(price)
end

function Market.showPriceOn(sign: StringValue)
	sign.Value = `Ore: {Market.price}`
	return Market.PriceChanged:Connect(function(price)
		sign.Value = `Ore: {price}`
	end)
end

return Market
