import type { Site } from "../../../protocol/objects";
import { formatSite } from "../../../protocol/text";
import type { Inspectable } from "../../library/Inspectable";
import type { Hold } from "../leaks/holds";
import { logChange } from "./changeLog";
import { offerStandby } from "./lifeline";
import { plainText } from "./plainText";
import { Rotation } from "./Rotation";

/** An object's place in the inspector. It does not keep the object alive. */
export interface Registration {
	readonly id: number;
	readonly name: string;
	readonly site: Site | undefined;
	readonly inspectable: Inspectable<object>;
	/** By `os.clock`. */
	readonly since: number;
	/** Its listeners or loans. */
	readonly holds: Set<Hold>;
}

const objects = setmetatable(new Map<Registration, object>(), { __mode: "v" });
const registrationsById = new Map<number, Registration>();
let lastId = 0;

/** Each use has its own rotation, as they go round at different speeds. */
export const turns = {
	pruning: new Rotation<Registration>(),
	sampling: new Rotation<Registration>(),
	summarizing: new Rotation<Registration>(),
};

/** Shows an object in the widget, named after the line that made it unless it has a name. */
export function registerAt<T extends object>(
	site: Site | undefined,
	object: T,
	inspectable: Inspectable<T>,
	name?: string,
): Registration {
	const fallback = site ? formatSite(site) : inspectable.typeName;
	const registration: Registration = {
		id: ++lastId,
		name: plainText(name ?? fallback),
		site,
		inspectable: inspectable as Inspectable<object>,
		since: os.clock(),
		holds: new Set(),
	};
	objects.set(registration, object);
	registrationsById.set(registration.id, registration);
	for (const [, rotation] of pairs(turns)) rotation.add(registration);
	logChange(registration.id);
	if (site) offerStandby(site.script);
	return registration;
}

export function unregister(registration: Registration | undefined): void {
	if (!registration || !registrationsById.delete(registration.id)) return;
	objects.delete(registration);
	for (const [, rotation] of pairs(turns)) rotation.delete(registration);
	logChange(registration.id, true);
}

/** Nil once the object is destroyed or collected. */
export function objectOf(registration: Registration): object | undefined {
	return objects.get(registration);
}

export function isRegistered(registration: Registration): boolean {
	return objects.has(registration);
}

export function findRegistration(id: number): Registration | undefined {
	const registration = registrationsById.get(id);
	return registration && isRegistered(registration) ? registration : undefined;
}

export function unregisterIfCollected(registration: Registration): void {
	if (!isRegistered(registration)) unregister(registration);
}
