import { check, checkOptions, FUNCTION, NAME, oneOf, type OptionRules, TABLE } from "../library/util/check";
import type { Adapter } from "./Adapter";
import { tools } from "./tools";

const RULES: OptionRules<Adapter<object>> = {
	name: NAME,
	kind: oneOf("cache", "pool", "signal"),
	matches: FUNCTION,
	count: FUNCTION,
	entries: FUNCTION,
	remove: FUNCTION,
	clean: FUNCTION,
	clear: FUNCTION,
	resize: FUNCTION,
};
const REQUIRED = ["name", "kind", "matches", "count"] as const;

/**
 * Shows a plain table or another library's object in the widget, and reports its keys that belong to departed players.
 * The object is neither changed nor kept alive. Returns the object, and outside Studio does nothing else.
 */
export function watch<T extends object>(name: string, object: T): T {
	check("Inspector.watch", "name", name, NAME);
	check("Inspector.watch", "object", object, TABLE);
	tools?.watch(name, object);
	return object;
}

/** Adds an adapter for later calls of `watch`. It is tried before the built-in ones. Outside Studio it is only checked. */
export function addAdapter<T extends object>(adapter: Adapter<T>): void {
	const checked = checkOptions("Inspector.addAdapter", adapter as Adapter<object>, RULES);
	for (const name of REQUIRED) check("Inspector.addAdapter", name, checked[name], RULES[name]);
	tools?.addAdapter(checked as Adapter<object>);
}
