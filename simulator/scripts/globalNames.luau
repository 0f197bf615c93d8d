--!strict
-- The globals that the engine adds to Luau or replaces. Kept apart so that the spec loader can tell, without loading
-- the simulator, whether a module needs it.
local NAMES = string.split(
	"game Game workspace Workspace script plugin require _G shared settings UserSettings typeof print warn "
		.. "task coroutine os debug wait Wait spawn Spawn delay Delay tick time elapsedTime collectgarbage loadstring "
		.. "Instance Enum Random DateTime Font TweenInfo RaycastParams OverlapParams DockWidgetPluginGuiInfo "
		.. "Axes BrickColor CFrame Color3 ColorSequence ColorSequenceKeypoint Content Faces NumberRange NumberSequence "
		.. "NumberSequenceKeypoint PhysicalProperties Ray Rect Region3 Region3int16 UDim UDim2 Vector2 Vector2int16 "
		.. "Vector3 Vector3int16",
	" "
)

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

return { all = NAMES, mentionedIn = mentionedIn }
