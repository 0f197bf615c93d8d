//!optimize 2
import { isTemporary } from "../knowledge/names";
import { type Cause, Owner } from "../ownership/Cause";
import { Flaw } from "../ownership/leaks";
import { isCommand } from "../ownership/moments";
import { nameOfScript, type Script } from "../project/Script";
import { remembered, scriptOf, type View } from "../project/View";
import { lineAt, lineStartsOf } from "../syntax/lines";
import { methodStartOf, nameOfFunction } from "../syntax/nodes";
import type { Range } from "../syntax/tokens";
import { type Call, type Expression, Kind, type Node } from "../syntax/tree";
import type { RelatedPlace, RuleInfo, Severity } from "../types";

export interface Report {
	/** What gets underlined, up to the end of its first line. */
	readonly range: Range;
	readonly message: string;
	readonly related?: RelatedPlace;
	/** Where it differs from the rule's. */
	readonly severity?: Severity;
}

export interface Rule extends RuleInfo {
	readonly check: (view: View, report: (found: Report) => void) => void;
}

const MAX_QUOTED = 60;

export const lineStartsIn = remembered<Script, Array<number>>([], (view, { source }) =>
	lineStartsOf(source, view.pause),
);

/** The text of an expression, with what roblox-ts's own variables stand for in their place. */
function spell(view: View, node: Expression, depth = 0): string {
	const { source } = scriptOf(view, node);
	let root = node;
	while (root.kind === Kind.Member || root.kind === Kind.Index || root.kind === Kind.Call)
		root = root.kind === Kind.Call ? root.callee : root.object;
	const meant =
		root.kind === Kind.Name && isTemporary(root.variable.name) && depth < 4 ? root.variable.initial : undefined;
	const isAlias =
		meant !== undefined && (meant.kind === Kind.Name || meant.kind === Kind.Member || meant.kind === Kind.Index);
	let text = isAlias
		? spell(view, meant, depth + 1) + source.sub(root.finish + 1, node.finish)
		: source.sub(math.max(node.start, node.finish - MAX_QUOTED), node.finish);
	if (node.kind === Kind.Index && node.key.kind === Kind.Name && isTemporary(node.key.variable.name)) {
		text = `${spell(view, node.object, depth + 1)}[${spell(view, node.key, depth + 1)}]`;
	}
	return text;
}

/** The user's own text for an expression, on one line and of bounded length, for use in a message. */
export function quote(view: View, node: Expression): string {
	const whole = spell(view, node);
	const isLong = whole.size() > MAX_QUOTED;
	const text = isLong ? whole.sub(3 - MAX_QUOTED) : whole;
	if (!isLong && text.find("^[!-~]*$")[0] !== undefined) return `'${text}'`;
	// Other bytes than printable ASCII stay only as whole UTF-8 characters.
	const [printable] = !typeIs(utf8.len(text)[0], "number") ? text.gsub("[^%g%s]", "?") : text.gsub("%c", " ");
	return `'${isLong ? "..." : ""}${printable.gsub("%s+", " ")[0]}'`;
}

/** Another place, as data and as "line 7" or "Shop line 7". */
export function placeOf(view: View, node: Node, note: string): LuaTuple<[RelatedPlace, string]> {
	const home = scriptOf(view, node);
	const line = lineAt(lineStartsIn(view, home), node.start);
	const text = home === view.own ? `line ${line}` : `${nameOfScript(home).gsub("%c", " ")[0]} line ${line}`;
	return $tuple({ script: home.id, line, note }, text);
}

/** The name of a function, for use in a message. */
export function describeFunction(node: Node, otherwise: string): string {
	return (node.kind === Kind.Function ? nameOfFunction(node) : undefined) ?? otherwise;
}

/** Completes "It runs ...". */
export function describeCause({ owner, region, event }: Cause): string {
	if (owner === Owner.Player) return "for each player";
	if (owner === Owner.Character) return "for each character";
	if (owner === Owner.Equip) return "on each equip";
	if (owner === Owner.Object) return "for each object";
	if (region.kind !== Kind.Function) return "on each pass of the loop";
	if (event === undefined && isCommand(region)) return "each time the command runs";
	const name = event?.name ?? "";
	if (name.sub(1, 3) === "use") return "each time the effect runs";
	if (name.sub(1, 3) === "Get") return "at each change that is listened for";
	if (name !== "" && name !== "createElement") return `each time ${name} fires`;
	return `each time ${describeFunction(region, "the enclosing function")} runs`;
}

/** What happens at the other place of a leak. */
export function noteOn(flaw: Flaw): string {
	return flaw === Flaw.Omitted
		? "the cleanup that omits it"
		: flaw === Flaw.Forgotten
			? "where it is let go"
			: "the only release";
}

/** What may well run just once is worth a look and no more. */
export function severityOf({ isDoubtful }: Cause): Severity | undefined {
	return isDoubtful === true ? "hint" : undefined;
}

/** What the owner is called, and where its resources should be released. */
export const ENDINGS: Record<Owner, { readonly owner: string; readonly release: string }> = {
	[Owner.Player]: { owner: "the player", release: "in PlayerRemoving" },
	[Owner.Character]: { owner: "the character", release: "in CharacterRemoving" },
	[Owner.Equip]: { owner: "the equip", release: "in Unequipped" },
	[Owner.Object]: { owner: "the object", release: "when the object is destroyed" },
	[Owner.Run]: { owner: "that run", release: "when it is done with" },
};

/** The name of the method, which unlike the start of the call is always on the line that the engine blames. */
export function rangeOfCall(call: Call): Range {
	if (call.method === undefined) return call.callee;
	const start = methodStartOf(call);
	return { start, finish: start + call.method.size() - 1 };
}
