// Lines are short enough to fit the narrowest widget without wrapping.

const REQUIRE = `local Inspector = require(
  game.ReplicatedStorage.CacheInspector
)
`;

/** The first thing to try, for each tab that has nothing to show. */
export const SNIPPETS = {
	cache: `${REQUIRE}
local ranks = Inspector.Cache.new({
  name = "Ranks", ttl = 60,
})
ranks:Set("Ada", 12)

-- Or look into a table you have:
Inspector.watch("Profiles", profiles)`,
	pool: `${REQUIRE}
local bullets = Inspector.Pool.new({
  name = "Bullets", size = 50,
  create = function()
    return Instance.new("Part")
  end,
})
local bullet = bullets:Get(player)
bullets:Return(bullet)`,
	signal: `${REQUIRE}
local hit = Inspector.Signal.new({
  name = "Hit",
})
hit:Connect(print, player)
hit:Fire("Ouch")`,
	leak: `${REQUIRE}
-- Reported if it outlives the player:
Inspector.track(
  RunService.Heartbeat:Connect(update),
  player
)`,
};
