import { isRuntimeScript } from "../../library/util/errors";
import { peekMember } from "../../library/util/peekMember";

/** Whether a table is one of the runtime's own caches, pools, signals or connections. Runs no metamethod. */
export function isRuntimeObject(object: object): boolean {
	if (getmetatable(object) === undefined) return false;
	const destroy = peekMember(object, "Destroy");
	return typeIs(destroy, "function") && isRuntimeScript(debug.info(destroy, "s")[0]);
}
