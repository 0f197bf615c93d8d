// When events fire, and what they hand their listeners, judged by name.
import { hasAnyWord, wordSet, wordsOf } from "./wordSet";

/** When code runs. Each is one bit, so that a number can stand for all the moments at which something may. */
export const enum Moment {
	Never = 0,
	/** Once, as the script or its service starts. */
	Setup = 1,
	Join = 2,
	Spawn = 4,
	Equip = 8,
	/** When a player chooses to act, which they need not do again. */
	Action = 16,
	/** Again and again, by the clock. */
	Often = 32,
	Death = 64,
	/** As a character is removed. */
	Despawn = 128,
	Leave = 256,
	/** As some Instance is destroyed. */
	Parting = 512,
	Shutdown = 1024,
	/** Once, when something under way has finished. */
	Finish = 2048,
	/** It is offered to other scripts, and none is seen to call it. */
	Uncalled = 4096,
	/** Whenever code that cannot be seen chooses. */
	Unknown = 8192,
	/** At some other event, which may come again and again or never. */
	Message = 16384,
}

/** Events whose first argument is a Player who may well cause them again. */
export const PLAYER_ACTIONS = wordSet(
	`OnServerEvent OnServerInvoke Triggered TriggerEnded PromptButtonHoldBegan MouseClick RightMouseClick
	MouseHoverEnter MouseHoverLeave PromptGamePassPurchaseFinished PromptPurchaseFinished`,
);

export const TOUCH_EVENTS = wordSet("Touched TouchEnded");
export const TOOL_EVENTS = wordSet("Activated Deactivated Equipped Unequipped");

/** The events of RunService, which fire for as long as the game runs. */
export const FRAME_EVENTS = wordSet(
	"Heartbeat Stepped RenderStepped PreRender PreAnimation PreSimulation PostSimulation",
);

/** Events of a user's own hands, which come many times within one life of a character. */
export const INPUT_EVENTS = wordSet(
	`Activated Deactivated MouseButton1Click MouseButton1Down MouseButton1Up MouseButton2Click MouseEnter MouseLeave
	InputBegan InputEnded InputChanged Button1Down Button1Up KeyDown JumpRequest BindAction`,
);

/** Events whose first argument is an Instance that has just come, and may soon go. */
export const NEWCOMER_EVENTS = wordSet("ChildAdded DescendantAdded GetInstanceAddedSignal");

/** Events whose first argument may be the same each time, as a track that is loaded once and played often is. */
export const REPLAY_EVENTS = wordSet("AnimationPlayed");

/** Properties whose value is a function that the engine calls for each request. */
export const CALLBACK_PROPERTIES = wordSet(
	"OnServerInvoke OnClientInvoke OnInvoke ProcessReceipt OnIncomingMessage ShouldDeliverCallback",
);

/** The fields in which admin systems such as Adonis, Cmdr and Kohl's keep what a command does. */
export const COMMAND_FIELDS = wordSet("Function run Run execute Execute");

const MOMENTS = new Map<string, Moment>();

function define(moment: Moment, names: ReadonlySet<string>): void {
	for (const name of names) MOMENTS.set(name, moment);
}

define(Moment.Action, PLAYER_ACTIONS);
define(Moment.Message, INPUT_EVENTS);
define(Moment.Often, FRAME_EVENTS);
define(Moment.Often, wordSet("BindToRenderStep"));
define(Moment.Message, wordSet("Changed TouchEnded MouseHoverLeave TriggerEnded"));
define(Moment.Action, wordSet("Touched Chatted"));
define(Moment.Equip, wordSet("Equipped"));
define(Moment.Death, wordSet("Died"));
define(Moment.Parting, wordSet("Destroying AncestryChanged"));
define(Moment.Shutdown, wordSet("BindToClose Close Unloading"));
define(Moment.Finish, wordSet("Completed Ended Stopped Loaded OnTeleport MoveToFinished OnSessionEnd"));

const ARRIVAL_WORDS = wordSet("added add joined join joining loaded ready spawned respawned observe entered");
const LEAVING_WORDS = wordSet("removing removed leaving left leave leaves exit");
const VISITING_WORDS = wordSet("each foreach every all on watch bind listen");
const ONE_OFF_WORDS = wordSet("local wait first");
const STARTUP_WORDS = wordSet("ready loaded initialized initialised init");

/** The moment that a name such as "observePlayers" or "onCharacterRemoving" speaks of, if it is about either. */
export function momentInName(name: string): Moment | undefined {
	if (name.find("[Pp]layer")[0] === undefined && name.find("[Cc]haracter")[0] === undefined) return undefined;
	const words = wordsOf(name);
	const isCharacter = words.find(" characters? ")[0] !== undefined || words.find("spawned ")[0] !== undefined;
	if (!isCharacter && words.find(" players? ")[0] === undefined) return undefined;
	if (hasAnyWord(name, LEAVING_WORDS)) return isCharacter ? Moment.Despawn : Moment.Leave;
	if (!hasAnyWord(name, ARRIVAL_WORDS) || hasAnyWord(name, ONE_OFF_WORDS)) return undefined;
	return isCharacter ? Moment.Spawn : Moment.Join;
}

/** The same for a helper that is given a callback, which may also be named like "eachPlayer" or "onCharacter". */
export function momentOfHelper(name: string): Moment | undefined {
	return momentInName(hasAnyWord(name, VISITING_WORDS) ? `${name}Added` : name);
}

/** Whether a remote, bindable or message with this name is probably sent once, as its sender starts. */
export function announcesStartup(name: string): boolean {
	return hasAnyWord(name, STARTUP_WORDS);
}

export function momentOfEvent(name: string): Moment {
	return MOMENTS.get(name) ?? momentInName(name) ?? (announcesStartup(name) ? Moment.Finish : Moment.Message);
}

/** Members that say how a message is carried, and not what it is. */
export const CARRIERS = wordSet("Event OnServerEvent OnClientEvent OnServerInvoke OnInvoke");

/** Events that may tell of a player or character going. */
export const REMOVAL_EVENTS = ["PlayerRemoving", "CharacterRemoving", "Destroying", "AncestryChanged", "ChildRemoved"];
