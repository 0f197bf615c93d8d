// Each runs as pasted into a server Script, and its lines fit the narrowest widget without wrapping. The loops
// keep their objects in use: one that nothing refers to is collected, and leaves the list.

const REQUIRE = `local RS = game.ReplicatedStorage
local Inspector =
  require(RS.CacheInspector)
`;

/** The first thing to try, for each tab that has nothing to show. */
export const SNIPPETS = {
	cache: `${REQUIRE}
local ranks = Inspector.Cache.new({
  name = "Ranks", ttl = 60,
})
while task.wait(1) do
  ranks:Set(math.random(99), true)
end

-- Or look into a table you have:
-- Inspector.watch("Saves", saves)`,
	pool: `${REQUIRE}
local parts = Inspector.Pool.new({
  name = "Parts", size = 50,
  create = function()
    return Instance.new("Part")
  end,
})
while true do
  local part = parts:Get()
  task.wait(1)
  parts:Return(part)
end`,
	signal: `${REQUIRE}
local hit = Inspector.Signal.new({
  name = "Hit",
})
hit:Connect(print)
while task.wait(5) do
  hit:Fire("Ouch")
end`,
	leak: `${REQUIRE}
local function onJoin(player)
  local link = RS.Changed:Connect(
    function() print(player) end
  )
  -- Reported if it outlives them:
  Inspector.track(link, player)
end
local Players = game.Players
Players.PlayerAdded:Connect(onJoin)`,
};
