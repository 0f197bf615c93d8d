// Tells other servers which keys have a new version, over one topic for all caches. A message is only ever a hint to
// read the store early, so losing, repeating or reordering one can cost time but never correctness.
import { runDetached, Sleeper } from "../threads/runtimeThreads";
import { backoffSeconds, jitter } from "./backoffSeconds";
import { Pacer } from "./Pacer";
import { randomId } from "./randomId";
import { encodedSize } from "./storable";

const TOPIC = "CacheInspector";
const MESSAGE_FORMAT = 1;
/** Of the 1,000 bytes allowed, this leaves room for the other fields. */
const MOST_KEY_BYTES = 850;
const BYTES_PER_VERSION = 18;
const TURN_SECONDS = 1;

type Versions = Map<string, number>;

interface Message {
	readonly format: number;
	readonly from: string;
	readonly level: number;
	readonly caches: Map<string, Versions>;
}

interface Notice {
	readonly version: number;
	/** By then every copy that it could invalidate has gone stale by itself. */
	readonly uselessAt: number;
}

export const messaging = { sent: 0, received: 0, isSubscribed: false, lastError: undefined as string | undefined };

const listeners = new Map<string, (key: string, version: number) => void>();
const outbox = new Map<string, Map<string, Notice>>();
const pacer = new Pacer();
const turns = new Sleeper(() => takeTurn());
let serverId: string | undefined;
let subscription: RBXScriptConnection | undefined;
let isSubscribing = false;

function onMessage(received: { Data: unknown }): void {
	const { format, from, level, caches } = (typeIs(received.Data, "table") ? received.Data : {}) as Partial<Message>;
	if (from === serverId) return;
	messaging.received += 1;
	pacer.noteMessage(typeIs(level, "number") && level === level ? level : 0);
	if (format !== MESSAGE_FORMAT || !typeIs(caches, "table")) return;
	for (const [cacheId, versions] of caches) {
		const listener = listeners.get(cacheId);
		if (!listener || !typeIs(versions, "table")) continue;
		for (const [key, version] of versions) {
			if (typeIs(version, "number")) listener(key, version);
		}
	}
}

function unsubscribeIfIdle(): void {
	if (!listeners.isEmpty()) return;
	subscription?.Disconnect();
	subscription = undefined;
	messaging.isSubscribed = false;
}

function subscribe(): void {
	for (let failures = 1; !listeners.isEmpty(); failures++) {
		const [succeeded, result] = pcall(() => game.GetService("MessagingService").SubscribeAsync(TOPIC, onMessage));
		messaging.isSubscribed = succeeded;
		messaging.lastError = succeeded ? undefined : tostring(result);
		if (succeeded) {
			subscription = result;
			break;
		}
		task.wait(backoffSeconds(failures));
	}
	isSubscribing = false;
	unsubscribeIfIdle();
}

function dropUselessNotices(): void {
	const now = os.clock();
	for (const [cacheId, notices] of outbox) {
		for (const [key, notice] of notices) {
			if (notice.uselessAt <= now) notices.delete(key);
		}
		if (notices.isEmpty()) outbox.delete(cacheId);
	}
}

/** Takes as many notices out of the outbox as one message holds. */
function takeNotices(): Map<string, Versions> {
	const caches = new Map<string, Versions>();
	let bytes = 0;
	for (const [cacheId, notices] of outbox) {
		const versions: Versions = new Map();
		for (const [key, { version }] of notices) {
			const size = encodedSize(key) + BYTES_PER_VERSION + (caches.has(cacheId) ? 0 : encodedSize(cacheId) + 4);
			if (bytes > 0 && bytes + size > MOST_KEY_BYTES) return caches;
			bytes += size;
			caches.set(cacheId, versions.set(key, version));
			notices.delete(key);
		}
	}
	return caches;
}

function publish(message: Message): void {
	const [succeeded, problem] = pcall(() => game.GetService("MessagingService").PublishAsync(TOPIC, message));
	if (succeeded) messaging.sent += 1;
	if (!succeeded || messaging.isSubscribed) messaging.lastError = succeeded ? undefined : tostring(problem);
}

function takeTurn(): void {
	dropUselessNotices();
	if (outbox.isEmpty()) return;
	turns.sleepUntil(os.clock() + TURN_SECONDS);
	if (!pacer.isMyTurn()) return;
	const level = math.floor(pacer.level() * 100) / 100;
	pacer.noteMessage();
	runDetached(() => publish({ format: MESSAGE_FORMAT, from: serverId!, level, caches: takeNotices() }));
}

/** Subscribes on a thread of its own, because SubscribeAsync can hang. */
export function listenForVersions(cacheId: string, listener: (key: string, version: number) => void): void {
	serverId ??= randomId();
	listeners.set(cacheId, listener);
	if (isSubscribing || subscription?.Connected) return;
	isSubscribing = true;
	runDetached(subscribe);
}

export function stopListening(cacheId: string): void {
	listeners.delete(cacheId);
	unsubscribeIfIdle();
}

/** Queues word of a new version. It is dropped if this server gets no turn within `usefulSeconds`. */
export function announceVersion(cacheId: string, key: string, version: number, usefulSeconds: number): void {
	const notices = outbox.get(cacheId) ?? new Map<string, Notice>();
	outbox.set(cacheId, notices.set(key, { version, uselessAt: os.clock() + usefulSeconds }));
	const nextTurn = os.clock() + TURN_SECONDS;
	if (!turns.wakesBy(nextTurn)) turns.sleepUntil(nextTurn - TURN_SECONDS * jitter.NextNumber());
}
