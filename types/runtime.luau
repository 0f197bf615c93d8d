--!strict
-- The public API as Luau types, for autocomplete and type checking. The build puts these in the runtime's entry.

export type Connection = {
	Connected: boolean,
	Disconnect: (self: Connection) -> (),
	Destroy: (self: Connection) -> (),
}

export type Listenable<T...> = {
	Connect: (self: any, callback: (T...) -> ...any, owner: Instance?) -> Connection,
	ConnectFirst: (self: any, callback: (T...) -> ...any, owner: Instance?) -> Connection,
	ConnectLast: (self: any, callback: (T...) -> ...any, owner: Instance?) -> Connection,
	ConnectMany: (self: any, callbacks: { (T...) -> ...any }, owner: Instance?) -> { Connection },
	Once: (self: any, callback: (T...) -> ...any, owner: Instance?) -> Connection,
	OnceWhen: (self: any, condition: (T...) -> any, callback: (T...) -> ...any, owner: Instance?) -> Connection,
	Wait: (self: any, timeout: number?) -> T...,
	TryWait: (self: any, timeout: number) -> (boolean, T...),
}

export type SignalOptions = { name: string? }
export type PauseOptions = { maxQueued: number?, timeout: number? }
export type Signal<T...> = Listenable<T...> & {
	Fire: (self: any, T...) -> (),
	FireDeferred: (self: any, T...) -> (),
	FireThenDisconnect: (self: any, T...) -> (),
	ListenerCount: (self: any) -> number,
	ListenOnly: (self: any) -> Listenable<T...>,
	Pause: (self: any, options: PauseOptions?) -> (),
	Resume: (self: any) -> (),
	IsPaused: (self: any) -> boolean,
	Disable: (self: any) -> (),
	Enable: (self: any) -> (),
	IsEnabled: (self: any) -> boolean,
	DisconnectAll: (self: any) -> (),
	Destroy: (self: any) -> (),
}

export type ValueSignalOptions<T> = { name: string?, equals: ((value: T, previous: T) -> boolean)? }
export type ValueSignal<T> = Listenable<T, T> & {
	Get: (self: any) -> T,
	Set: (self: any, value: T) -> boolean,
	Observe: (self: any, callback: (value: T, previous: T?) -> ...any, owner: Instance?) -> Connection,
	ListenOnly: (self: any) -> Listenable<T, T>,
	DisconnectAll: (self: any) -> (),
	Destroy: (self: any) -> (),
}

export type RemovalReason = "deleted" | "expired" | "evicted" | "replaced" | "cleared"
export type CacheStatus = "empty" | "loading" | "loaded"
export type CacheCounts = {
	hits: number,
	misses: number,
	evictions: number,
	expirations: number,
	lastSweep: { at: number, examined: number, expired: number, seconds: number }?,
}
type CacheEventName = "set" | "remove" | "expire" | "evict" | "clear"
type Loader<K, V> = (key: K, ...any) -> V?
type Ranking<K, V> = string | (value: V, key: K) -> number?
export type CacheOptions<K, V> = {
	name: string?,
	ttl: number?,
	tti: number?,
	maxSize: number?,
	loader: Loader<K, V>?,
	loadTimeout: number?,
	reloadOnExpiry: boolean?,
	autoClean: boolean?,
	removeOnLeave: boolean?,
	debug: boolean?,
}
export type Cache<K, V> = {
	Get: (self: any, key: K, default: V?) -> V?,
	Set: (self: any, key: K, value: V?, ttl: number?, onRemove: ((K, V, RemovalReason) -> ...any)?) -> (),
	SetMany: (self: any, values: { [K]: V }, ttl: number?) -> (),
	Has: (self: any, key: K) -> boolean,
	TimeLeft: (self: any, key: K) -> number,
	Delete: (self: any, key: K) -> boolean,
	Count: (self: any) -> number,
	GetOrLoad: (self: any, key: K, loader: Loader<K, V>?, ttl: number?, ...any) -> V?,
	GetOrLoadPromise: (self: any, key: K, loader: Loader<K, V>?, ttl: number?, ...any) -> any,
	Load: (self: any, key: K, loader: Loader<K, V>?, ttl: number?, ...any) -> (),
	Status: (self: any, key: K) -> CacheStatus,
	Entries: (self: any) -> () -> (K, V),
	Top: (self: any, count: number, by: Ranking<K, V>?) -> { { key: K, value: V } },
	Bottom: (self: any, count: number, by: Ranking<K, V>?) -> { { key: K, value: V } },
	View: (self: any) -> { [K]: V? },
	GetEvent: (self: any, name: CacheEventName) -> Listenable<K, V>,
	Stats: (self: any) -> CacheCounts,
	Clean: (self: any) -> number,
	Clear: (self: any) -> number,
	Resize: (self: any, maxSize: number) -> number,
	Destroy: (self: any) -> (),
}

