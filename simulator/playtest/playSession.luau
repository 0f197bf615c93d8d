--!strict
-- The session that `npm run playtest` plays: three players join, each dies and respawns twice, two leave, and 30
-- seconds pass.
local PLAYERS, RESPAWNS, LEAVERS = 3, 2, 2
local PAUSE_SECONDS, FINAL_SECONDS = 1, 30
-- A game that has not brought the dead back by then has it done for it.
local RESPAWN_PATIENCE = 8

local function respawnAll(studio: any, playtest: any)
	local players, oldCharacters = playtest.players, {}
	for _, player in players do
		local humanoid = player.Character and player.Character:FindFirstChildOfClass("Humanoid")
		oldCharacters[player] = player.Character
		if humanoid then
			humanoid.Health = 0
		end
	end
	local deadline = studio.now() + RESPAWN_PATIENCE
	for _, player in players do
		local function isWaiting(): boolean
			return player.Parent ~= nil and (player.Character == nil or player.Character == oldCharacters[player])
		end
		while isWaiting() and studio.now() < deadline do
			studio.wait()
		end
		if isWaiting() then
			playtest.respawn(player)
		end
	end
end

return function(studio: any): any
	local playtest = studio.play(0)
	for _ = 1, PLAYERS do
		playtest.addClient()
		studio.wait(PAUSE_SECONDS)
	end
	for _ = 1, RESPAWNS do
		respawnAll(studio, playtest)
		studio.wait(PAUSE_SECONDS)
	end
	while #playtest.players > PLAYERS - LEAVERS do
		playtest.leave(playtest.players[#playtest.players])
		studio.wait(PAUSE_SECONDS / 2)
	end
	studio.wait(FINAL_SECONDS)
	return playtest
end
