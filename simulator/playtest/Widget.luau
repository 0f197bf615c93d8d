--!strict
-- Works the plugin's widget by clicking, as a user would.
local Json = require("../services/Json")
local createScreen = require("../gui/createScreen")

-- Wide enough for every tab to show.
local WORKING_WIDTH, WORKING_HEIGHT = 1400, 800
local PICTURE_WIDTH, PICTURE_HEIGHT = 900, 560
-- Long enough for a refresh to cross the relay and for motion to end.
local SETTLE_SECONDS = 1.5

local Widget = {}

local function open(world: any, width: number, height: number): any
	local plugin = world.plugin()
	if not plugin.widget().Enabled then
		plugin.clickButton()
	end
	plugin.resizeWidget(width, height)
	world.wait(SETTLE_SECONDS)
	return createScreen(plugin.widget())
end

local function click(world: any, screen: any, target: any)
	screen.click(target)
	world.wait(SETTLE_SECONDS)
end

-- Leaves the widget closed, and a current runtime as it is.
function Widget.installRuntime(edit: any)
	local screen = open(edit, WORKING_WIDTH, WORKING_HEIGHT)
	for _, button in { "Install runtime", "Update runtime" } do
		if screen.has(button) then
			click(edit, screen, button)
		end
	end
	if screen.has("Install runtime") or screen.has("Retry") then
		error(`The plugin did not install its runtime. The widget shows:\n{screen.text()}\n`, 0)
	end
	edit.plugin().closeWidget()
end

-- Presses the toolbar's button and accepts its explanation. Gives the screen.
function Widget.startFindingLeaks(edit: any): any
	local screen = open(edit, WORKING_WIDTH, WORKING_HEIGHT)
	edit.plugin().clickButton("Find leaks")
	edit.wait(SETTLE_SECONDS)
	screen.click({ name = "StartRun" })
	screen.hover()
	return screen
end

-- The Report page's JSON.
function Widget.readReport(world: any): any
	local screen = open(world, WORKING_WIDTH, WORKING_HEIGHT)
	click(world, screen, { name = "MoreTabs" })
	click(world, screen, { name = "report" })
	click(world, screen, "JSON")
	local pages = {}
	while true do
		local report = screen.find({ name = "ReportText" })
		table.insert(
			pages,
			(if report:IsA("TextBox") then report else report:FindFirstChildWhichIsA("TextBox", true)).Text
		)
		local page, pageCount = screen.text():match("Page (%d+) of (%d+)")
		if page == pageCount then
			return Json.decode(table.concat(pages))
		end
		click(world, screen, { name = "NextPage" })
	end
end

function Widget.readLeaks(world: any): { any }
	return Widget.readReport(world).leaks
end

-- Gives the screen, at a size that suits a picture.
function Widget.showLeaks(world: any): any
	local screen = open(world, PICTURE_WIDTH, PICTURE_HEIGHT)
	screen.click({ name = "LeaksTab" })
	screen.hover()
	world.wait(SETTLE_SECONDS)
	return screen
end

return Widget
