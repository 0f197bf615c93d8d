-- What the server's scripts tell each other.
local Inspector = require(game:GetService("ReplicatedStorage"):WaitForChild("CacheInspector"))

return {
	RoundEnded = Inspector.Signal.new({ name = "RoundEnded" }),
	CoinCollected = Inspector.Signal.new({ name = "CoinCollected" }),
}
