--!strict
-- Presses Find leaks in Edit, as a user would, and waits for the result.
local Widget = require("./Widget")
local watchdog = require("./watchdog")

-- Past every deadline that the plugin has.
local PATIENCE_SECONDS = 900

-- `beforeEnd` gets the playtest just before it stops. Gives what the widget says was not seen; throws if the run fails.
return function(studio: any, beforeEnd: (playtest: any) -> ()): { string }
	-- So that the players have the names and ids that they have without --find-leaks.
	studio.configure({ zeroPlayers = "accepted", testUserIds = "ordinary" })
	-- Nobody looks at the test's own widgets, and drawing them is slow.
	studio.configure({ widgetStateCarries = false })
	studio.beforeTestEnds(beforeEnd)
	local screen = Widget.startFindingLeaks(studio.edit)
	local deadline = studio.now() + PATIENCE_SECONDS
	while not screen.has({ name = "RunAgain" }) and studio.now() < deadline do
		local step = screen.findAll({ name = "Step" })[1]
		watchdog.progress(if step then step.Text else "finding leaks")
		studio.wait(1)
	end
	if not screen.has({ name = "RunAgain" }) or screen.has({ name = "RunFailure" }) then
		error(`Find leaks did not finish. The widget shows:\n{screen.text()}\n`, 0)
	end
	return Widget.readReport(studio.edit).problems
end
