export type Inspector = typeof import("../../src/runtime");

/** Place settings, and each possibility where Studio's behaviour is unconfirmed. The first value is the default. */
export interface EngineOptions {
	signals?: "deferred" | "immediate";
	/** Departed characters and Players are destroyed after 1 s and 5 s, at once, or never. */
	destroy?: "late" | "atOnce" | "never";
	/** Whether clients destroy their copies of those too. Default false. */
	clientDestroy?: boolean;
	/** Default 1818. A file that was never published has 0. */
	placeId?: number;
	/** False gives a live server. */
	isStudio?: boolean;
	/**
	 * What `os.clock` is. "virtual" stands still within a frame; "cpu" adds the real time the frame has used, so time
	 * budgets run out; "real" is the VM's own `os`, for benchmarks. Waits take virtual time under all three.
	 */
	clock?: "virtual" | "cpu" | "real";
	/** Default 64, which keeps sums of frames exact. Lower it to pass hours quickly. */
	frameRate?: number;
	/** As for a user's game: what is not modelled is inert and listed. Only for tests of the simulator itself. */
	lenient?: boolean;
	/** A full avatar, in place of the bare one. */
	rig?: "R6" | "R15";
	/** Seeds `Random.new()` and GUIDs. Default 1. */
	seed?: number;
	/** How deep deferred threads and events may chain. Default 80. */
	deferDepth?: number;
	/** When `Connected` turns false after `Destroy`. */
	connectedAfterDestroy?: "nextFrame" | "atOnce";
	/** Which fault is named when a destroyed Instance is made its own parent. */
	ownParentError?: "lockFirst" | "cycleFirst";
	/** Who owns the threads and connections that a module's function makes. */
	moduleWorkOwner?: "caller" | "module";
	/** A stopped script's threads are dead, or look suspended but are never scheduled again. */
	stoppedThreads?: "dead" | "suspended";
	/** Whether scripts with identical source report the name of the first. Default false. */
	sharedScriptNames?: boolean;
	/** Whether a client hears `PlayerRemoving` for another player after or before their character goes. */
	otherPlayerLeaves?: "characterFirst" | "playerFirst";
	/** Whether `JSONDecode` turns tagged NaN and infinities back into numbers. Default false. */
	jsonDecodesNonFinite?: boolean;
	/** Whether connecting `RenderStepped` on a server throws or merely never fires. */
	serverRenderStepped?: "throws" | "silent";
	/** Whether Studio may reach the data stores, memory stores and messaging. Default true. */
	apiAccess?: boolean;
	/** Seconds by which this server's Unix time runs ahead. Default 0. */
	clockSkew?: number;
	sceneAnalysis?: "available" | "notEnabled" | "absent";
}

export interface StudioOptions extends EngineOptions {
	/** The plugin's model file, or false for none. Default "dist/CacheInspector.rbxm". */
	plugin?: string | false;
	/** A place file to open in place of an empty one. */
	place?: string;
	/** Starts with the built runtime in ReplicatedStorage. Default false. */
	runtime?: boolean;
	/** "local" needs no script-injection permission; the others are a Creator Store install. */
	permission?: "local" | "pending" | "denied" | "granted";
	/** When play copies start: after game scripts, before them, this many seconds late, or not at all. */
	pluginStart?: "after" | "before" | number | "never";
	/** Whether the first players are there before any server script runs. Default false. */
	playersJoinEarly?: boolean;
	/** False makes `GetService("PluginConnectionService")` throw. */
	pluginConnections?: boolean;
	/** Seconds before play copies are linked to Edit. Default 0; `math.huge` is never. */
	connectionDelay?: number;
	/** The longest message `SendMessage` accepts, in bytes. Default no limit. */
	messageLimit?: number;
	/** Whether a message sent from `Unloading` arrives. Default false. */
	goodbyeArrives?: boolean;
	/** Whether a widget's open state carries to other copies of the plugin. Default true. */
	widgetStateCarries?: boolean;
	/** Seconds for which a new widget has no size. Default none. */
	widgetSizeDelay?: number;
	/** Saved plugin settings, as `Studio.settings` gives them. */
	settings?: Record<string, unknown>;
	/** Makes `SetSetting` fail silently and `GetSetting` return nil. */
	settingsBroken?: boolean;
	/** What registering an analysis callback under a taken name does. */
	takenAnalysisName?: "throws" | "replaces";
	/** Whether undo reverts `UpdateSourceAsync`. Default false. */
	undoesSourceUpdates?: boolean;
	/** False makes `GetEditorSource` give nothing for a script that is not in the place. Default true. */
	editorKnowsLooseScripts?: boolean;
	/** What `StudioTestService.EditModeActive` does. */
	editModeActive?: "followsTests" | "neverTrue";
	/** When `CaptureFocus` takes effect. */
	focusArrives?: "atOnce" | "nextFrame";
	/** Team Create's Edit DataModel, where `IsServer` is false. */
	teamCreate?: boolean;
	theme?: "Dark" | "Light";
}

