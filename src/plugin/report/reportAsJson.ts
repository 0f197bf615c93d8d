import type { Report } from "./Report";

/** The order in which fields are written. The engine's encoder has none, and reports get compared. */
const FIELD_ORDER = [
	...["format", "version", "release", "phase", "sources", "problems"],
	...["leaks", "ignoredLeaks", "omittedLeaks", "objects", "omittedObjects"],
	...["rule", "name", "typeName", "kind", "side", "script", "line", "count", "certainty", "owners"],
];

function fieldsOf(tree: object): Array<string> {
	const rank = (field: string): number => (FIELD_ORDER.includes(field) ? FIELD_ORDER.indexOf(field) : math.huge);
	const fields = new Array<string>();
	for (const [field] of tree as Map<string, unknown>) fields.push(field);
	return fields.sort((a, b) => (rank(a) !== rank(b) ? rank(a) < rank(b) : a < b));
}

/** The report and its lists get a line for each member. Anything deeper stays on one line. */
function write(value: unknown, depth: number): string {
	// The encoder is only promised to take tables.
	if (!typeIs(value, "table")) return game.GetService("HttpService").JSONEncode([value]).sub(2, -2);
	const list = value as Array<defined>;
	if (next(value)[0] === undefined) return "[]";

	const isList = !list.isEmpty();
	const members = isList
		? list.map((item) => write(item, depth + 1))
		: fieldsOf(value).map((field) => `"${field}": ${write(rawget(value, field), depth + 1)}`);
	const [opening, closing] = isList ? ["[", "]"] : ["{", "}"];
	if (depth > 1) return `${opening}${members.join(", ")}${closing}`;
	const indent = `\n${"  ".rep(depth)}`;
	return `${opening}${indent}  ${members.join(`,${indent}  `)}${indent}${closing}`;
}

export function reportAsJson(report: Report): string {
	return write(report, 0);
}
