--!strict
-- The globals that the engine adds to Luau or replaces. Kept apart so that the spec loader can tell, without loading
-- the simulator, whether a module needs it. Every global of Lune's that reaches the host must be listed here.
local NAMES = string.split(
	"game Game workspace Workspace script plugin require _G _VERSION shared settings UserSettings typeof print warn "
		.. "task coroutine os debug utf8 vector wait Wait spawn Spawn delay Delay tick time elapsedTime ElapsedTime "
		.. "collectgarbage loadstring getfenv setfenv ypcall version Version stats Stats printidentity "
		.. "Instance Enum Random DateTime Font TweenInfo RaycastParams OverlapParams DockWidgetPluginGuiInfo "
		.. "Axes BrickColor CFrame Color3 ColorSequence ColorSequenceKeypoint Content Faces NumberRange NumberSequence "
		.. "NumberSequenceKeypoint PhysicalProperties Ray Rect Region3 Region3int16 UDim UDim2 Vector2 Vector2int16 "
		.. "Vector3 Vector3int16 CatalogSearchParams FloatCurveKey RotationCurveKey ValueCurveKey PathWaypoint "
		.. "Path2DControlPoint SecurityCapabilities SharedTable",
	" "
)
-- Replacing these costs the VM's fast paths, so it is done only for a script that could tell the difference.
local WHEN_NEEDED = {
	math = { "math.isnan", "math.isinf", "math.isfinite", "math.nan", "math.e", "math.phi", "math.sqrt2", "math.tau" },
	type = { '"vector"', "'vector'" },
}

local function mentions(source: string, name: string): boolean
	local first, last = source:find(name, 1, true)
	while first and last do
		if
			not source:sub(first - 1, first - 1):match("[%w_]") and not source:sub(last + 1, last + 1):match("[%w_]")
		then
			return true
		end
		first, last = source:find(name, last + 1, true)
	end
	return false
end

local function mentionedIn(source: string): { string }
	local found = {}
	for _, name in NAMES do
		if mentions(source, name) then
			table.insert(found, name)
		end
	end
	return found
end

-- All that a script must be given in place of the host's.
local function neededBy(source: string): { string }
	local found = mentionedIn(source)
	for name, signs in WHEN_NEEDED do
		for _, sign in signs do
			if mentions(source, sign) and not table.find(found, name) then
				table.insert(found, name)
			end
		end
	end
	return found
end

return { all = NAMES, mentionedIn = mentionedIn, neededBy = neededBy }
