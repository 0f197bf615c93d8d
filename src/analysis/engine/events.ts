// How often events fire, and what they hand their listeners, judged by name.
import { hasAnyWord, wordSet, wordsOf } from "./wordSet";

/** What makes code run again. */
export const enum Trigger {
	Player,
	Character,
	Equip,
	/** Anything else that recurs. */
	Repeat,
}

/** Events that fire once for their object, or nearly always so. */
const SINGLE_EVENTS = wordSet(
	"Died Destroying AncestryChanged Completed Ended Stopped Loaded Close OnTeleport MoveToFinished BindToClose",
);
const ARRIVAL_WORDS = wordSet("added add joined join joining loaded ready spawned respawned observe removing left");
const VISITING_WORDS = wordSet("each foreach every all on watch bind listen");
const ONE_OFF_WORDS = wordSet("local wait first");
const STARTUP_WORDS = wordSet("ready loaded initialized initialised init");

/** Events whose first argument is a Player who may well cause them again. */
export const PLAYER_ACTIONS = wordSet(
	`OnServerEvent OnServerInvoke Triggered TriggerEnded PromptButtonHoldBegan MouseClick RightMouseClick
	MouseHoverEnter MouseHoverLeave PromptGamePassPurchaseFinished PromptPurchaseFinished`,
);

/** The events by which an Instance tells that it is going. */
export const PARTING_EVENTS = wordSet("Destroying AncestryChanged");

export const TOOL_EVENTS = wordSet("Activated Deactivated Equipped Unequipped");

export const TOUCH_EVENTS = wordSet("Touched TouchEnded");

/** Events that come many times within one life of a character, and within one round. */
export const FREQUENT_EVENTS = wordSet(
	`Activated Deactivated MouseButton1Click MouseButton1Down MouseButton1Up MouseButton2Click MouseEnter MouseLeave
	InputBegan InputEnded InputChanged Button1Down Button1Up KeyDown JumpRequest BindAction Heartbeat Stepped
	RenderStepped PreRender PreSimulation PostSimulation`,
);

/** The events of RunService, which fire for as long as the game runs. */
export const FRAME_EVENTS = wordSet(
	"Heartbeat Stepped RenderStepped PreRender PreAnimation PreSimulation PostSimulation",
);

/** Whether a name, such as "observePlayers" or "CharacterAdded", announces each player or each character. */
export function arrivalIn(name: string): Trigger | undefined {
	if (!hasAnyWord(name, ARRIVAL_WORDS)) return undefined;
	const words = wordsOf(name);
	if (words.find(" characters? ")[0] !== undefined) return Trigger.Character;
	if (words.find(" players? ")[0] === undefined) return undefined;
	return words.find("spawned ")[0] !== undefined ? Trigger.Character : Trigger.Player;
}

/** The same for a helper that is given a callback, which may also be named like "eachPlayer" or "onCharacter". */
export function arrivalInHelper(name: string): Trigger | undefined {
	const visits = hasAnyWord(name, VISITING_WORDS) && !hasAnyWord(name, ONE_OFF_WORDS);
	return arrivalIn(visits ? `${name}Added` : name);
}

const COMMON_TRIGGERS: Record<string, Trigger | undefined> = {
	PlayerAdded: Trigger.Player,
	PlayerRemoving: Trigger.Player,
	CharacterAdded: Trigger.Character,
	CharacterRemoving: Trigger.Character,
	Equipped: Trigger.Equip,
	Touched: Trigger.Repeat,
	Changed: Trigger.Repeat,
};

/** Nothing, for an event that fires once. */
export function triggerOfEvent(name: string): Trigger | undefined {
	if (SINGLE_EVENTS.has(name)) return undefined;
	if (FREQUENT_EVENTS.has(name) || PLAYER_ACTIONS.has(name)) return Trigger.Repeat;
	return COMMON_TRIGGERS[name] ?? arrivalIn(name) ?? (announcesStartup(name) ? undefined : Trigger.Repeat);
}

/** Whether a remote, bindable or signal with this name is probably fired once, as its sender starts. */
export function announcesStartup(name: string): boolean {
	return hasAnyWord(name, STARTUP_WORDS);
}
