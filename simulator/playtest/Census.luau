--!strict
-- How much of a game ran: the scripts that started, the errors that they threw, the threads still waiting at the end,
-- and what they used that is not modelled. Scripts go by their names in the place, whatever copy of them ran.
local Context = require("../core/Context")
local Hooks = require("../core/Hooks")
local Load = require("../core/Load")
local Node = require("../instance/Node")
local Scheduler = require("../core/Scheduler")
local ScriptFrames = require("../core/ScriptFrames")
local Tree = require("../instance/Tree")
local Types = require("../core/Types")
local Unmodelled = require("../core/Unmodelled")
local Waits = require("../core/Waits")

type Frame = ScriptFrames.Frame
type Node = Types.Node

-- A shorter wait may yet end.
local PATIENCE_SECONDS = 10

local Census = {}

-- The full names of the place's scripts, by their source.
local namesBySource: { [string]: { string } } = {}
local started: { [string]: { side: string, isModule: boolean } } = {}
local failures: { any } = {}
local mainThreads: { [Types.Context]: thread } = setmetatable({}, { __mode = "ks" }) :: any

local function sharedEnding(left: string, right: string): number
	local length = 0
	while length < #left and left:byte(-length - 1) == right:byte(-length - 1) do
		length += 1
	end
	return length
end

-- Of the scripts with this one's source, that whose name ends most like it. Nil for the engine's own scripts.
local function originOf(name: string, source: string?): string?
	local best, bestLength = nil, -1
	for _, candidate in namesBySource[source or ScriptFrames.sources[name] or ""] or {} do
		local length = if candidate == name then math.huge else sharedEnding(candidate, name)
		if length > bestLength then
			best, bestLength = candidate, length
		end
	end
	return best
end

local function inPlace(frames: { Frame }): { Frame }
	local placed = {}
	for _, frame in frames do
		local origin = originOf(frame.script)
		if origin then
			table.insert(placed, { script = origin, line = frame.line })
		end
	end
	return placed
end

local function sideOf(dataModel: Types.DataModel): string
	return dataModel.role:lower()
end

table.insert(Hooks.scriptStarting, function(script: Node, context: Types.Context, thread: thread?)
	local name, isModule = Node.fullName(script), script.className == "ModuleScript"
	local origin = context.vm.isLenient
		and not ScriptFrames.isRuntime(name)
		and originOf(name, script.properties.Source)
	if origin then
		started[`{sideOf(script.dataModel)} {origin}`] = { side = sideOf(script.dataModel), isModule = isModule }
		mainThreads[context] = if isModule then mainThreads[context] else thread :: thread
	end
end)

table.insert(Hooks.logged, function(entry: Types.LogEntry, context: Types.Context?)
	-- A full queue drops messages, and stops no script.
	if
		entry.kind ~= "error"
		or (context and context.vm.isPlugin)
		or entry.text:match("^Remote event invocation queue")
	then
		return
	end
	local frames = inPlace(ScriptFrames.inText(entry.trace or ""))
	frames = if frames[1] then frames else inPlace(ScriptFrames.inText(entry.text))
	local owner = context and context.name and originOf(context.name)
	table.insert(failures, { side = sideOf(entry.dataModel), message = entry.text, frames = frames, owner = owner })
end)

-- Find leaks rewrites the scripts of the test server.
table.insert(Hooks.propertyChanged, function(node: Node, name: string, old: any)
	if name == "Source" and namesBySource[old] then
		namesBySource[node.properties.Source] = namesBySource[old]
	end
end)

-- Call this once the place is complete, before it is played.
function Census.begin(edit: Types.DataModel)
	for _, node in Tree.descendants(edit.root) do
		local source = node.class.isA.LuaSourceContainer and node.properties.Source
		if source and source ~= "" then
			namesBySource[source] = namesBySource[source] or {}
			table.insert(namesBySource[source], Node.fullName(node))
		end
	end
end

local function describe(wait: Waits.Wait): string
	local node = wait.node :: Node
	if wait.kind == "child" then
		return `a child named "{wait.name}" in {Node.fullName(node)}`
	elseif wait.kind == "module" then
		return `{Node.fullName(node)} to load, which in turn waits for it`
	end
	return if wait.kind == "reply" then `a reply from {Node.fullName(node)}` else `the event {wait.name}`
end

-- Follows `require` to the thread that holds things up. `kind` is "timer" for one that the scheduler will resume.
local function explain(thread: thread, context: Types.Context): any
	local frames, seen = {}, {}
	local wait: Waits.Wait?
	while not seen[thread] do
		seen[thread], wait = true, Waits.byThread[thread]
		local inner = inPlace(ScriptFrames.of(thread))
		frames = table.move(frames, 1, #frames, #inner + 1, inner)
		thread = wait and wait.loader or thread
	end
	local dataModel = context.vm.dataModel
	if wait and dataModel.universe.now - (wait.since :: number) < PATIENCE_SECONDS then
		return nil
	end
	return {
		side = sideOf(dataModel),
		kind = if wait then wait.kind elseif Scheduler.jobs[thread] then "timer" else "thread",
		waitingFor = wait and describe(wait),
		frames = frames,
	}
end

-- Any top level that has not ended, and any thread that waits for what should be there. A wait inside a character or
-- player that has left is no sign that the game has not started.
local function findWaiting(): { any }
	local threads: { [thread]: boolean } = {}
	for _, thread in mainThreads do
		threads[thread] = true
	end
	for thread, wait in Waits.byThread do
		threads[thread] = threads[thread]
			or wait.kind == "module"
			or (wait.kind ~= "event" and Tree.isInGame(wait.node))
	end
	-- A module's own thread is reached through whoever requires it.
	for _, wait in Waits.byThread do
		if wait.loader then
			threads[wait.loader] = false
		end
	end
	local waiting = {}
	for thread, counts in threads do
		local context = Context.byThread[thread]
		if counts and context and not context.isStopped and coroutine.status(thread) == "suspended" then
			table.insert(waiting, explain(thread, context))
		end
	end
	return waiting
end

function Census.take(universe: Types.Universe): { [string]: any }
	local scripts, unmodelled, origins = {}, {}, {}
	for _, script in started do
		table.insert(scripts, script)
	end
	for _, use in Unmodelled.uses(universe) do
		table.insert(unmodelled, { member = use.member, script = originOf(use.script) or use.script, line = use.line })
	end
	for name in ScriptFrames.sources do
		local origin = originOf(name)
		if origin and origin ~= name then
			table.insert(origins, { name, origin })
		end
	end
	return {
		started = scripts,
		failures = table.clone(failures),
		waiting = findWaiting(),
		unmodelled = unmodelled,
		origins = origins,
		slowedTo = Load.slowedTo(universe),
	}
end

return Census
