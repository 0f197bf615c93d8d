--!strict
-- The session that a playtest plays: three players join, each dies and respawns twice, two leave, and 30 seconds pass.
local watchdog = require("./watchdog")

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

-- `explore` is called once in each life. Gives the playtest, and how many players the game sent away.
return function(studio: any, explore: (playtest: any) -> ()): (any, number)
	watchdog.progress("starting the server")
	local playtest = studio.play(0)
	for number = 1, PLAYERS do
		watchdog.progress(`player {number} of {PLAYERS} joins`)
		playtest.addClient()
		studio.wait(PAUSE_SECONDS)
	end
	explore(playtest)
	for number = 1, RESPAWNS do
		watchdog.progress(`respawn {number} of {RESPAWNS}`)
		respawnAll(studio, playtest)
		studio.wait(PAUSE_SECONDS)
		explore(playtest)
	end
	local kicked = PLAYERS - #playtest.players
	while #playtest.players > PLAYERS - LEAVERS do
		playtest.leave(playtest.players[#playtest.players])
		studio.wait(PAUSE_SECONDS / 2)
	end
	for second = 1, FINAL_SECONDS do
		watchdog.progress(`waiting for leaks, second {second} of {FINAL_SECONDS}`)
		studio.wait(1)
	end
	return playtest, kicked
end
