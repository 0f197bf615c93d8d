--!strict
-- A simulated Studio with an example game, and the commands that the preview and the pictures send it.
-- scripts/preview/commands.ts checks their fields.
local Element = require("../gui/Element")
local Layer = require("../gui/Layer")
local Node = require("../instance/Node")
local createScreen = require("../gui/createScreen")
local displayList = require("../gui/displayList")
local keyboard = require("../gui/input/keyboard")
local mouse = require("../gui/input/mouse")

export type Session = {
	universe: any,
	studio: any,
	game: string,
	-- The players that `join` added, oldest first.
	guests: { any },
	joins: number,
	copy: "Edit" | "Server" | "Client",
	theme: string,
	width: number,
	height: number,
}

-- The tycoon has no runtime, and the arena uses the library.
local GAMES = { Tycoon = "dist/examples/tycoon", Arena = "examples/arena" }
local KEYS = { Enter = keyboard.enter, Backspace = keyboard.backspace, SelectAll = keyboard.selectAll }

-- Find leaks begins and ends playtests by itself, so the copy that was on show may have gone.
local function pluginOf(session: Session): any
	local playtest = session.studio.playtest()
	local world = playtest and session.copy ~= "Edit" and playtest[session.copy:lower()]
	if not world then
		session.copy = "Edit"
	end
	return (world or session.studio.edit).plugin()
end

local function screenOf(session: Session): any
	return createScreen(pluginOf(session).widget())
end

local function layerOf(session: Session): Layer.Layer
	return Layer.of(Element.of(Node.of(pluginOf(session).widget()) :: Node.Node))
end

local function playtestOf(session: Session): any
	return session.studio.playtest() or error("No playtest is running. Press Play first.", 0)
end

local function show(session: Session, copy: any)
	session.copy = copy
	if not pluginOf(session).widget().Enabled then
		pluginOf(session).clickButton()
	end
	screenOf(session).resize(session.width, session.height)
	session.studio.wait(0.5)
end

local commands: { [string]: (Session, any) -> () } = {}

function commands.play(session: Session)
	if not session.studio.playtest() then
		session.guests = {}
		session.studio.play()
		session.studio.wait(1)
		show(session, "Client")
	end
end

function commands.stop(session: Session)
	if session.studio.playtest() then
		session.studio.stop()
		show(session, "Edit")
	end
end

function commands.game(session: Session, command: any)
	if session.studio then
		session.studio.crash()
	end
	local usesLibrary = command.game == "Arena"
	local studio =
		session.universe.openStudio({ runtime = usesLibrary, theme = session.theme, zeroPlayers = "accepted" })
	session.studio, session.game, session.guests = studio, command.game, {}
	studio.edit.addFolder((GAMES :: any)[command.game])
	-- The examples label their leaks for the tests, which would give the answers away.
	for _, instance in studio.edit.game:GetDescendants() do
		if instance:IsA("LuaSourceContainer") and instance.Source:find(" -- leak: ", 1, true) then
			instance.Source = instance.Source:gsub(" %-%- leak: [^\n]*", "")
		end
	end
	show(session, "Edit")
	if usesLibrary then
		commands.play(session)
	end
end

function commands.copy(session: Session, command: any)
	if command.copy ~= "Edit" then
		playtestOf(session)
	end
	show(session, command.copy)
end

function commands.join(session: Session)
	session.joins += 1
	local guest = playtestOf(session).join(`Guest{session.joins}`)
	table.insert(session.guests, guest)
end

function commands.respawn(session: Session)
	local playtest = playtestOf(session)
	playtest.respawn(playtest.players[1])
	for _, guest in session.guests do
		playtest.respawn(guest)
	end
end

function commands.leave(session: Session)
	playtestOf(session).leave(table.remove(session.guests, 1) or error("Nobody can leave. Press Join first.", 0))
end

function commands.theme(session: Session, command: any)
	session.theme = command.theme
	session.studio.setTheme(command.theme)
end

function commands.resize(session: Session, command: any)
	session.width, session.height = command.width, command.height
	screenOf(session).resize(command.width, command.height)
end

function commands.wait(session: Session, command: any)
	session.studio.wait(command.seconds)
end

function commands.move(session: Session, command: any)
	screenOf(session).movePointer(command.x, command.y)
end

function commands.press(session: Session)
	screenOf(session).press()
end

function commands.release(session: Session)
	screenOf(session).release()
end

function commands.exit(session: Session)
	screenOf(session).hover()
end

function commands.wheel(session: Session, command: any)
	mouse.wheel(layerOf(session), command.pixels)
end

function commands.text(session: Session, command: any)
	keyboard.insert(layerOf(session), command.text)
end

function commands.key(session: Session, command: any)
	(KEYS :: any)[command.key](layerOf(session))
end

function commands.click(session: Session, command: any)
	screenOf(session).click(command.target)
end

local Session = {}

function Session.open(universe: any): Session
	local session: Session = { universe = universe, joins = 0, theme = "Dark", width = 720, height = 520 } :: any
	commands.game(session, { game = "Tycoon" })
	return session
end

-- A command that fails leaves the session running, and gives the reason as `problem`.
function Session.run(session: Session, command: any): { [string]: any }
	local succeeded, problem = pcall(commands[command.type], session, command)
	local transcript = screenOf(session).text()
	local playtest = session.studio.playtest()
	return {
		display = displayList(layerOf(session)),
		text = transcript,
		state = {
			game = session.game,
			copy = session.copy,
			theme = session.theme,
			isPlaying = playtest ~= nil,
			players = if playtest then #playtest.server.find("Players"):GetPlayers() else 0,
			guests = if playtest then #session.guests else 0,
		},
		problem = if succeeded then nil else tostring(problem),
		errors = table.concat(session.studio.takeErrors(), "\n"),
	}
end

return Session
