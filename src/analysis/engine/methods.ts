// What the methods of the engine, and of well-known libraries, mean for lifetimes. Old spellings are included.
import { wordSet } from "./wordSet";

export const enum Method {
	Connect = 1,
	Once,
	/** Ends a connection, a thread or an object, or everything in a Maid, Trove or Janitor. */
	Release,
	/** Gives a Maid, Trove or Janitor something to clean up. */
	Keep,
	/** Finds a child or a service by name. */
	Lookup,
	/** Gives the same signal or object each time it is called with the same arguments. */
	Getter,
	/** Lists children, descendants or tagged Instances. */
	List,
	/** Copies its arguments or only looks at them. */
	Harmless,
	/** Calls the function it is given again and again. */
	Bind,
}

export const METHODS: Record<string, Method | undefined> = {};

function define(method: Method, names: string): void {
	for (const name of wordSet(names)) METHODS[name] = method;
}

define(Method.Connect, "Connect connect ConnectParallel");
define(Method.Once, "Once once");
define(
	Method.Release,
	`Disconnect disconnect DisconnectAll disconnectAll Destroy destroy Remove remove Dispose dispose Cancel cancel
	Clean clean Cleanup CleanUp cleanup cleanUp DoCleaning doCleaning AttachToInstance attachToInstance
	LinkToInstance LinkToInstances BindToInstance WrapClean Unsubscribe unsubscribe`,
);
define(Method.Keep, "GiveTask giveTask GivePromise Add add AddPromise AddTask Give Mark");
define(
	Method.Lookup,
	`WaitForChild waitForChild FindFirstChild findFirstChild FindFirstChildOfClass FindFirstChildWhichIsA
	GetService getService service FindService`,
);
define(
	Method.Getter,
	`GetPropertyChangedSignal GetAttributeChangedSignal GetInstanceAddedSignal GetInstanceRemovedSignal GetMouse
	GetMarkerReachedSignal FindFirstAncestor FindFirstAncestorOfClass FindFirstAncestorWhichIsA`,
);
define(Method.List, "GetChildren getChildren children GetDescendants GetTagged GetTeams GetPlayers getPlayers players");
define(
	Method.Harmless,
	`FireClient FireAllClients FireServer InvokeClient InvokeServer SetAsync PublishAsync JSONEncode TeleportAsync
	TeleportPartyAsync IsA IsDescendantOf IsAncestorOf GetPlayerFromCharacter format`,
);
define(Method.Bind, "BindAction BindActionAtPriority BindToRenderStep BindToMessage SubscribeAsync");

/** Methods that yield though their names do not end in "Async". */
export const YIELDING_METHODS = wordSet(
	`Wait wait InvokeClient InvokeServer LoadCharacter GetRankInGroup GetRoleInGroup IsInGroup IsFriendsWith AwardBadge
	GetProductInfo PlayerOwnsAsset ReserveServer await expect awaitStatus`,
);

/** Words in the name of a class whose objects clean up what they are given. */
export const CLEANER_WORDS = wordSet("maid trove janitor dumpster bin");

/** Properties whose value is a function that the engine calls for each request. */
export const CALLBACK_PROPERTIES = wordSet("OnServerInvoke OnClientInvoke OnInvoke ProcessReceipt OnIncomingMessage");
