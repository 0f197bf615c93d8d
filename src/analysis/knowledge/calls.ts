// What the calls of Luau, the engine and well-known libraries do with their arguments. To teach the analysis a
// library, add an entry to LIBRARIES.
import { wordSet } from "./wordSet";

export const enum Does {
	/** Keeps none of its arguments and runs none of them later. */
	Look = 1,
	/** Gives its first argument, or something that holds the same. */
	Pass,
	SetMetatable,
	Require,
	ToText,
	/** Gives a value that no other call has given. */
	Unique,

	Insert,
	/** Takes an item out of a list and gives it. */
	Remove,
	Clear,
	Find,
	/** Gives what a table holds. */
	Next,

	/** Calls its first argument with the rest, on this thread. */
	Protect,
	/** The same on a new thread, which it gives. */
	Spawn,
	/** The same, after the time that comes first. */
	Delay,
	/** Gives a thread that will run its argument. */
	Coroutine,
	/** Runs its callback once, now or later. */
	Then,
	Wait,
	/** Ends the running thread, or hands it to something that may. */
	Stop,

	/** Gives a connection to its receiver, which is a signal. */
	Connect,
	Once,
	/** Its receiver keeps the callback, and calls it again and again, until what it gives is released. */
	Subscribe,
	/** The same with nothing to release: the callback is kept under a name, and replaces the last of that name. */
	Bind,
	/** Runs its callback for each render or mount of a component, and releases what that returns. */
	Render,

	/** Finds a child or a service by name. */
	Lookup,
	/** Gives the same signal or object each time it is called with the same arguments. */
	Getter,
	/** Lists children, descendants, tagged Instances or players. */
	List,
	MakeInstance,
	/** Gives something that goes on running until it is released. */
	Mount,
	/** Gives a cleaner: an object that releases all it was given when it is released itself. */
	MakeCleaner,
	/** Gives a cleaner something to release. */
	Keep,
	/** Releases its receiver. */
	Release,
	/** Releases its arguments, at once or later. */
	ReleaseArguments,
}

/**
 * Names by what they do. `name` is a function however it was reached, `Owner.name` one of something called Owner, and
 * `:name` a method of anything. `Owner.*` is all the rest of Owner's.
 */
type Facts = { readonly [does in Does]?: string };

const LIBRARIES: Record<string, Facts> = {
	Luau: {
		[Does.Look]: `print warn type typeof tonumber rawget rawlen rawequal getmetatable math.* string.* os.* bit32.*
			utf8.* debug.* buffer.* table.concat table.sort table.getn table.maxn table.isfrozen coroutine.status :format`,
		[Does.Pass]: "pairs ipairs table.clone table.freeze",
		[Does.SetMetatable]: "setmetatable",
		[Does.Require]: "require",
		[Does.ToText]: "tostring string.format string.lower string.upper",
		[Does.Unique]: "tick os.clock os.time newproxy",
		[Does.Insert]: "table.insert",
		[Does.Remove]: "table.remove",
		[Does.Clear]: "table.clear",
		[Does.Find]: "table.find",
		[Does.Next]: "next unpack table.unpack",
		[Does.Protect]: "pcall xpcall ypcall",
		[Does.Spawn]: "spawn Spawn task.spawn task.defer coroutine.resume",
		[Does.Delay]: "delay Delay task.delay",
		[Does.Coroutine]: "coroutine.wrap coroutine.create",
		[Does.Wait]: "wait Wait task.wait",
		[Does.Stop]: "error assert coroutine.yield coroutine.running",
		[Does.ReleaseArguments]: "task.cancel coroutine.close",
	},
	Engine: {
		[Does.Look]: `Vector2.* Vector3.* CFrame.* Color3.* UDim.* UDim2.* BrickColor.* TweenInfo.* NumberRange.*
			NumberSequence.* ColorSequence.* Ray.* Rect.* TweenService.Create :FireClient :FireAllClients :FireServer
			:InvokeClient :InvokeServer :SetAsync :PublishAsync :JSONEncode :TeleportAsync :TeleportPartyAsync :IsA
			:IsDescendantOf :IsAncestorOf :GetPlayerFromCharacter :SetAttribute :GetAttribute :HasTag :PivotTo :GetPivot`,
		[Does.Unique]: ":GenerateGUID",
		[Does.Connect]: ":Connect :connect :ConnectParallel",
		[Does.Once]: ":Once :once",
		[Does.Subscribe]: ":SubscribeAsync :OnUpdate :BindToClose :BindToMessage :BindToMessageParallel",
		[Does.Bind]: ":BindAction :BindActionAtPriority :BindToRenderStep",
		[Does.Lookup]: `:WaitForChild :waitForChild :FindFirstChild :findFirstChild :FindFirstChildOfClass
			:FindFirstChildWhichIsA :GetService :getService :service :FindService`,
		[Does.Getter]: `:GetPropertyChangedSignal :GetAttributeChangedSignal :GetInstanceAddedSignal
			:GetInstanceRemovedSignal :GetMouse :GetMarkerReachedSignal :FindFirstAncestor :FindFirstAncestorOfClass
			:FindFirstAncestorWhichIsA :GetDataStore :GetOrderedDataStore :GetGlobalDataStore`,
		[Does.List]:
			":GetChildren :getChildren :children :GetDescendants :GetTagged :GetTeams :GetPlayers :getPlayers :players",
		[Does.MakeInstance]: "Instance.new :Clone :clone",
		[Does.Release]: ":Disconnect :disconnect :Destroy :destroy :Remove :remove",
		[Does.ReleaseArguments]: "Debris.AddItem Debris.addItem debris.AddItem DebrisService.AddItem",
	},
	"roblox-ts": {
		[Does.Require]: "TS.import",
		[Does.Pass]: "TS.async",
		[Does.Then]: "TS.try",
		[Does.Look]: "TS.instanceof Reflect.defineMetadata",
	},
	"Maid, Trove and Janitor": {
		[Does.MakeCleaner]: "Maid.new Trove.new Janitor.new Dumpster.new Bin.new maid.new trove.new janitor.new",
		[Does.Keep]: ":GiveTask :giveTask :GivePromise :Add :add :AddPromise :AddTask :Give :Mark",
		[Does.Release]: `:Clean :clean :Cleanup :CleanUp :cleanup :cleanUp :DoCleaning :doCleaning :Dispose :dispose
			:AttachToInstance :attachToInstance :LinkToInstance :LinkToInstances :BindToInstance :WrapClean`,
	},
	Signals: {
		[Does.Release]: ":DisconnectAll :disconnectAll :Unsubscribe :unsubscribe",
	},
	Promise: {
		[Does.Then]: "Promise.new Promise.try Promise.defer Promise.async :andThen :catch :finally :tap",
		[Does.Release]: ":cancel :Cancel",
	},
	"Roact and React": {
		[Does.Mount]: "Roact.mount ReactRoblox.createRoot",
		[Does.Render]: "useEffect useLayoutEffect useMountEffect Roact.createElement React.createElement",
		[Does.Then]: "useMemo",
		[Does.Release]: ":unmount",
		[Does.ReleaseArguments]: "Roact.unmount",
	},
	"Fusion and stores": {
		[Does.Subscribe]: ":onChange :onBind :subscribe :Subscribe :Observe Charm.subscribe Charm.effect",
		[Does.ReleaseArguments]: "doCleanup Fusion.cleanup",
	},
	Knit: {
		[Does.Pass]: "Knit.CreateService Knit.CreateController",
		[Does.Getter]: "Knit.GetService Knit.GetController",
	},
	Flamework: {
		[Does.Getter]: "Flamework.resolveDependency",
	},
	Observers: {
		[Does.Subscribe]: "observePlayer observeCharacter observeTag observeAttribute observeProperty",
	},
	"ProfileService and ProfileStore": {
		[Does.Once]: ":ListenToRelease :ListenToHopReady",
		[Does.Release]: ":Release :EndSession",
	},
	"Cache Inspector": {
		[Does.Pass]: "CacheInspector.track CacheInspector.watch",
	},
};

