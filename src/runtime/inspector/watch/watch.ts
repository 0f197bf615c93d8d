import type { Site } from "../../../protocol/objects";
import type { Inspectable } from "../../library/Inspectable";
import { isRuntimeObject } from "../inspection/isRuntimeObject";
import { registerAt, type Registration } from "../inspection/registry";
import { keepSearching } from "../leaks/findKeys";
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

function inspectableOf(object: object): Inspectable<object> {
	for (const recognize of [...userRecognizers, ...RECOGNIZERS]) {
		const inspectable = recognize(object);
		if (inspectable) return inspectable;
	}
	return inspectAsTable(object);
}

/** Like `watch`, from a known line. */
export function watchAt(site: Site | undefined, name: string, object: object): void {
	if (watched.has(object) || isRuntimeObject(object)) return;
	const registration = registerAt(site, object, inspectableOf(object), name);
	watched.set(object, registration);
	if (registration.inspectable.entries) keepSearching(registration);
}

/** Call this just before a write to a watched table, to blame that line should the key outlive its owner. */
export function noteWriteAt(site: Site, object: object, key: unknown, owner: Owner): void {
	const registration = watched.get(object);
	if (registration?.inspectable.entries) noteKeyAt(site, registration, key, owner);
}