export type TaskEnding = "deadline" | "closed"
export type DeadlineTasksOptions = { name: string? }
export type DeadlineTasks<K> = {
	Started: Listenable<K, number>,
	Ended: Listenable<K, TaskEnding>,
	Start: (self: any, key: K, seconds: number, onEnd: ((key: K, ending: TaskEnding) -> ...any)?) -> boolean,
	Run: (
		self: any,
		key: K,
		seconds: number,
		job: (key: K) -> ...any,
		onEnd: ((key: K, ending: TaskEnding) -> ...any)?
	) -> boolean,
	Close: (self: any, key: K) -> boolean,
	CloseAll: (self: any) -> number,
	TimeLeft: (self: any, key: K) -> number,
	Count: (self: any) -> number,
	Destroy: (self: any) -> (),
}

export type HitSource = "local" | "store" | "fallback"
export type WriteStatus = "pending" | "stored" | "superseded" | "cancelled" | "failed" | "unknown"
export type Write<V> = { Status: WriteStatus, Wait: (self: any, timeout: number?) -> (boolean, V | string) }
type SharedKey = string | number
export type CrossServerHealth = {
	isDegraded: boolean,
	pendingWrites: number,
	answers: { [HitSource]: number },
	errors: number,
	lastError: string?,
}
export type CrossServerOptions<V> = {
	name: string?,
	store: ("memory" | "data")?,
	ttl: number?,
	maxSize: number?,
	maxStaleness: number?,
	writeInterval: number?,
	loader: Loader<any, V>?,
	loadTimeout: number?,
}
export type CrossServerCache<V> = {
	Failed: Listenable<"read" | "write", string, string>,
	Get: (self: any, key: SharedKey, default: V?) -> V?,
	Lookup: (self: any, key: SharedKey) -> (V?, HitSource),
	Has: (self: any, key: SharedKey) -> boolean,
	TimeLeft: (self: any, key: SharedKey) -> number,
	Set: (self: any, key: SharedKey, value: V?, ttl: number?) -> Write<V>,
	SetMany: (self: any, values: { [any]: V }, ttl: number?) -> { [any]: Write<V> },
	Delete: (self: any, key: SharedKey) -> Write<nil>,
	Update: (self: any, key: SharedKey, transform: (current: V?) -> V?, ttl: number?) -> Write<V>,
	GetOrLoad: (self: any, key: SharedKey, loader: Loader<any, V>?, ttl: number?, ...any) -> V?,
	GetOrLoadPromise: (self: any, key: SharedKey, loader: Loader<any, V>?, ttl: number?, ...any) -> any,
	Load: (self: any, key: SharedKey, loader: Loader<any, V>?, ttl: number?, ...any) -> (),
	Status: (self: any, key: SharedKey) -> CacheStatus,
	Flush: (self: any, timeout: number?) -> boolean,
	Health: (self: any) -> CrossServerHealth,
	Count: (self: any) -> number,
	Entries: (self: any) -> () -> (string, V),
	Top: (self: any, count: number, by: Ranking<string, V>?) -> { { key: string, value: V } },
	Bottom: (self: any, count: number, by: Ranking<string, V>?) -> { { key: string, value: V } },
	GetEvent: (self: any, name: CacheEventName) -> Listenable<string, V>,
	Stats: (self: any) -> CacheCounts,
	Clean: (self: any) -> number,
	Clear: (self: any) -> number,
	Resize: (self: any, maxSize: number) -> number,
	Destroy: (self: any) -> (),
}