export interface CallFacts {
	/** By the name of the function or method, then by its owner. "" is a function's any owner, and ":" a method's. */
	readonly byName: Map<string, Map<string, Does>>;
	/** For the owners with a `*`. */
	readonly byOwner: Map<string, Does>;
	/** The names that the project added. */
	readonly taught: Set<string>;
}

/** The known calls, and a project's own. Those may be functions or methods, however they are written. */
export function gatherCallFacts(cleanups: ReadonlyArray<string>, subscribes: ReadonlyArray<string>): CallFacts {
	const facts: CallFacts = { byName: new Map(), byOwner: new Map(), taught: new Set() };
	const add = (owner: string, name: string, does: Does): void => {
		if (name === "*") facts.byOwner.set(owner, does);
		else facts.byName.set(name, (facts.byName.get(name) ?? new Map<string, Does>()).set(owner, does));
	};
	const split = (text: string): LuaTuple<[string, string]> =>
		text.match("^(.-)[.:]?([^.:]*)$") as LuaTuple<[string, string]>;
	for (const [, library] of pairs(LIBRARIES)) {
		for (const [does, names] of pairs(library)) {
			for (const text of wordSet(names)) {
				const [owner, name] = split(text);
				add(text.sub(1, 1) === ":" ? ":" : owner, name, does);
			}
		}
	}
	const addOwn = (text: string, does: Does): void => {
		const [path, name] = split(text);
		const [, owner] = split(path);
		facts.taught.add(name);
		add(owner, name, does);
		if (owner === "") add(":", name, does);
	};
	for (const text of cleanups) addOwn(text, Does.ReleaseArguments);
	for (const text of subscribes) addOwn(text, Does.Subscribe);
	return facts;
}

/** Methods that yield though their names do not end in "Async". */
export const YIELDING_METHODS = wordSet(
	`Wait wait InvokeClient InvokeServer LoadCharacter GetRankInGroup GetRoleInGroup IsInGroup IsFriendsWith AwardBadge
	GetProductInfo PlayerOwnsAsset ReserveServer await expect awaitStatus`,
);

/** A function that calls one of these is a component or a hook, and runs at each render. */
export const HOOKS = wordSet(
	"useState useEffect useMemo useRef useCallback useBinding useContext useReducer useSelector",
);

/** The methods of a component that its library calls: each time one is made or drawn. */
export const RENDER_METHODS = wordSet("init render didMount didUpdate willUpdate componentDidMount componentDidUpdate");

/** The options that keep the runtime's own Cache from growing. */
export const CACHE_LIMITS = wordSet("ttl tti maxSize removeOnLeave");

/** Calls that give the thing which their first argument names. */
export const NAMED_LOOKUPS = wordSet(
	"WaitForChild waitForChild FindFirstChild findFirstChild GetService getService service GetController",
);

/** The methods by which that Cache gains an entry. */
export const CACHE_WRITES = wordSet("Set GetOrLoad GetOrCreate Update");

/** Those by which it loses one. */
export const CACHE_REMOVALS = wordSet("Delete Clear Destroy");

/** What these methods find is in the same tree as the object that they are called on. */
export const TREE_SEARCHES = wordSet(
	"Raycast Spherecast Blockcast Shapecast GetMouse FindFirstAncestor FindFirstAncestorOfClass FindFirstAncestorWhichIsA",
);
