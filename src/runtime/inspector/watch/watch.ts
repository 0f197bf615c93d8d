import type { Site } from "../../../protocol/objects";
import type { Inspectable } from "../../library/Inspectable";
import { isRuntimeObject } from "../inspection/isRuntimeObject";
import { registerAt, type Registration, unregister } from "../inspection/registry";
import { keepSearching, leftToWalk } from "../leaks/findKeys";
import type { Owner } from "../leaks/Owner";
import { noteKeyAt } from "../leaks/ownerKeys";
import { recognizeJanitor, recognizeMaid, recognizeTrove } from "./adapters/cleaners";
import { recognizeKache } from "./adapters/kache";
import { inspectAsTable } from "./adapters/plainTable";
import { recognizeGoodPool, recognizeObjectCache, recognizePartCache } from "./adapters/pools";
import {
	recognizeFastSignal,
	recognizeGoodSignal,
	recognizeLemonSignal,
	recognizeSignalPlus,
	recognizeSleitnickSignal,
} from "./adapters/signals";
import { userRecognizers } from "./addAdapter";

/** Sleitnick's Signal also looks like a GoodSignal, and FastSignal like a LemonSignal, so they come first. */
const RECOGNIZERS = [
	recognizeKache,
	recognizeSleitnickSignal,
	recognizeGoodSignal,
	recognizeFastSignal,
	recognizeLemonSignal,
	recognizeSignalPlus,
	recognizePartCache,
	recognizeObjectCache,
	recognizeGoodPool,
	recognizeMaid,
	recognizeTrove,
	recognizeJanitor,
];

const watched = setmetatable(new Map<object, Registration>(), { __mode: "k" });

/** The way to inspect an object of a library that some adapter knows. */
export function recognize(object: object): Inspectable<object> | undefined {
	for (const recognizer of [...userRecognizers, ...RECOGNIZERS]) {
		const inspectable = recognizer(object);
		if (inspectable) return inspectable;
	}
	return undefined;
}

export function registrationOf(object: object): Registration | undefined {
	return watched.get(object);
}

export function isWatchedByHand(object: object): boolean {
	return watched.has(object) && !leftToWalk.has(watched.get(object)!);
}

/** Like `watch`, from a known line. */
export function watchAt(site: Site | undefined, name: string, object: object): void {
	if (isWatchedByHand(object) || isRuntimeObject(object)) return;
	unregister(watched.get(object));
	const registration = registerAt(site, object, recognize(object) ?? inspectAsTable(object), name);
	watched.set(object, registration);
	if (registration.inspectable.entries) keepSearching(registration);
}

/** Shows something that a walk of the heap came across. */
export function showFound(
	site: Site | undefined,
	name: string,
	object: object,
	inspectable: Inspectable<object>,
): Registration {
	const registration = registerAt(site, object, inspectable, name);
	watched.set(object, registration);
	leftToWalk.add(registration);
	return registration;
}

/** Call this just before a write to a watched table, to blame that line should the key outlive its owner. */
export function noteWriteAt(site: Site, object: object, key: unknown, owner: Owner): void {
	const registration = watched.get(object);
	if (registration?.inspectable.entries && isWatchedByHand(object)) noteKeyAt(site, registration, key, owner);
}
