--!strict
local Layer = require("../Layer")
local Scheduler = require("../../core/Scheduler")
local computed = require("../computed")

local MOST_ROUNDS = 30

-- Runs queued handlers and announces layout until neither causes more, as a few frames would, but in no time.
local function settle(layer: Layer.Layer)
	for _ = 1, MOST_ROUNDS do
		Scheduler.drain(layer.root.node.dataModel.universe)
		if not layer.hasNews or not layer.root.props.Enabled then
			return
		end
		computed.announce(layer)
	end
	error(`The layout of {layer.root.node.name} never settles: its size and position handlers keep changing it`, 0)
end

return settle
