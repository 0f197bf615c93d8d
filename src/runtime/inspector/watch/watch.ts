import type { Site } from "../../../protocol/objects";
import { callSite } from "../inspection/callSite";
import type { Inspectable } from "../inspection/Inspectable";
import { INSPECTING } from "../inspection/inspecting";
import { isRuntimeObject } from "../inspection/isRuntimeObject";
import { registerAt, type Registration } from "../inspection/registry";
import { keepSearching } from "../leaks/findKeys";
import type { Owner } from "../leaks/Owner";
import { noteKeyAt } from "../leaks/ownerKeys";
import { check } from "../../library/util/check";
import { NAME, TABLE } from "../../library/util/rules";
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

/** Like `watch`, from a known line. Call it only while inspecting. */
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

/**
 * Shows a plain table or another library's object in the widget, and reports its keys that belong to departed players.
 * The object is neither changed nor kept alive. Returns the object, and outside Studio does nothing else.
 */
export function watch<T extends object>(name: string, object: T): T {
	check("Inspector.watch", "name", name, NAME);
	check("Inspector.watch", "object", object, TABLE);
	if (INSPECTING) watchAt(callSite(), name, object);
	return object;
}
