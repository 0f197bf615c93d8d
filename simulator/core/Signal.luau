--!strict
-- RBXScriptSignal and RBXScriptConnection, under both signal behaviours.
local Context = require("./Context")
local Handles = require("./Handles")
local Phase = require("./Phase")
local Scheduler = require("./Scheduler")
local Types = require("./Types")
local Waits = require("./Waits")

export type Signal = Types.Signal
type Connection = Types.Connection

local Signal = {}

function Signal.new(dataModel: Types.DataModel, name: string): Signal
	return { typeName = "RBXScriptSignal", name = name, dataModel = dataModel, connections = {} }
end

local function detach(connection: Connection)
	local signal = connection.signal
	if signal then
		local list = signal.connections
		table.remove(list, if list[#list] == connection then #list else table.find(list, connection))
		connection.context.connections[connection] = nil
		connection.signal, connection.callback = nil, nil
	end
end

function Signal.disconnect(connection: Connection)
	connection.isDropped, connection.lingersUntil = true, nil
	detach(connection)
end

-- What `Destroy` does: calls already queued still run.
function Signal.cutAll(signal: Signal)
	local lingers = signal.dataModel.options.connectedAfterDestroy ~= "atOnce"
	for index = #signal.connections, 1, -1 do
		local connection = signal.connections[index]
		connection.lingersUntil = if lingers then signal.dataModel.universe.frame else nil
		detach(connection)
	end
end

local function disconnectHandle(handle: any)
	Phase.requireSerial("RBXScriptConnection.Disconnect")
	Signal.disconnect(Handles.self(handle, "RBXScriptConnection", "Disconnect"))
end

local CONNECTION = {
	__index = function(handle: any, key: any): any
		if key == "Disconnect" or key == "disconnect" then
			return disconnectHandle
		elseif key == "Connected" or key == "connected" then
			local connection = Handles.records[handle]
			return connection.signal ~= nil or connection.lingersUntil == connection.context.vm.dataModel.universe.frame
		end
		error(`{key} is not a valid member of RBXScriptConnection`, 0)
	end,
	__tostring = function(): string
		return "Connection"
	end,
}

-- Connects for the running script, and gives the connection's handle.
function Signal.connect(signal: Signal, callback: any, manner: ("once" | "parallel")?): any
	Phase.requireSerial("RBXScriptSignal.Connect")
	if type(callback) ~= "function" then
		error("Attempt to connect failed: Passed value is not a function", 0)
	end
	local context = Context.require("Connecting to an event")
	if manner == "parallel" and not context.vm.isActor then
		error("Scripts that connect in parallel must be rooted under an Actor", 0)
	end
	local connection: Connection = {
		typeName = "RBXScriptConnection",
		context = context,
		isOnce = manner == "once",
		isParallel = manner == "parallel",
		isDropped = context.isStopped,
	}
	if not context.isStopped then
		connection.signal, connection.callback = signal, callback
		table.insert(signal.connections, connection)
		context.connections[connection] = true
		if signal.onConnect then
			local ok, problem = pcall(signal.onConnect)
			if not ok then
				Signal.disconnect(connection)
				error(problem, 0)
			end
		end
	end
	return Handles.create(connection, CONNECTION)
end

local function call(signal: Signal, connection: Connection, ...: any)
	local callback = connection.callback
	if not callback then
		return
	elseif connection.isOnce then
		detach(connection)
	end
	-- A handler runs in its own phase, so it waits whenever either side is parallel.
	if not (signal.dataModel.isDeferred or connection.isParallel or Phase.isParallel) then
		Scheduler.spawn(connection.context, callback, ...)
		return
	end
	local values = table.pack(...)
	Scheduler.defer(signal.dataModel, {
		isParallel = connection.isParallel,
		action = function()
			if not connection.isDropped then
				Scheduler.spawn(connection.context, callback, table.unpack(values, 1, values.n))
			end
		end,
	})
end

-- Handlers run newest first.
function Signal.fire(signal: Signal, ...: any)
	local count = #signal.connections
	local connections = if count > 1 then table.clone(signal.connections) else signal.connections
	for index = count, 1, -1 do
		call(signal, connections[index], ...)
	end
end

-- Like `fire`, but asks for each handler's own arguments.
function Signal.fireEach(signal: Signal, valuesFor: (vm: Types.Vm) -> ...any)
	local connections = table.clone(signal.connections)
	for index = #connections, 1, -1 do
		call(signal, connections[index], valuesFor(connections[index].context.vm))
	end
end

local methods: { [string]: (Signal, ...any) -> ...any } = {}

function methods.Connect(signal: Signal, callback: any): any
	return Signal.connect(signal, callback)
end

function methods.Once(signal: Signal, callback: any): any
	return Signal.connect(signal, callback, "once")
end

function methods.Wait(signal: Signal): ...any
	local thread = coroutine.running()
	Signal.connect(signal, function(...: any)
		Scheduler.wake(thread, ...)
	end, "once")
	return Waits.yield({ kind = "event", name = signal.name })
end

function methods.ConnectParallel(signal: Signal, callback: any): any
	return Signal.connect(signal, callback, "parallel")
end

methods.connect, methods.wait = methods.Connect, methods.Wait

local newHandle = Handles.defineType("RBXScriptSignal", methods, {
	__tostring = function(handle: any): string
		return `Signal {Handles.records[handle].name}`
	end,
})

function Signal.handle(signal: Signal): any
	return Handles.existing[signal] or newHandle(signal)
end

return Signal
