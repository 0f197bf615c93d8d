--!strict
-- The records that the simulator's modules share.

export type Options = { [string]: any }

-- One clock, and everything that runs on it.
export type Universe = {
	options: Options,
	now: number,
	frame: number,
	-- The real time at which this frame began.
	frameStarted: number,
	dataModels: { DataModel },
	deferred: { Job },
	-- How many deferrals led to the code now running.
	depth: number,
	isStepping: boolean,
	frameTimes: { number }?,
	errors: { LogEntry },
	nextSerial: number,
	dataModelsOpened: number,
	-- What services keep for all DataModels, by service name.
	state: { [string]: any },
}

export type Role = "Edit" | "Server" | "Client"

export type DataModel = {
	universe: Universe,
	options: Options,
	role: Role,
	-- Its place in the order of opening.
	serial: number,
	root: Node,
	startedAt: number,
	isClosed: boolean,
	isPaused: boolean,
	isDeferred: boolean,
	timers: { Job },
	-- Handle to node, weakly by handle. As in the engine, a handler that refers to its own Instance pins both.
	pins: { [any]: Node },
	vms: { [any]: Vm },
	log: { LogEntry },
	studio: any?,
	-- What services and hooks keep for this DataModel, by their name.
	state: { [string]: any },
}

export type Vm = {
	dataModel: DataModel,
	isPlugin: boolean,
	isActor: boolean,
	-- Runs a user's game, where what is not modelled is listed and does not throw.
	isLenient: boolean,
	-- The `require` of one script, against which string paths are resolved.
	requireFrom: (script: Node) -> (target: any) -> any,
	-- The metatable of its scripts' environments.
	inherited: any,
	globals: { [string]: any },
	modules: { [Node]: any },
	-- Owns what no script does.
	context: Context,
	-- Takes over the threads of scripts that have stopped.
	stoppedContext: Context,
	scripts: { [Context]: boolean },
}

-- Whom a thread runs for.
export type Context = {
	vm: Vm,
	script: Node?,
	name: string?,
	isStopped: boolean,
	connections: { [Connection]: boolean },
}

-- A thread or an engine action, waiting for its turn.
export type Job = {
	thread: thread?,
	action: (() -> ())?,
	values: { [number]: any, n: number }?,
	state: string?,
	isParallel: boolean?,
	due: number?,
	since: number?,
	serial: number?,
	depth: number?,
	index: number?,
	dataModel: DataModel?,
}

export type Signal = {
	typeName: string,
	name: string,
	dataModel: DataModel,
	-- Oldest first.
	connections: { Connection },
	onConnect: (() -> ())?,
}

export type Connection = {
	typeName: string,
	signal: Signal?,
	callback: ((...any) -> ...any)?,
	context: Context,
	isOnce: boolean,
	isParallel: boolean,
	-- Set by `Disconnect`, which unlike `Destroy` also drops the calls already queued.
	isDropped: boolean,
	-- The last frame in which a cut connection still reads as connected.
	lingersUntil: number?,
}

-- The engine's side of an Instance. Scripts hold a handle to it.
export type Node = {
	typeName: string,
	className: string,
	class: any,
	name: string,
	parent: Node?,
	children: { Node },
	-- Only those that have been set. A reference to an Instance is held as its node.
	properties: { [string]: any },
	attributes: { [string]: any }?,
	tags: { string }?,
	signals: { [string]: Signal }?,
	dataModel: DataModel,
	isParentLocked: boolean,
	isDestroyed: boolean,
	-- What class behaviour keeps for this Instance.
	state: { [string]: any },
}

export type LogEntry = {
	kind: "print" | "warning" | "error",
	text: string,
	trace: string?,
	dataModel: DataModel,
	time: number,
}

return {}
