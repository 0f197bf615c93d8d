import type { Site } from "../../protocol/objects";
import { callSite } from "./callSite";
import type { Inspectable } from "./Inspectable";
import { INSPECTING } from "./inspecting";

/** An object's place in the inspector. It does not keep the object alive. */
export interface Registration {
	readonly id: number;
	readonly name: string;
	readonly site: Site | undefined;
	readonly inspectable: Inspectable<never>;
}

const objects = setmetatable(new Map<Registration, object>(), { __mode: "v" });
let lastId = 0;

/** Shows an object in the widget, named after the calling line unless it has a name. Gives nil outside Studio. */
export function register<T extends object>(
	object: T,
	inspectable: Inspectable<T>,
	name?: string,
): Registration | undefined {
	if (!INSPECTING) return undefined;
	const site = callSite();
	const fallback = site ? `${site.script}:${site.line}` : inspectable.typeName;
	const registration: Registration = { id: ++lastId, name: name ?? fallback, site, inspectable };
	objects.set(registration, object);
	return registration;
}

export function unregister(registration: Registration | undefined): void {
	if (registration) objects.delete(registration);
}
