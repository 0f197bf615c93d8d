import { raise } from "../library/util/errors";
import type { Leak } from "./Leak";
import { tools } from "./tools";

const INSPECTION_IS_OFF = "inspection is off outside Studio, so no leak could have been seen";
let hasWarned = false;

/** The current leaks on this side, the largest first. Never yields. Outside Studio it warns once and gives none. */
export function getLeaks(): Array<Leak> {
	if (tools) return tools.getLeaks();
	if (!hasWarned) warn(`Inspector.getLeaks: ${INSPECTION_IS_OFF}`);
	hasWarned = true;
	return [];
}

/**
 * Throws with the report if anything has leaked. If an owner has just gone and left something alive, it first yields for
 * the rest of the ten seconds. Outside Studio it always throws, since passing there would prove nothing.
 */
export function assertNoLeaks(): void {
	if (!tools) raise(`Inspector.assertNoLeaks: ${INSPECTION_IS_OFF}`);
	tools.assertNoLeaks();
}
