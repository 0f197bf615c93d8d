// What people mean by the names they choose. A name is evidence only where the code itself gives none.
import { hasAnyWord, wordSet } from "./wordSet";

const SETUP_WORDS = wordSet("init initialize initialise start new constructor main setup");
const REPEAT_WORDS = wordSet(
	"open show display refresh update toggle ask alert prompt confirm notify play fire shoot swing attack reload invoke rebuild redraw",
);
const SUBSCRIBE_WORDS = wordSet("on connect bind listen observe subscribe watch register hook create");
const FINAL_WORDS = wordSet("destroy dispose deinit teardown unmount destruct");
const CLEANUP_WORDS = wordSet(
	"disconnect clean cleanup cleaning stop close detach cancel release remove unbind unsubscribe kill delete despawn",
);
const SERVICE_WORDS = wordSet("service controller manager system handler server client");

/** Functions of a network library that are given a handler for requests. */
export const HANDLER_WORDS = wordSet("on listen connect handle bind register callback");
export const NETWORK_WORDS = wordSet("client remote remotes net network events packets bridge");
/** Tables that are there to be copied, so that a field of the same name elsewhere is not theirs. */
export const TEMPLATE_WORDS = wordSet("template default defaults schema initial");
export const CALLBACK_WORDS = wordSet("callback cb fn func handler listener");
export const CONSTRUCTORS = wordSet("new New constructor create Create");
/** Methods that may give a new object or a subscription. */
export const MAKING_WORDS = wordSet(
	"new create make build spawn mount attach start subscribe listen observe watch bind register on",
);
/** Tables that are meant to remember a player who has left. */
export const MEMORY_WORDS = wordSet(
	"ban bans banned banlist blacklist blacklisted whitelist whitelisted kicked admins",
);
/** Functions that give a number, a string or a boolean, and values that are likely to be far more. */
export const SCALAR_WORDS = wordSet("name rank role owns is has count time now id thumbnail");
export const RECORD_WORDS = wordSet("data profile session state info inventory");
/** Functions that give a new id at each call. */
export const ID_WORDS = wordSet("uuid guid");
/** Variables and types that stand for an Instance. */
export const INSTANCE_WORDS = wordSet("instance model basepart part tool npc");

export function isNamedForSetup(name: string): boolean {
	return hasAnyWord(name, SETUP_WORDS);
}

/** Whether it is named for something that is done again and again, as `Shop.open` is. */
export function isNamedForRepeats(name: string): boolean {
	return hasAnyWord(name, REPEAT_WORDS) && !isNamedForSetup(name) && !hasAnyWord(name, SUBSCRIBE_WORDS);
}

/** Whether it ends its object for good, as `Destroy` does. `destroyRow` ends something else. */
export function isNamedForDestroying(name: string): boolean {
	return FINAL_WORDS.has(name.lower().gsub("^_+", "")[0].gsub("^will", "")[0].gsub("^componentwill", "")[0]);
}

/** Whether it ends something, for good or for now. */
export function isNamedForCleanup(name: string): boolean {
	return hasAnyWord(name, CLEANUP_WORDS) || hasAnyWord(name, FINAL_WORDS);
}

/** Whether a class is named as one that has a single object. */
export function isNamedForService(name: string): boolean {
	return hasAnyWord(name.match("%u?%l*$")[0] as string, SERVICE_WORDS);
}

/** Whether roblox-ts made the variable up, so that the user has never seen it. */
export function isTemporary(name: string): boolean {
	return name.find("^_%l")[0] !== undefined;
}
