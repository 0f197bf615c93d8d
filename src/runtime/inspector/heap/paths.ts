// A path in the game's own names: `Ferry.passengers[3].who`, or `RunService.Heartbeat > callback > player`.
import { plainText } from "../inspection/plainText";
import { describeInstance } from "../inspection/preview";
import type { Hold } from "../leaks/holds";
import { resources } from "../trace/Resource";
import { type Step, Via } from "./Graph";

const LONGEST_KEY_BYTES = 40;
const LONGEST_PATH_BYTES = 300;
const PARTS_AT_EACH_END = 6;

function describeKey(key: unknown): string {
	if (typeIs(key, "string")) return `"${plainText(key, LONGEST_KEY_BYTES)}"`;
	if (typeIs(key, "number") || typeIs(key, "boolean")) return tostring(key);
	return typeIs(key, "Instance") ? describeInstance(key) : typeOf(key);
}

function describeStep(step: Step, isFirst: boolean): string {
	if (step.via === Via.Root) return step.label.name;
	if (step.via === Via.Capture) return ` > ${step.label.name}`;
	if (step.via === Via.Resource) return isFirst ? (resources.get(step.value as Hold)?.label ?? "") : "";
	if (step.via === Via.Link) return "";
	const key = step.via === Via.Key ? step.value : step.label;
	const isName =
		typeIs(key, "string") && key.size() <= LONGEST_KEY_BYTES && key.find("^[%a_][%w_]*$")[0] !== undefined;
	return isName ? `.${key}` : `[${describeKey(key)}]`;
}

export function describePath(steps: ReadonlyArray<Step>): string {
	const parts = steps.map((step, index) => describeStep(step, index === 0)).filter((part) => part !== "");
	const last = parts.size() - PARTS_AT_EACH_END;
	const shown = parts.mapFiltered((part, index) => {
		if (index < PARTS_AT_EACH_END || index >= last) return part;
		return index === PARTS_AT_EACH_END ? " … " : undefined;
	});
	return plainText(shown.join(""), LONGEST_PATH_BYTES);
}

/** The functions on a path, through which its end is held. */
export function functionsOn(steps: ReadonlyArray<Step>): Array<Callback> {
	return steps.mapFiltered(({ value }) => (typeIs(value, "function") ? value : undefined));
}