export interface ScriptFile {
	name: string;
	source: string;
	/** Default "Script". */
	class?: "Script" | "LocalScript" | "ModuleScript";
	/**
	 * A dotted path from `game`; missing folders are made. Defaults to ServerScriptService,
	 * StarterPlayer.StarterPlayerScripts or ReplicatedStorage by class.
	 */
	service?: string;
}

export interface Traffic {
	messages: number;
	bytes: number;
}

export type Channel = "bindable" | "remote" | "pluginConnection";

/** Gets the arguments being sent and the sending Instance's name. Returns those to deliver, or undefined to drop them. */
export type Interceptor = (values: Array<unknown>, name: string) => Array<unknown> | undefined;

/** Time is shared by everything in a universe. These work both inside and outside simulated threads. */
export interface Timeline {
	/** Passes virtual time; one frame by default. */
	wait: (seconds?: number) => void;
	frames: (count: number) => void;
	/** Passes frames until `check` gives something other than false or nil. Fails after `seconds` (default 30). */
	waitUntil: <T>(check: () => T | undefined | false, seconds?: number) => T;
	/** Moves every clock on with no frame in between, as after a breakpoint. */
	jumpClock: (seconds: number) => void;
	/** Virtual seconds since the universe began. */
	now: () => number;
	/** Runs `work` and gives the real seconds that each frame meanwhile took. */
	frameTimes: (work: () => void) => Array<number>;
}

export interface Log {
	/** Everything printed or warned, in order. */
	output: () => Array<string>;
	warnings: () => Array<string>;
	/** Uncaught script errors since the last call. Errors never taken fail the test. */
	takeErrors: () => Array<string>;
}

export interface PlayerControls {
	/** Adds a player and waits for their character. A name used before rejoins with the same UserId. */
	join: (name?: string, userId?: number) => Player;
	/** Replaces the character and gives the new one. */
	respawn: (player: Player) => Model;
	leave: (player: Player) => void;
}

/** One DataModel. `join`, `respawn` and `leave` are for servers. */
export interface World extends Timeline, Log, PlayerControls {
	readonly game: DataModel;
	readonly role: "Edit" | "Server" | "Client";
	/** Runs `body` as a game script, passing frames until it returns. Rethrows its failure. */
	run: <T>(body: () => T) => T;
	/** The same in the plugin's VM, with plugin security. Works with no plugin installed too. */
	runAsPlugin: <T>(body: () => T) => T;
	/** The same in an Actor's VM, where `task.desynchronize` works and `require` gives that Actor's own modules. */
	runInActor: <T>(body: () => T) => T;
	/** The runtime, as game scripts here get it. Call into it inside `run`. */
	runtime: () => Inspector;
	/** The Instance at a dotted path from `game`; throws if there is none. */
	find: <T extends Instance = Instance>(path: string) => T;
	/** Requires a ModuleScript, or the one at a path, as a game script. */
	require: <T>(module: ModuleScript | string) => T;
	/** Requires a package of node_modules/@rbxts, such as "goodsignal", as a game script. */
	peer: <T>(name: string) => T;
	/** A Script added to a running game starts within a frame. */
	addScript: (file: ScriptFile) => LuaSourceContainer;
	/** Adds a folder of `.luau` files, placed as the playtest command places them. */
	addFolder: (path: string) => void;
	/** Adds a model file's first Instance under a dotted path. */
	addModel: (file: string, parent: string) => Instance;
	/** Fires an engine event, such as a part's `Touched`. */
	fire: (instance: Instance, event: string, ...values: Array<unknown>) => void;
	/** How many live connections an engine event has. */
	connectionCount: (signal: RBXScriptSignal) => number;
	/** How many threads are waiting in the task scheduler. */
	scheduledCount: () => number;
	/** How many Instances scripts have made here with `Instance.new` or `Clone`. */
	instancesCreated: () => number;
	/** Under `lenient`, each line that used something unmodelled, sorted. */
	unmodelled: () => Array<string>;
	/** The services that scripts have asked for. */
	servicesUsed: () => Array<string>;
	/** What this DataModel has sent so far. */
	traffic: (channel: Channel) => Traffic;
	/** Drops or tampers with what this DataModel sends; undefined stops doing so. */
	intercept: (channel: Channel, interceptor: Interceptor | undefined) => void;
	/** This DataModel's copy of the plugin; throws if none is loaded. */
	plugin: () => PluginCopy;
	/** Shuts a server down: players leave and `BindToClose` callbacks get up to 30 s. */
	shutDown: () => void;
}

