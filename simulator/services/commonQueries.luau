--!strict
-- Members that games lean on, and whose inert value would mislead: a scale of zero, a path with no waypoints.
local Arguments = require("../instance/Arguments")
local Classes = require("../instance/Classes")
local DataModel = require("../core/DataModel")
local Enums = require("../datatypes/Enums")
local Node = require("../instance/Node")
local Scheduler = require("../core/Scheduler")
local SharedTable = require("../datatypes/SharedTable")
local Tree = require("../instance/Tree")
local Unmodelled = require("../core/Unmodelled")
local spatialTypes = require("../datatypes/spatialTypes")

type Node = Node.Node

local Vector2, Vector3 = spatialTypes.Vector2, spatialTypes.Vector3
local TOP_BAR_HEIGHT = 58

local function constant(value: any): () -> any
	return function(): any
		return value
	end
end

-- Pixels from the middle of the screen, for each stud at one stud's distance.
local function focalLength(camera: Node): number
	return Node.get(camera, "ViewportSize").Y / 2 / math.tan(math.rad(Node.get(camera, "FieldOfView")) / 2)
end

local function worldToViewport(camera: Node, point: any): (any, boolean)
	local seen = Node.get(camera, "CFrame"):PointToObjectSpace(Arguments.typed(point, 1, "Vector3"))
	local size, scale = Node.get(camera, "ViewportSize"), focalLength(camera) / -seen.Z
	local x, y = size.X / 2 + seen.X * scale, size.Y / 2 - seen.Y * scale
	return Vector3.new(x, y, -seen.Z), seen.Z < 0 and x >= 0 and x <= size.X and y >= 0 and y <= size.Y
end

local function viewportToRay(camera: Node, x: any, y: any, depth: any): any
	local size, cframe = Node.get(camera, "ViewportSize"), Node.get(camera, "CFrame")
	local across, down = Arguments.number(x, 1) - size.X / 2, Arguments.number(y, 2) - size.Y / 2
	local direction = cframe:VectorToWorldSpace(Vector3.new(across, -down, -focalLength(camera))).Unit
	return spatialTypes.Ray.new(cframe.Position + direction * (depth or 0), direction)
end

Classes.define("Camera", {
	methods = {
		WorldToViewportPoint = worldToViewport,
		WorldToScreenPoint = worldToViewport,
		ViewportPointToRay = viewportToRay,
		ScreenPointToRay = viewportToRay,
		GetRenderCFrame = function(camera: Node): any
			return Node.get(camera, "CFrame")
		end,
	},
})

Classes.define("GuiService", {
	defaults = { TopbarInset = spatialTypes.Rect.new(176, 0, 1280, TOP_BAR_HEIGHT), MenuIsOpen = false },
	methods = {
		IsTenFootInterface = constant(false),
		GetGuiInset = function(): (any, any)
			return Vector2.new(0, TOP_BAR_HEIGHT), Vector2.zero
		end,
	},
})

Classes.define("Workspace", { methods = { GetRealPhysicsFPS = constant(60) } })
Classes.define("AudioPlayer", { defaults = { IsReady = true } })
for _, className in { "ImageLabel", "ImageButton", "VideoFrame" } do
	Classes.define(className, { defaults = { IsLoaded = true } })
end
Classes.define("VRService", { defaults = { VREnabled = false } })
Classes.define("Pages", { defaults = { IsFinished = true } })
Classes.define("LocalizationService", { defaults = { RobloxLocaleId = "en-us", SystemLocaleId = "en-us" } })

Classes.define("UserSettings", {
	init = function(settings: Node)
		Tree.add(settings, "UserGameSettings", "GameSettings")
	end,
	methods = {
		IsUserFeatureEnabled = constant(false),
		GetService = function(settings: Node, name: any): any
			if name ~= "UserGameSettings" then
				error(`'{name}' is not a valid Service name`, 0)
			end
			return Node.handle(settings.children[1])
		end,
	},
})

Classes.define("SharedTableRegistry", {
	methods = {
		GetSharedTable = function(registry: Node, name: any): any
			local tables = DataModel.state(registry.dataModel, "sharedTables")
			tables[Arguments.string(name, 1)] = tables[name] or SharedTable.new()
			return tables[name]
		end,
		SetSharedTable = function(registry: Node, name: any, shared: any)
			DataModel.state(registry.dataModel, "sharedTables")[Arguments.string(name, 1)] = shared
		end,
	},
})

-- The terrain is all air.
local function readVoxels(_: Node, region: any, resolution: any): (any, any)
	Unmodelled.report("Terrain:ReadVoxels")
	local size = (Arguments.typed(region, 1, "Region3").Size / Arguments.number(resolution, 2)):Ceil()
	local function filled(value: any): any
		local grid: any = { Size = size }
		for x = 1, size.X do
			grid[x] = {}
			for y = 1, size.Y do
				grid[x][y] = table.create(size.Z, value)
			end
		end
		return grid
	end
	return filled(Enums.Enum.Material.Air), filled(0)
end

Classes.define("Terrain", { methods = { ReadVoxels = readVoxels } })

Classes.define("PathfindingService", {
	methods = {
		CreatePath = function(service: Node): any
			return Node.handle(Node.new(service.dataModel, "Path"))
		end,
	},
})

-- Nothing is in the way, so a path is a straight line.
Classes.define("Path", {
	defaults = { Status = Enums.Enum.PathStatus.Success },
	methods = {
		ComputeAsync = function(path: Node, start: any, finish: any)
			path.state.ends = { Arguments.typed(start, 1, "Vector3"), Arguments.typed(finish, 2, "Vector3") }
			Scheduler.sleep(0)
		end,
		GetWaypoints = function(path: Node): { any }
			local waypoints = {}
			for index, position in path.state.ends or {} do
				waypoints[index] = spatialTypes.PathWaypoint.new(position)
			end
			return waypoints
		end,
	},
})

return {}
