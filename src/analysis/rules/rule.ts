//!optimize 2
import { Trigger } from "../engine/events";
import type { Cause } from "../lifetime/causeOf";
import type { Model } from "../lifetime/model";
import { methodStartOf, nameOfFunction } from "../syntax/nodes";
import type { Range } from "../syntax/tokens";
import { type Call, Kind } from "../syntax/tree";
import type { RuleInfo } from "../types";

/** `range` is what gets underlined, up to the end of its first line. */
export type Report = (range: Range, message: string) => void;

export interface Rule extends RuleInfo {
	readonly check: (model: Model, report: Report) => void;
}

const MAX_QUOTED = 60;

/** The script's own text for a node, on one line and of bounded length, for use in a message. */
export function quote({ chunk }: Model, { start, finish }: Range): string {
	const isLong = finish - start >= MAX_QUOTED;
	const text = chunk.source.sub(isLong ? finish - MAX_QUOTED + 4 : start, finish);
	if (!isLong && text.find("^[!-~]*$")[0] !== undefined) return `'${text}'`;
	// Other bytes than printable ASCII stay only as whole UTF-8 characters.
	const [printable] = !typeIs(utf8.len(text)[0], "number") ? text.gsub("[^%g%s]", "?") : text.gsub("%c", " ");
	return `'${isLong ? "..." : ""}${printable.gsub("%s+", " ")[0]}'`;
}

/** Completes "It runs ...". */
export function describeCause({ trigger, region, event }: Cause): string {
	if (trigger === Trigger.Player) return "for each player";
	if (trigger === Trigger.Character) return "for each character";
	if (trigger === Trigger.Equip) return "on each equip";
	if (region.kind !== Kind.Function) return "on each pass of the loop";
	const name = event?.name ?? "";
	if (name !== "" && name.sub(1, 3) !== "Get") return `each time ${name} fires`;
	return `each time ${nameOfFunction(region) ?? "the enclosing function"} runs`;
}

/** The name of the method, which unlike the start of the call is always on the line that the engine blames. */
export function rangeOfConnect(call: Call): Range {
	const start = methodStartOf(call);
	return { start, finish: start + call.method!.size() - 1 };
}