export interface ToolbarButton {
	readonly instance: PluginToolbarButton;
	readonly id: string;
	readonly text: string;
	readonly tooltip: string;
	readonly icon: string;
	readonly active: boolean;
}

export interface PluginCopy {
	readonly instance: Plugin;
	/** The plugin's model. */
	readonly root: Instance;
	/** Requires a module by its dotted path in the model, such as "ui.App", in this copy's VM. */
	require: <T>(path: string) => T;
	buttons: () => Array<ToolbarButton>;
	/** Clicks the toolbar button with this id or text (default: the first) and passes a frame. */
	clickButton: (name?: string) => void;
	/** The dock widget with this id (default: the first); throws if there is none. */
	widget: (id?: string) => DockWidgetPluginGui;
	/** Presses the widget's close button. */
	closeWidget: (id?: string) => void;
	/** Resizes the widget, as dragging its edge does. */
	resizeWidget: (width: number, height: number, id?: string) => void;
}

export interface Playtest extends PlayerControls {
	readonly server: World;
	/** The connected clients, in order of joining. */
	readonly clients: Array<World>;
	/** The first client; absent under Run. */
	readonly client: World;
	/** The server's Players for those clients. */
	readonly players: Array<Player>;
	/** Adds a player who has a Client DataModel. `join` adds one without, which is much cheaper. */
	addClient: (name?: string) => World;
	pause: (paused: boolean) => void;
}

export interface ScriptDiagnostic {
	message: string;
	code?: string;
	severity?: Enum.Severity;
	codeDescription?: { href: string };
	range: { start: { line: number; character: number }; ["end"]: { line: number; character: number } };
}

/** Its log is the Output window: every DataModel's messages. */
export interface Studio extends Timeline, Log {
	readonly edit: World;
	/** Starts a playtest with this many clients (default 1), and returns once they have characters. */
	play: (clients?: number) => Playtest;
	/** Starts a playtest with no client. */
	run: () => Playtest;
	stop: () => void;
	/** Unloads every copy of the plugin. */
	unloadPlugin: () => void;
	/** Unloads any loaded copies and starts fresh ones, from another model file if given. */
	reloadPlugin: (file?: string) => void;
	setPermission: (permission: "pending" | "denied" | "granted") => void;
	/** How often the plugin has made Studio ask for script-injection permission. */
	permissionPrompts: () => number;
	undo: () => void;
	redo: () => void;
	/** The names of the steps that can be undone, oldest first. */
	history: () => Array<string>;
	setTheme: (theme: "Dark" | "Light") => void;
	/** A copy of the saved plugin settings. */
	settings: () => Record<string, unknown>;
	/** The scripts that the plugin has opened, in order. */
	openedScripts: () => Array<{ script: LuaSourceContainer; line: number }>;
	/** Opens a script in Edit and replaces the editor's text, leaving `Source` as it was. */
	typeInEditor: (script: LuaSourceContainer, text: string) => void;
	/** Runs the registered analysis callbacks on a script in Edit and gives their validated diagnostics. */
	analyze: (script: LuaSourceContainer | undefined) => Array<ScriptDiagnostic>;
	analysisCallbacks: () => Array<string>;
	/** Hides the viewport behind a script tab, which disables most toolbar buttons. */
	setViewportHidden: (hidden: boolean) => void;
	/** A minimised Studio fires no `RenderStepped`. */
	setMinimized: (minimized: boolean) => void;
}

export interface Server extends World {
	/** Adds a player who has a Client DataModel. */
	addClient: (name?: string) => World;
}

export interface Universe extends Timeline {
	/** Starts a server with no Studio around it. It has the built runtime unless `runtime` is false. */
	startServer: (options?: EngineOptions & { runtime?: boolean }) => Server;
	openStudio: (options?: StudioOptions) => Studio;
}
