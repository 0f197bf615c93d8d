--!strict
-- A simulated Studio with the example game, and the commands that the preview and the pictures send it.
-- scripts/preview/commands.ts checks their fields.
local Element = require("../gui/Element")
local Layer = require("../gui/Layer")
local Node = require("../instance/Node")
local createScreen = require("../gui/createScreen")
local displayList = require("../gui/displayList")
local keyboard = require("../gui/input/keyboard")
local mouse = require("../gui/input/mouse")

export type Session = {
	studio: any,
	playtest: any,
	-- The players that `join` added, oldest first.
	guests: { any },
	joins: number,
	copy: "Edit" | "Server" | "Client",
	theme: string,
	width: number,
	height: number,
}

local GAME = "examples/arena"
local KEYS = { Enter = keyboard.enter, Backspace = keyboard.backspace, SelectAll = keyboard.selectAll }

local function pluginOf(session: Session): any
	local world = if session.copy == "Edit" then session.studio.edit else session.playtest[session.copy:lower()]
	return world.plugin()
end

local function screenOf(session: Session): any
	return createScreen(pluginOf(session).widget())
end

local function layerOf(session: Session): Layer.Layer
	return Layer.of(Element.of(Node.of(pluginOf(session).widget()) :: Node.Node))
end

local function playtestOf(session: Session): any
	return session.playtest or error("No playtest is running. Press Play first.", 0)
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
	if not session.playtest then
		session.playtest, session.guests = session.studio.play(), {}
		session.studio.wait(1)
		show(session, "Client")
	end
end

function commands.stop(session: Session)
	if session.playtest then
		session.studio.stop()
		session.playtest = nil
		show(session, "Edit")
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
	local studio = universe.openStudio({ runtime = true, theme = "Dark" })
	local session: Session =
		{ studio = studio, guests = {}, joins = 0, copy = "Edit", theme = "Dark", width = 720, height = 520 }
	studio.edit.addFolder(GAME)
	studio.wait(1)
	commands.play(session)
	return session
end

-- A command that fails leaves the session running, and gives the reason as `problem`.
function Session.run(session: Session, command: any): { [string]: any }
	local succeeded, problem = pcall(commands[command.type], session, command)
	local transcript = screenOf(session).text()
	return {
		display = displayList(layerOf(session)),
		text = transcript,
		state = {
			copy = session.copy,
			theme = session.theme,
			isPlaying = session.playtest ~= nil,
			guests = if session.playtest then #session.guests else 0,
		},
		problem = if succeeded then nil else tostring(problem),
		errors = table.concat(session.studio.takeErrors(), "\n"),
	}
end

return Session
