import type { Stats } from "../../../protocol/objects";
import { plainText } from "./plainText";
import { objectOf, type Registration } from "./registry";

/** An object's figures, made safe to send. Nil once it is gone. */
export function readStats(registration: Registration): Stats | undefined {
	const object = objectOf(registration);
	if (object === undefined) return undefined;
	const figures = new Map<string, unknown>();
	for (const [name, value] of registration.inspectable.stats(object) as unknown as Map<string, unknown>) {
		if (typeIs(value, "string")) figures.set(name, plainText(value));
		else if (!typeIs(value, "number") || math.abs(value) < math.huge) figures.set(name, value);
	}
	return figures as unknown as Stats;
}