-- Give `create`, or for Instances a `template`.
export type PoolOptions<T> = {
	name: string?,
	size: number?,
	create: (() -> T)?,
	template: (Instance | string)?,
	storage: Instance?,
	park: boolean?,
	batchMoves: boolean?,
	reset: ((item: T) -> ...any)?,
	onReturn: ((item: T) -> ...any)?,
	destroy: ((item: T) -> ...any)?,
	fixed: boolean?,
	fallback: (() -> T)?,
}
export type InstancePoolOptions<T> = PoolOptions<T>
-- A fixed pool with no fallback gives nil when it is empty: type it as Pool<T?>.
export type Pool<T> = {
	Get: (self: any, owner: Instance?) -> T,
	GetAt: (self: any, target: CFrame, owner: Instance?) -> T,
	GetMany: (self: any, count: number, owner: Instance?) -> { T },
	Return: (self: any, item: T) -> (),
	ReturnMany: (self: any, items: { T }) -> (),
	IsLent: (self: any, item: any) -> boolean,
	IdleCount: (self: any) -> number,
	InUseCount: (self: any) -> number,
	Preload: (self: any, count: number) -> (),
	Resize: (self: any, idle: number) -> (),
	Clean: (self: any, count: number?) -> number,
	Clear: (self: any) -> number,
	Destroy: (self: any, options: { keepLent: boolean? }?) -> (),
}

export type Job = { Cancel: (self: any) -> boolean }
export type ThreadPoolOptions = { name: string?, size: number?, idleLifetime: number? }
export type ThreadPoolStats = { idle: number, created: number, reused: number }
export type ThreadPool = {
	Spawn: <T...>(self: any, callback: (T...) -> ...any, T...) -> Job,
	Defer: <T...>(self: any, callback: (T...) -> ...any, T...) -> Job,
	Delay: <T...>(self: any, seconds: number, callback: (T...) -> ...any, T...) -> Job,
	Stats: (self: any) -> ThreadPoolStats,
	Clean: (self: any) -> number,
	Destroy: (self: any) -> (),
}

export type DebounceOptions = { name: string?, cooldown: number? }
export type Debounce<T...> = {
	Call: (self: any, T...) -> ...any,
	IsLocked: (self: any) -> boolean,
	Link: (self: any, event: any, owner: Instance?) -> any,
	Destroy: (self: any) -> (),
}

type KeyedLimit = {
	TimeLeft: (self: any, key: any) -> number,
	Reset: (self: any, key: any) -> (),
	Clear: (self: any) -> (),
	Count: (self: any) -> number,
	Destroy: (self: any) -> (),
}
export type CooldownOptions = { name: string?, seconds: number }
export type Cooldown = KeyedLimit & { Try: (self: any, key: any, seconds: number?) -> boolean }
export type RateLimiterOptions = { name: string?, limit: number, window: number, admit: ("upTo" | "past")? }
export type RateLimiter = KeyedLimit & {
	Try: (self: any, key: any) -> boolean,
	Remaining: (self: any, key: any) -> number,
}

export type Guard = string | (value: any) -> boolean
export type RateLimit = { limit: number, window: number }
export type EventOptions = { timeout: number? }
export type ServerEventOptions = { timeout: number?, rateLimit: RateLimit?, guards: { Guard }? }
type Receiver = {
	Handle: (self: any, callback: (...any) -> ...any, owner: Instance?) -> Connection,
	DisconnectAll: (self: any) -> (),
	Destroy: (self: any) -> (),
}
export type ServerEvent = Listenable<(Player, ...any)> & Receiver & {
	FireClient: (self: any, player: Player, ...any) -> (),
	FireAllClients: (self: any, ...any) -> (),
	InvokeClient: (self: any, player: Player, ...any) -> ...any,
}
export type ClientEvent = Listenable<...any> & Receiver & {
	FireServer: (self: any, ...any) -> (),
	InvokeServer: (self: any, ...any) -> ...any,
}
export type SameSideEvent = Listenable<...any> & Receiver & {
	Fire: (self: any, ...any) -> (),
	Invoke: (self: any, ...any) -> ...any,
}

export type ExposeOptions<K, V> = {
	filter: ((player: Player, key: K, value: V) -> boolean)?,
	rateLimit: RateLimit?,
	maxBytes: number?,
}
export type ReaderOptions = { timeout: number?, maxBytes: number? }
export type CacheReader<K, V> = {
	Get: (self: any, key: K, default: V?) -> V?,
	Has: (self: any, key: K) -> boolean,
	GetAll: (self: any) -> { [K]: V },
}

export type Leak = {
	rule: "leaked-connection"
		| "player-table"
		| "endless-loop"
		| "unreturned-object"
		| "leaked-instance"
		| "growing-table",
	script: string,
	line: number,
	count: number,
	certainty: "certain" | "suspected",
	owners: { string },
	container: string?,
	path: string?,
	bytes: number?,
	inner: { script: string, line: number }?,
}
export type Trackable = any
export type Adapter<T> = {
	name: string,
	kind: "cache" | "pool" | "signal",
	matches: (object: any) -> boolean,
	count: (object: T) -> number,
	entries: ((object: T) -> { [any]: any })?,
	remove: ((object: T, key: any) -> ...any)?,
	clean: ((object: T) -> ...any)?,
	clear: ((object: T) -> ...any)?,
	resize: ((object: T, size: number) -> ...any)?,
}

-- Constructors give `any` for what they hold. Annotate the variable: `local ranks: Inspector.Cache<number, string>`.
type CacheClass = {
	new: (options: CacheOptions<any, any>?) -> Cache<any, any>,
	shared: (name: string, options: CacheOptions<any, any>?) -> Cache<any, any>,
}
type PoolClass = {
	new: (options: PoolOptions<any>) -> Pool<any>,
	shared: (name: string, options: PoolOptions<any>?) -> Pool<any>,
	waitFor: (name: string, timeout: number?) -> Pool<any>?,
}
type SignalClass = {
	new: <T...>(options: SignalOptions?) -> Signal<T...>,
	Wrap: <T...>(event: RBXScriptSignal, options: SignalOptions?) -> Signal<T...>,
	shared: <T...>(name: string) -> Signal<T...>,
	waitFor: <T...>(name: string, timeout: number?) -> Signal<T...>?,
}
export type Inspector = {
	version: string,
	Cache: CacheClass,
	CrossServerCache: {
		new: (options: CrossServerOptions<any>) -> CrossServerCache<any>,
		shared: (name: string, options: CrossServerOptions<any>?) -> CrossServerCache<any>,
	},
	DeadlineTasks: { new: (options: DeadlineTasksOptions?) -> DeadlineTasks<any> },
	Pool: PoolClass,
	ThreadPool: { new: (options: ThreadPoolOptions?) -> ThreadPool },
	Signal: SignalClass,
	ValueSignal: { new: (value: any, options: ValueSignalOptions<any>?) -> ValueSignal<any> },
	Debounce: { new: <T...>(callback: (T...) -> ...any, options: DebounceOptions?) -> Debounce<T...> },
	Cooldown: { new: (options: CooldownOptions) -> Cooldown },
	RateLimiter: { new: (options: RateLimiterOptions) -> RateLimiter },
	NamedEvent: {
		server: (name: string, options: ServerEventOptions?) -> ServerEvent,
		client: (name: string, options: EventOptions?) -> ClientEvent,
		sameSide: (name: string, options: EventOptions?) -> SameSideEvent,
	},
	RemoteCache: {
		expose: <K, V>(name: string, cache: Cache<K, V>, options: ExposeOptions<K, V>?) -> Connection,
		fromServer: (name: string, options: ReaderOptions?) -> CacheReader<any, any>,
		fromClient: (player: Player, name: string, options: ReaderOptions?) -> CacheReader<any, any>,
	},
	UUID: {
		new: () -> buffer,
		fromString: (text: string) -> buffer,
		toString: (uuid: buffer, braces: boolean?) -> string,
		equals: (first: buffer, second: buffer) -> boolean,
	},
	create: (className: string, properties: { [string]: any }?) -> any,
	track: <T>(connectionOrThread: T, owner: Instance?) -> T,
	watch: <T>(name: string, object: T) -> T,
	addAdapter: (adapter: Adapter<any>) -> (),
	getLeaks: () -> { Leak },
	assertNoLeaks: () -> (),
	traceHooks: (version: number, tracedScript: Instance) -> any,
}
